import { ValidationPipe } from '@nestjs/common';
import fc from 'fast-check';
import { ExportRun } from '../../src/introspect/export-run.js';
import { pipelineOptions } from '../../src/introspect/options.js';
import { readDocument } from '../../src/introspect/read/document.js';
import { clearancesOf } from '../../src/verify/server/clearance.js';
import { ModelServer } from '../../src/verify/server/model-server.js';
import { verifyModel } from '../../src/verify/verify-model.js';
import { validatorsOf } from '../support/parity.js';
import { build, modelsOf, optionsOf, runs } from '../support/random-models.js';

test.each([
  ['validate()', undefined],
  ["NestJS's pipe", ValidationPipe],
])('random models with deferred code raise no false alarm under %s', async (_, Pipe) => {
  await fc.assert(
    fc.asyncProperty(modelsOf('server'), optionsOf('server'), fc.boolean(), async (specs, plain, runDeferred) => {
      const model = build(specs);
      const given = { ...plain, preset: Pipe && ('nest' as const) };
      const [options, pipeOptions] = [pipelineOptions('Model', given), pipelineOptions('Model', plain)];
      const { generated: validator } = await validatorsOf(model, given);
      const reading = readDocument(new ExportRun({ Model: model }, given), 'Model', model, options);
      const clearances = clearancesOf(reading, options.transform);
      const side = new ModelServer(model, { name: 'Model', options, pipeOptions, clearances, runDeferred }, Pipe);
      const tally = verifyModel({ document: reading.document, validator, side }, { seed: 1, runs: 12 });
      expect((await tally.finally(() => side.close())).smallest).toBeUndefined();
    }),
    runs(15),
  );
});
