// Conditions, transforms and rules as projects write them, from the decorator to the browser's verdict.
import { plainToInstance, Transform, Type } from 'class-transformer';
import {
  ArrayUnique,
  IsBoolean,
  IsDefined,
  isEmail,
  isEnum,
  IsIn,
  IsInt,
  isNotEmpty,
  IsOptional,
  IsString,
  isUUID,
  MaxDate,
  MinLength,
  registerDecorator,
  Validate,
  ValidateIf,
  ValidateNested,
} from 'class-validator';
import { generateModules } from '../../src/codegen/index.js';
import { expectParity, modelOf, quietSchema, typesOf } from '../support/parity.js';
import {
  Checksum,
  IsKnown,
  isNil,
  Kind,
  LIMITS,
  MapValue,
  Match,
  OnlyCalledAsync,
  Optional,
  parseJson,
  Rule,
  ToBoolean,
  toNumber,
  Trim,
  trimDeeply,
} from '../support/project-helpers.js';
import { typeErrors } from '../support/typecheck.js';

class Item {
  @IsInt() id: number;
}

const VALUES = [
  undefined,
  null,
  '',
  ' B,a ',
  'true',
  'company',
  'person',
  '12',
  '{"id":1}',
  '2031-06-01T12:00:00Z',
  'a@example.com',
  0,
  3,
  true,
  [],
  ['b ', 'a', 'c'],
  [{ id: 3 }, { id: 3 }],
  { id: 1, note: { text: ' a ' } },
];
const inputs = VALUES.flatMap((value) => [
  { value },
  { value, other: value },
  { value, other: 'company' },
  { other: value },
]);

/** Always fails, with the value in its message, so that any difference in a transform's result shows. */
const Shown = () =>
  Rule('shown', () => false, [], { message: ({ value }) => `${typeof value} ${JSON.stringify(value)}` });
const transform = (...steps) => [...steps.map((step) => Transform(step)), Shown()];
const condition = (test) => [ValidateIf(test), IsString()];

const DECIDED = {
  'a comparison with an enum from another file': condition((o) => o.other === Kind.Company),
  'a list of members': condition(({ other }) => Object.values(Kind).includes(other)),
  'helpers and checks': condition((o) => !isNil(o.value) || (isNotEmpty(o.other) && isEnum(o.other, Kind))),
  'the presence of a key': condition((o) => 'other' in o && !o.hasOwnProperty('value')),
  'a search in a sibling': condition((o) => o.other?.some?.((item) => item.id > LIMITS.tags)),
  'a decorator made of others': [Optional({ emptyToNull: true }), IsString()],

  ToBoolean: [ToBoolean(), IsBoolean()],
  Trim: [Trim(), Shown()],
  'a function given to a factory': [MapValue(Number), Shown()],
  'a number with options': transform(({ value }) => toNumber(value, { default: 1, min: 2 })),
  'a string method on unchecked input': transform(({ value }) => value.toLowerCase()),
  'a split list': transform(({ value }) => [...new Set(value.split(',').map((part) => part.trim()))]),
  'JSON, or an exception': transform(({ value }) => parseJson(value)),
  'sorting in place': transform(({ value }) => (Array.isArray(value) ? value : value.split(',')).sort()),
  'one transform after another': transform(
    ({ value }) => [value].flat(),
    ({ value }) => (value.push('z'), value),
  ),
  'changing items': transform(({ value }) => (value.forEach((item) => delete item.id), value)),
  'a recursive helper that changes its argument': transform(({ value }) => trimDeeply(value)),
  'a date set to midnight': [Type(() => Date), ...transform(({ value }) => (value.setUTCHours(0), value))],
  'writing a sibling': transform(({ value, obj }) => (obj.other = [value])),
  'deleting a sibling': transform(({ value, obj }) => delete obj.other && value),
  'assigning to a list of variables': transform(({ value }) => {
    let [first, second] = ['', ''];
    if (value) [first, second] = value;
    return [second, first];
  }),
  'a test for a model': [Type(() => Item), ...transform(({ value }) => value instanceof Item)],

  Match: [Match('other')],
  'a constraint class with fields and methods': [Validate(Checksum)],
  'a rule that is only declared asynchronous': [IsString(), Validate(OnlyCalledAsync), MinLength(2)],
  'buildMessage under `each`': [Rule('an id', (value) => isEmail(value) || isUUID(value), [], { each: true })],
  'checks as arguments': [
    Rule('either', (value, args) => args.constraints.some((test) => test(value)), [isEmail, isNil], {
      message: 'neither',
    }),
  ],
  'exactly one of two': [
    Rule('alone', (_, { object, constraints }) => constraints.filter((key) => key in object).length === 1, [
      'value',
      'other',
    ]),
  ],
  'a validateIf on one rule': [IsIn(Object.values(Kind), { validateIf: (o) => o.other })],
  ArrayUnique: [ArrayUnique((item) => item.id)],
  MaxDate: [Type(() => Date), MaxDate(() => new Date(0), { message: 'too late' })],
  'a message that prints all its arguments': [MinLength(3, { message: (args) => JSON.stringify(args) })],
  'a message function': [
    MinLength(3, { message: ({ value, constraints }) => `${constraints[0] - value.length} more` }),
  ],
};

