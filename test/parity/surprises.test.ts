// Where the server does not do what its decorators seem to say, the browser does the same.
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import {
  IsAlpha,
  IsArray,
  IsBoolean,
  IsDateString,
  IsEmail,
  IsEnum,
  IsInt,
  IsOptional,
  IsString,
  Matches,
  MaxLength,
  Min,
  MinLength,
  ValidateBy,
  ValidateNested,
} from 'class-validator';
import { expectParity, modelOf, typesOf } from '../support/parity.js';

enum Gear {
  Low,
  High,
}
const Leg = modelOf({ to: [IsString()] }, { name: 'Leg' });
const Parent = modelOf({ code: [IsOptional(), MinLength(6)] }, { name: 'Parent' });
const declared = (type) => Reflect.metadata('design:type', type);
const byKind = { discriminator: { property: 'kind', subTypes: [{ name: 'leg', value: Leg }] } };
const leg = modelOf({ v: [ValidateNested(), Type(() => Leg)] });
const untyped = modelOf({ v: [ValidateNested()] });
const child = modelOf({ code: [IsAlpha()] }, { parent: Parent });
const implicit = { transform: { enableImplicitConversion: true } };
const strict = { validation: { whitelist: true, forbidNonWhitelisted: true } };

class WithField {
  note = undefined;
  @IsInt() v;
}

test.each(
  [
    ['@IsOptional passes null', modelOf({ v: [IsOptional(), IsInt()] }), { v: null }, []],
    ['@IsOptional does not pass a blank', modelOf({ v: [IsOptional(), IsEmail()] }), { v: '' }, ['isEmail']],
    ['`each` does not ask for an array', modelOf({ v: [IsString({ each: true })] }), { v: 'red' }, []],
    ['a nested model may be absent', leg, {}, []],
    ['a nested model may be []', leg, { v: [] }, []],
    ['a nested model may be [[]]', leg, { v: [[]] }, []],
    ['a nested model may not be null', leg, { v: null }, ['nestedValidation']],
    ['a nested model may not be 3', leg, { v: 3 }, ['nestedValidation']],
    ['nesting without @Type is an unknown value', untyped, { v: { to: 1 } }, ['unknownValue'], { validation: {} }],
    ['nesting without @Type is unchecked in NestJS', untyped, { v: { to: 1 } }, [], { preset: 'nest' }],
    [
      'nesting without @Type whitelists nothing',
      untyped,
      { v: { to: 1 } },
      ['whitelistValidation'],
      { preset: 'nest', ...strict },
    ],
    ["a child drops its parent's rules", child, { code: 'ab' }, []],
    ["a child keeps its parent's @IsOptional", child, {}, []],
    [
      'the bottom decorator runs first',
      modelOf({ v: [IsInt(), Min(1)] }),
      { v: 'x' },
      ['min'],
      { validation: { stopAtFirstError: true } },
    ],
    ['two failing @Matches give one issue', modelOf({ v: [Matches(/a/), Matches(/b/)] }), { v: 'c' }, ['matches']],
    ['"false" converts to true', modelOf({ v: [IsBoolean(), declared(Boolean)] }), { v: 'false' }, [], implicit],
    ['"" converts to 0', modelOf({ v: [Type(() => Number), IsInt()] }), { v: '' }, []],
    ['an object converts to an array', modelOf({ v: [IsArray(), declared(Array)] }), { v: { a: 1 } }, [], implicit],
    ["a numeric enum takes a member's name", modelOf({ v: [IsEnum(Gear)] }), { v: 'High' }, []],
    ['@IsEnum takes a list', modelOf({ v: [IsEnum(['a'])] }), { v: 'a' }, []],
    ['@IsEnum of a list names no values', modelOf({ v: [IsEnum(['a'])] }), { v: 'b' }, ['isEnum']],
    ['a variation selector has no length', modelOf({ v: [MaxLength(1)] }), { v: '\u2764\uFE0F' }, []],
    ['February has a 30th', modelOf({ v: [IsDateString()] }), { v: '2031-02-30' }, []],
    ['a class field without a decorator should not exist', WithField, { v: 1 }, ['whitelistValidation'], strict],
    [
      'a discriminator throws on null',
      modelOf({ v: [ValidateNested(), Type(() => Leg, byKind)] }),
      { v: [null] },
      ['exception'],
    ],
    ['a `constructor` key throws in an object with no class', leg, { other: { constructor: 'x' } }, ['exception']],
    ['a `constructor` key is ignored in a model', leg, { constructor: 'x', v: { to: '', constructor: 'x' } }, []],
    ['a method name is never copied', leg, { toString: 1 }, [], strict],
    [
      'a property named like a method of Object always throws',
      modelOf({ valueOf: [IsInt()] }),
      { valueOf: 1 },
      ['exception'],
    ],
    [
      'two @ValidateNested report twice',
      modelOf({ v: [ValidateNested(), ValidateNested(), Type(() => Leg)] }),
      { v: {} },
      ['isString', 'isString'],
    ],
    ['a transform does not run on an absent key', modelOf({ v: [Transform(() => 1), IsInt()] }), {}, ['isInt']],
    ['a transform runs on an exposed one', modelOf({ v: [Expose(), Transform(() => 1), IsInt()] }), {}, []],
    ['an excluded property is still checked', modelOf({ v: [Exclude(), IsInt()] }), { v: 1 }, ['isInt']],
    [
      "a project's rule can have a built-in's name",
      modelOf({
        v: [
          ValidateBy({
            name: 'isNotEmpty',
            validator: { validate: (value) => value !== ' ', defaultMessage: () => '$property should not be empty' },
          }),
        ],
      }),
      { v: ' ' },
      ['isNotEmpty'],
    ],
  ].map(([title, Model, input, types, options]) => ({ title, Model, input, types, options })),
)('$title', async ({ Model, input, types, options }) => {
  const [result] = await expectParity(Model, [input], options);
  expect(typesOf(result)).toEqual(types);
});
