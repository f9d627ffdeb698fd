// The process of another start. It loads and exports the models, and answers with what they carried.
import { endWithParent } from '../../files/end-with-parent.js';
import { exportModels } from '../../introspect/export.js';
import { serverOptionsOf } from '../../introspect/options.js';
import type { Parts } from '../../introspect/other-starts.js';
import { contained } from '../../loader/contain.js';
import { loadModels } from '../load-models.js';
import { readSettings } from '../settings.js';
import { applyShift } from './shift.js';
import type { StartAnswer, StartRequest } from './start-again.js';

const exit = process.exit.bind(process);

async function exportShifted({ options, failed, shift }: StartRequest): Promise<StartAnswer> {
  const { startDrawing } = applyShift(shift);
  const settings = await readSettings(options, new Set());
  startDrawing();
  const { models, overrides } = await loadModels(settings, { inputs: new Set() }, failed);
  const parts: Parts = new Map();
  exportModels(models, serverOptionsOf({ ...settings, overrides }), parts);
  return { parts: [...parts] };
}

process.once('message', async (request: StartRequest) => {
  endWithParent();
  // The channel alone must not keep a top-level await waiting.
  process.channel?.unref();
  const answer = await contained(() => exportShifted(request)).catch((error: Error) => ({ error: error.message }));
  process.send!({ rulecastStart: answer }, () => exit(0));
});
