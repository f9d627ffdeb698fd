import { endWithParent } from '../files/end-with-parent.js';
import type { Trace } from '../project/trace.js';
import { describeFailure } from './failure.js';
import type { GenerateOptions } from './generate.js';
import { runGenerate } from './run-generate.js';

const exit = process.exit.bind(process);

process.once('message', async (options: GenerateOptions) => {
  endWithParent();
  // The channel alone must not keep a top-level await waiting.
  process.channel?.unref();
  const trace: Trace = { inputs: new Set() };
  const ending = await runGenerate(options, trace).then(
    (result) => ({ result }),
    (error: unknown) => ({ error: describeFailure(error) }),
  );
  process.send!({ rulecast: { ...ending, inputs: [...trace.inputs], globs: trace.globs } }, () => exit(0));
});
