import { Type } from 'class-transformer';
import { IsInt, ValidateBy, ValidateIf, ValidateNested } from 'class-validator';
import fc from 'fast-check';
import { pipelineOptions } from '../../src/introspect/options.js';
import { preparePipeline } from '../../src/peers/pipeline.js';
import { isWanted } from '../../src/runtime/select.js';
import { askServer, overTheWire } from '../support/oracle.js';
import { modelOf } from '../support/parity.js';
import { build, callGroups, inputs, LEVELS, modelsOf, optionsOf, runs } from '../support/random-models.js';

const runPipeline = async (Model, input, options = {}, selection = {}) =>
  (await preparePipeline(Model, options)(input, selection)).map(({ issue }) => issue);

const rule = (name, validate) => ValidateBy({ name, validator: { validate } });

test.each(LEVELS)('random models with %s get the issues of validate(), whole and field by field', async (level) => {
  const calls = fc.array(fc.tuple(inputs, callGroups), { minLength: 1, maxLength: 10, size: 'max' });
  await fc.assert(
    fc.asyncProperty(modelsOf(level), optionsOf(level), calls, async (specs, options, pairs) => {
      const Model = build(specs);
      const pipeline = preparePipeline(Model, pipelineOptions('Model', options));
      for (const [input, groups] of pairs) {
        const run = (fields) =>
          pipeline(overTheWire(input), { groups, fields }).then(
            (findings) => findings.map(({ issue: { args: _args, ...issue } }) => issue),
            () => 'throws',
          );
        const server = await askServer(Model, input, options, groups);
        expect(await run(undefined)).toEqual(server);
        for (const { path } of server === 'throws' ? [] : server.slice(0, 4)) {
          expect(await run([path])).toEqual(server.filter((issue) => isWanted(issue.path, [path], !issue.path.length)));
        }
      }
    }),
    runs(60),
  );
});

test("runs no other field's rule, at any depth", async () => {
  const ran = [];
  const probe = (name) => rule(name, async (value) => !ran.push(`${name} ${value}`));
  const Line = modelOf({ sku: [probe('sku')], size: [probe('size')] });
  const Order = modelOf({
    email: [probe('email')],
    note: [ValidateIf((order) => order.no.such), IsInt()],
    lines: [probe('lines'), ValidateNested(), Type(() => Line)],
  });
  const input = { lines: [{ sku: 'a' }, { sku: 'b' }] };
  const issues = await runPipeline(Order, input, { validation: { whitelist: true } }, { fields: ['lines[1].sku'] });
  expect(issues).toEqual([{ path: ['lines', 1, 'sku'], type: 'sku', message: '', args: [] }]);
  expect(ran).toEqual(['sku b']);
  await expect(runPipeline(Order, input)).rejects.toThrow('such');
});

test('a wanted rule sees its siblings as the whitelist leaves them', async () => {
  const Order = modelOf({
    address: [ValidateNested(), Type(() => modelOf({ floor: [IsInt()] }))],
    total: [rule('plain', (_, { object }) => !('extra' in object.address))],
  });
  const ask = (whitelist) =>
    runPipeline(Order, { address: { extra: 1 } }, { validation: { whitelist } }, { fields: ['total'] });
  expect([await ask(true), await ask(false)]).toMatchObject([[], [{ type: 'plain' }]]);
});
