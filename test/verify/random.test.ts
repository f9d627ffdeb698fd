import fc from 'fast-check';
import { ExportRun } from '../../src/introspect/export-run.js';
import { pipelineOptions } from '../../src/introspect/options.js';
import { readDocument } from '../../src/introspect/read/document.js';
import { verifyModel } from '../../src/verify/verify-model.js';
import { validatorsOf } from '../support/parity.js';
import { build, modelsOf, optionsOf, runs } from '../support/random-models.js';

test('random models with deferred code raise no false alarm', async () => {
  await fc.assert(
    fc.asyncProperty(modelsOf('server'), optionsOf('server'), fc.boolean(), async (specs, given, runDeferred) => {
      const model = build(specs);
      const options = pipelineOptions('Model', given);
      const { generated: validator } = await validatorsOf(model, given);
      const reading = readDocument(new ExportRun({ Model: model }, given), 'Model', model, options);
      const subject = { name: 'Model', model, options, reading, validator };
      expect((await verifyModel(subject, { seed: 1, runs: 12, runDeferred })).smallest).toBeUndefined();
    }),
    runs(15),
  );
});
