import { Transform } from 'class-transformer';
import * as v from 'class-validator';
import { Field, ServerOnly } from 'rulecast';
import { exportModels } from '../../src/introspect/export.js';
import { expectParity, modelOf, quietSchema } from '../support/parity.js';

const Rule = (validate, constraints = undefined, message = undefined) =>
  v.ValidateBy({ name: 'rule', constraints, validator: { validate } }, { message });

describe('of an argument, only the members that are read cross', () => {
  const config = { max: 5, unit: 'kg', password: 'hunter-two', connect: () => 1, pool: new (class Pool {})() };

  test.each([
    ['by the rule', Rule((n, args) => n <= args.constraints[0].max, [config]), [{ max: 5 }]],
    ['by a pattern', Rule((n, { constraints: [{ max }] }) => n <= max, [config]), [{ max: 5 }]],
    [
      'by its message',
      Rule(
        (n) => n < 3,
        [config],
        ({ constraints }) => `in ${constraints[0].unit}`,
      ),
      [{ unit: 'kg' }],
    ],
    ['in a list', Rule((n, args) => args.constraints[0].some((it) => it.max === n), [[config]]), [[{ max: 5 }]]],
    [
      'as options',
      v.IsNumber({ ...config, max: undefined, maxDecimalPlaces: 0 }),
      [{ max: { $undefined: true }, maxDecimalPlaces: 0 }],
    ],
    ['by identity', v.IsNotIn([config, 5]), [[{}, 5]]],
  ])('%s', async (_, rule, args) => {
    const Model = modelOf({ a: [rule] });
    expect(quietSchema(Model).properties.a['x-validators'][0].args).toEqual(args);
    await expectParity(Model, [{ a: 5 }, { a: 6 }, { a: 1.5 }]);
  });

  test('one that is read by the input crosses whole', async () => {
    const Model = modelOf({ a: [Rule((key, { constraints }) => constraints[0][key] > 1, [{ x: 1, y: 2 }])] });
    await expectParity(Model, [{ a: 'x' }, { a: 'y' }]);
  });
});

test('the report lists every value that is published', () => {
  class Invite {
    @v.Equals('open-sesame', { message: 'Ask for it', context: { code: 7 } }) code;
    @Field({ example: 'team' })
    @Transform(({ value }) => (typeof value === 'string' ? value.replace(/-/g, '_') : value))
    @v.IsString()
    plan = 'staff';
    @Rule((text) => text !== 'root') name;
    @ServerOnly() @v.Equals('hidden') pin = 'hidden';
  }
  const [{ fields }] = exportModels({ Invite });
  expect(Object.fromEntries(fields.map(({ field, published }) => [field, published]))).toEqual({
    code: [
      { name: 'arguments', value: "'open-sesame'", of: 'equals' },
      { name: 'message', value: "'Ask for it'", of: 'equals' },
      { name: 'context', value: '{ code: 7 }', of: 'equals' },
    ],
    plan: [
      { name: 'default', value: "'staff'" },
      { name: 'literals', value: "/-/g, '_'", of: 'transform' },
      { name: 'example', value: "'team'" },
    ],
    name: [{ name: 'literals', value: "'root'", of: 'rule' }],
    pin: undefined,
  });
});

test("a deferred rule's arguments are listed, with a warning whose mend withholds them", () => {
  const secret = () => Rule(async (text, args) => text === args.constraints[0], ['a-key']);
  const [open, closed, sibling] = exportModels({
    Open: modelOf({ a: [secret()] }),
    Closed: modelOf({ a: [ServerOnly('rule'), secret()] }),
    Sibling: modelOf({ a: [Rule(async () => true, ['b', undefined])], b: [v.Allow()] }),
  });
  expect(open.fields[0].published).toEqual([{ name: 'arguments', value: "'a-key'", of: 'rule' }]);
  expect(open.warnings).toMatchObject([
    { code: 'public-arguments', mend: expect.stringContaining("@ServerOnly('rule')") },
  ]);
  expect(JSON.stringify(closed)).not.toContain('a-key');
  expect([closed.warnings, sibling.warnings]).toEqual([[], []]);
});