const decided = Object.entries(DECIDED).map(([name, value], index) => [
  name,
  modelOf({ value, other: [IsOptional(), Shown()] }, { name: `Model${index}` }),
]);

describe('decided in the browser', () => {
  test.each(decided)('%s', async (_, Model) => {
    await expectParity(Model, inputs);
  });

  test('under implicit conversion and a whitelist', async () => {
    class Search {
      @ToBoolean() @IsBoolean() archived: boolean = false;
      @Transform(({ value }) => Math.min(value, 50)) @IsInt() limit: number = 20;
      @Trim() @ValidateIf((search) => search.isNarrow) @MinLength(2) text: string;
      get isNarrow() {
        return !this.archived && this.limit < 10;
      }
    }
    await expectParity(
      Search,
      VALUES.flatMap((value) => [
        { archived: value, limit: '3' },
        { limit: value },
        { limit: 1, text: value, extra: value },
      ]),
      { preset: 'nest', validation: { whitelist: true }, transform: { enableImplicitConversion: true } },
    );
  });

  test.each([undefined, '', 0])('a rule on the class as a whole, under the name %p', async (propertyName) => {
    const Model = modelOf({ value: [IsOptional()], other: [IsOptional(), IsInt()] });
    const validator = {
      validate: (_, { object }) => object.value || object.other,
      defaultMessage: () => '$property: give one',
    };
    registerDecorator({ name: 'either', target: Model, propertyName, validator });
    const results = await expectParity(Model, [{}, { other: '' }, { value: 1 }]);
    expect(results.map(({ valid }) => valid)).toEqual([false, false, true]);
  });

  test('by modules that pass the strictest type check', async () => {
    expect(typeErrors(await generateModules(decided.map(([, Model]) => quietSchema(Model))))).toBe('');
  });
});

describe('left to the server', () => {
  const DEFAULTS = ['a'];
  const parsed = Transform(({ value }) => plainToInstance(Item, JSON.parse(value)));
  const random = ValidateIf(() => Math.random() < 2);
  const filled = transform(
    ({ value }) => value ?? DEFAULTS,
    ({ value }) => value.reverse(),
  );

  test.each([
    [
      'a rule with a service, and not its neighbours',
      [Validate(IsKnown), IsInt()],
      { value: 'a' },
      ['value isKnown'],
      ['isInt'],
    ],
    ['nothing where the input does not reach the rule', [IsOptional(), Validate(IsKnown)], {}, [], []],
    ['nothing where another condition is false', [IsOptional(), random, IsInt()], {}, [], []],
    ['the rules behind an unknown condition', [random, IsInt()], { value: 'a' }, ['value isInt'], []],
    ['nothing where an unknown transform does not run', [parsed, IsDefined()], {}, [], ['isDefined']],
    [
      'the field of an unknown transform',
      [parsed, ValidateNested()],
      { value: '{}' },
      ['value transform', 'value nestedValidation'],
      [],
    ],
    ['a transform that may change a constant', filled, { value: [] }, ['value transform', 'value shown'], []],
    [
      'a rule that changes what other rules read',
      [Rule('sorted', (value) => value.sort())],
      { value: [] },
      ['value sorted'],
      [],
    ],
  ])('%s', async (_, value, input, deferred, types) => {
    const [result] = await expectParity(modelOf({ value, other: [IsString()] }), [input], { mayDefer: true });
    expect(result.deferred.map(({ path, type }) => `${path} ${type}`)).toEqual(deferred);
    expect(typesOf(result)).toEqual([...types, 'isString']);
  });

  test('a rule that reads such a field, only where it does', async () => {
    const Model = modelOf({ value: [parsed, IsOptional()], other: [IsOptional(), Match('value'), IsInt()] });
    const results = await expectParity(Model, [{ value: '{}', other: 'a' }, { other: 'a' }], { mayDefer: true });
    expect(results.map(typesOf)).toEqual([['isInt'], ['isInt', 'match']]);
  });
});
