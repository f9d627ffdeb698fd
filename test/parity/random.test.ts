import fc from 'fast-check';
import { askServer } from '../support/oracle.js';
import { expectPromiseKept, expectSameResult, expectVerdict, validatorsOf } from '../support/parity.js';
import { build, callGroups, inputs, LEVELS, modelsOf, optionsOf, runs } from '../support/random-models.js';

test.each(LEVELS)('random models with %s agree with the server', async (level) => {
  const calls = fc.array(fc.tuple(inputs, callGroups), { minLength: 1, maxLength: 30, size: 'max' });
  await fc.assert(
    fc.asyncProperty(modelsOf(level), optionsOf(level), calls, async (specs, options, pairs) => {
      const Model = build(specs);
      const validators = await validatorsOf(Model, options);
      for (const [input, groups] of pairs) {
        const result = expectSameResult(validators, input, { groups });
        const server = await askServer(Model, input, options, groups);
        (level === 'server' ? expectPromiseKept : expectVerdict)(result, server, input);
      }
    }),
    runs(200),
  );
});
