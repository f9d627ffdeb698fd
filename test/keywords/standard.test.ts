import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import Ajv2020 from 'ajv/dist/2020.js';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import fc from 'fast-check';
import { Assignment } from '../../examples/models/assignment.dto.js';
import { Checkout } from '../../examples/models/checkout.dto.js';
import { Profile } from '../../examples/models/profile.dto.js';
import { Signup } from '../../examples/models/signup.dto.js';
import { fromSchema } from '../../src/client/index.js';
import { mayAccept } from '../../src/keywords/presence.js';
import { readSchema } from '../../src/keywords/read.js';
import { writeSchema } from '../../src/keywords/write.js';
import { toDialect } from '../../src/schema/dialect.js';
import { builtInCases, sampleValues } from '../support/built-in-cases.js';
import { askServer, overTheWire } from '../support/oracle.js';
import { modelOf, quietSchema } from '../support/parity.js';
import { build, modelsOf, optionsOf, runs } from '../support/random-models.js';

const options = {
  keywords: ['x-validators', 'x-rulecast'],
  strictTypes: false,
  strictSchema: true,
  logger: false,
};
const ajvs = { 'draft-07': addFormats(new Ajv(options)), '2020-12': addFormats(new Ajv2020(options)) };

/** Compiling checks the schema against its meta-schema. */
const compile = (Model, settings = {}) => ajvs[settings.dialect ?? 'draft-07'].compile(quietSchema(Model, settings));

function standardOf(decorators, settings = {}) {
  const { properties, required = [] } = quietSchema(modelOf({ v: decorators }), settings);
  const { 'x-validators': _rules, 'x-rulecast': _exact, ...standard } = Object.values(properties)[0];
  return { ...standard, ...(required.length > 0 && { required: true }) };
}

describe.each(builtInCases)('the keywords of $label', ({ name, decorators, passing }) => {
  test('tell without a library whether a blank passes', async () => {
    const Model = modelOf({ value: decorators().slice(-1) });
    const rules = quietSchema(Model).properties.value['x-validators'];
    for (const value of [undefined, null, '']) {
      expect([value, mayAccept(value, rules, undefined, {})]).toEqual([
        value,
        (await askServer(Model, { value })).length === 0,
      ]);
    }
  });

  test('accept what the server accepts', async () => {
    const Model = modelOf({ value: decorators() });
    const accepts = compile(Model);
    expect(passing.filter((value) => !accepts({ value }))).toEqual([]);
    expect(compile(modelOf({ value: decorators({ each: true }) }), { dialect: '2020-12' })({ value: passing })).toBe(
      true,
    );

    // The documented limits: converted values, a numeric enum's names, and text outside ASCII.
    if (/Date$|Instance|Enum/.test(name)) return;
    const refused = [];
    for (const value of sampleValues.filter((sample) => typeof sample !== 'string' || /^[\0-~]*$/.test(sample))) {
      const verdict = await askServer(Model, { value });
      if (verdict.length === 0 && !accepts(overTheWire({ value }))) refused.push(value);
    }
    expect(refused).toEqual([]);
  });
});

const Tag = modelOf({ label: [v.IsString()] }, { name: 'Tag' });
const declared = (type) => Reflect.metadata('design:type', type);

test.each(
  [
    ['bounds', [v.IsInt(), v.Min(1), v.Min(3), v.Max(9)], { type: 'integer', minimum: 3, maximum: 9, required: true }],
    ['an optional value', [v.IsOptional(), v.Length(1, 2)], { type: ['string', 'null'], minLength: 1, maxLength: 2 }],
    ['an optional enum', [v.IsOptional(), v.IsIn(['a', 'b'])], { type: ['string', 'null'], enum: ['a', 'b', null] }],
    [
      'two patterns',
      [v.Matches(/a/), v.Matches(/b/)],
      { type: 'string', pattern: 'b', allOf: [{ pattern: 'a' }], required: true },
    ],
    ['a pattern with flags', [v.Matches(/a/i)], { type: 'string', required: true }],
    ['anything but nothing', [v.IsNotEmpty()], { not: { anyOf: [{ type: 'null' }, { const: '' }] }, required: true }],
    ['a declared type', [v.IsNotEmpty(), declared(String)], { type: 'string', minLength: 1, required: true }],
    ['rules that no value passes', [v.IsInt(), v.IsString()], { not: {}, required: true }],
    [
      'a list',
      [v.ArrayUnique(), v.IsInt({ each: true })],
      { type: 'array', uniqueItems: true, items: { type: 'integer' }, required: true },
    ],
    ['a nested model', [v.ValidateNested(), Type(() => Tag)], { $ref: '#/definitions/Tag' }],
    [
      'a list of models',
      [v.ArrayUnique(), v.ValidateNested(), Type(() => Tag)],
      { type: 'array', items: { $ref: '#/definitions/Tag' }, required: true },
    ],
    [
      'a Map',
      [v.ValidateNested(), Type(() => Tag), declared(Map)],
      { type: 'object', additionalProperties: { $ref: '#/definitions/Tag' } },
    ],
    ['a model that is not checked', [v.IsDefined(), Type(() => Tag)], { type: 'object', required: true }],
    ['a trimmed string', [Transform(({ value }) => value.trim()), v.MaxLength(3)], { type: 'string', required: true }],
    [
      'a parsed number',
      [Transform(({ value }) => Number(value)), v.Min(1)],
      { type: ['number', 'string'], required: true },
    ],
    [
      'a default from a transform',
      [Expose(), Transform(({ value }) => value ?? 'a'), v.IsString()],
      { type: ['string', 'null'] },
    ],
    [
      'a value that may be left out but not null',
      [v.ValidateIf((_, value) => value !== undefined), v.Min(1)],
      { type: 'number', minimum: 1 },
    ],
    ['an excluded property', [Exclude(), v.IsOptional(), v.Min(1)], { type: ['number', 'null'], readOnly: true }],
    [
      'skipped nulls',
      [v.IsInt()],
      { type: ['integer', 'null'], required: true },
      { validation: { skipNullProperties: true } },
    ],
  ].map(([title, decorators, wanted, settings]) => ({ title, decorators, wanted, settings })),
)('$title', ({ decorators, wanted, settings }) => {
  expect(standardOf(decorators, settings)).toEqual(wanted);
});

describe('a simple condition becomes if/then', () => {
  const KINDS = ['a', 'b'];
  test.each([
    (o) => o.kind === 'a',
    ({ kind }) => kind !== 'a',
    (o) => KINDS.includes(o.kind),
    (o) => o.kind != 'a',
    (o) => typeof o.kind === 'undefined',
    (o) => v.isNotEmpty(o.kind),
    (o) => v.isEmpty(o.kind) || !v.isDefined(o.flag),
    (o) => !o.kind,
    (o) => o.kind == null || o.flag === true,
    (o) => Boolean(o.flag) && o.kind === 'b',
    (_, value) => value !== '',
  ])('%s', async (condition) => {
    class Form {
      @v.Allow() @Expose({ name: 'wire_kind' }) kind;
      @v.Allow() flag = true;
      @v.ValidateIf(condition) @v.MinLength(2) code;
    }
    const accepts = compile(Form);
    for (const wire_kind of [undefined, null, '', 'a', 'b', 'c']) {
      for (const flag of [undefined, false, true]) {
        for (const code of [undefined, null, '', 'x', 'xy']) {
          const input = overTheWire({ wire_kind, flag, code });
          expect([input, accepts(input)]).toEqual([input, (await askServer(Form, input)).length === 0]);
        }
      }
    }
  });
});

test('several conditions all hold, with no `allOf` beside the properties', () => {
  const Model = modelOf({
    a: [v.ValidateIf((o) => o.c === 1), v.IsInt()],
    b: [v.ValidateIf((o) => o.c !== 2), v.IsInt()],
    c: [v.Allow()],
  });
  const inputs = [{ c: 1, a: 1, b: 1 }, { c: 1, a: 1 }, { c: 1, b: 1 }, { c: 2 }];
  expect(inputs.map((input) => compile(Model)(input))).toEqual([true, false, false, true]);
  expect(quietSchema(Model)).not.toHaveProperty('allOf');
});

test('a whitelist closes each model, but lets a dropped discriminator through', () => {
  const discriminator = { property: 'kind', subTypes: [{ name: 'tag', value: Tag }] };
  const Model = modelOf({ v: [v.ValidateNested(), Type(() => Object, { discriminator })] });
  const accepts = compile(Model, { validation: { whitelist: true, forbidNonWhitelisted: true } });
  const inputs = [
    { v: { kind: 'tag', label: '' } },
    { v: { kind: 'tag', label: '', more: 1 } },
    { v: { kind: 'tag' } },
    { more: 1 },
  ];
  expect(inputs.map((input) => accepts(input))).toEqual([true, false, false, false]);
});

test('there is one schema for each set of groups', () => {
  const [create, update] = [['create'], ['update']].map((groups) => quietSchema(Profile, { groups }));
  expect([create.required, update.required]).toEqual([['handle', 'displayName'], undefined]);
  expect([create, update].map((schema) => fromSchema(schema).validate({}).valid)).toEqual([false, true]);
  expect(writeSchema(readSchema(create, 'create'), { groups: ['update'] })).toEqual(update);
});

test.each([Signup, Checkout, Profile, Assignment])('%p is the same in either dialect', (Model) => {
  const modern = quietSchema(Model, { dialect: '2020-12' });
  expect(toDialect(quietSchema(Model), '2020-12')).toEqual(modern);
  expect(ajvs['2020-12'].compile(modern)({})).toBe(false);
});

test('random models give valid schemas that survive reading and writing', () => {
  fc.assert(
    fc.property(
      modelsOf('server'),
      optionsOf('server'),
      fc.constantFrom('draft-07', '2020-12'),
      (specs, settings, dialect) => {
        const schema = quietSchema(build(specs), { ...settings, dialect });
        expect(ajvs[dialect].validateSchema(schema) || ajvs[dialect].errors).toBe(true);
        expect(writeSchema(readSchema(schema, 'random'), { dialect })).toEqual(schema);
      },
    ),
    runs(100),
  );
});
