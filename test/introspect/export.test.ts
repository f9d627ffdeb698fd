import { ApiProperty, PickType } from '@nestjs/swagger';
import { Exclude, Transform, Type } from 'class-transformer';
import { defaultMetadataStorage } from 'class-transformer/cjs/storage.js';
import * as v from 'class-validator';
import { inspect } from 'node:util';
import { exportSchema, Field } from 'rulecast';
import { Checkout } from '../../examples/models/checkout.dto.js';
import { Signup } from '../../examples/models/signup.dto.js';
import { exportModels } from '../../src/introspect/export.js';
import { askServer } from '../support/oracle.js';
import { modelOf, quietSchema } from '../support/parity.js';

const Leg = modelOf({ to: [v.IsString()] }, { name: 'Leg' });
const declared = (type) => Reflect.metadata('design:type', type);
const implicit = { transform: { enableImplicitConversion: true } };

test("x-validators hold each rule's type, arguments and options, in the order that the server runs them", () => {
  const Model = modelOf({
    v: [
      v.Matches(/a/gi, { each: true, groups: ['x'], always: false, message: 'm', context: { c: 1 } }),
      v.IsDefined(),
      v.IsEmail(),
      v.MinDate(new Date(0)),
      v.IsOptional(),
    ],
  });
  expect(quietSchema(Model).properties.v['x-validators']).toEqual([
    { type: 'isOptional' },
    { type: 'isDefined' },
    { type: 'minDate', args: [{ $date: '1970-01-01T00:00:00.000Z' }] },
    { type: 'isEmail' },
    {
      type: 'matches',
      args: [{ $regex: 'a', flags: 'gi' }],
      each: true,
      groups: ['x'],
      always: false,
      message: 'm',
      context: { c: 1 },
    },
  ]);
});

test("declaration order puts a parent's fields first, though the server checks them last", () => {
  const Child = modelOf({ z: [v.IsInt()], a: [v.IsInt()] }, { parent: Leg });
  expect(quietSchema(Child)['x-rulecast']).toMatchObject({ order: ['to', 'z', 'a'], sequence: ['z', 'a', 'to'] });
});

test('two nested classes of one name stay apart', () => {
  const Other = modelOf({ size: [v.IsInt()] }, { name: 'Leg' });
  const Model = modelOf({ a: [v.ValidateNested(), Type(() => Leg)], b: [v.ValidateNested(), Type(() => Other)] });
  expect(Object.entries(quietSchema(Model).definitions).map(([name, { required }]) => [name, required])).toEqual([
    ['Leg', ['to']],
    ['Leg2', ['size']],
  ]);
});

test("exporting leaves the server's metadata as it was, and runs none of its rules", () => {
  let calls = 0;
  const count = () => ++calls;
  const Model = modelOf({
    a: [
      v.ValidateBy({
        name: 'isEmail',
        validator: { validate: async () => count(), defaultMessage: () => `${count()}` },
      }),
    ],
    b: [v.ValidateIf(count), Transform(count), v.IsEmail({ require_tld: false })],
  });
  const snapshot = () => inspect([v.getMetadataStorage(), defaultMetadataStorage], { depth: 8, maxArrayLength: null });
  const before = snapshot();
  for (const Class of [Model, Signup, Checkout]) quietSchema(Class);
  expect(snapshot()).toBe(before);
  expect(calls).toBe(0);
});

test('a schema is the same after the server has validated with it', async () => {
  const Model = modelOf({
    a: [v.IsEmail({ require_tld: false })],
    b: [v.IsUrl({ protocols: ['https'] })],
    c: [v.IsStrongPassword({ minLength: 12 })],
  });
  const before = quietSchema(Model);
  await askServer(Model, { a: 'a@b', b: 'https://example.com', c: 'x' });
  expect(quietSchema(Model)).toEqual(before);
});

test("@Field's hints lie over @ApiProperty's, also in a mapped type", () => {
  class Post {
    @ApiProperty({ title: 'Heading', description: 'Shown first.', example: 'Tea' })
    @Field({ title: 'Title', widget: 'textarea' })
    @v.IsString()
    title: string;
  }
  for (const Model of [Post, PickType(Post, ['title'])]) {
    expect(quietSchema(Model).properties.title).toMatchObject({
      title: 'Title',
      description: 'Shown first.',
      examples: ['Tea'],
      'x-rulecast': { hints: { widget: 'textarea' } },
    });
  }
});

test('the report says where each rule runs, why, and what it captured', () => {
  const LIMITS = { code: 4 };
  const Model = modelOf({
    code: [
      v.ValidateIf((o) => o.code.length > LIMITS.code),
      v.IsInt({ message: () => `${Math.random()}` }),
      Transform(() => process.env.CODE),
    ],
  });
  expect(exportModels({ Model })[0].fields).toEqual([
    {
      model: 'Model',
      field: 'code',
      placements: [
        { type: 'isInt', reason: expect.stringMatching(/^has a message that .*random/), captured: [] },
        {
          type: 'conditionalValidation',
          reason: 'gets its value from a deferred transform',
          indirect: true,
          captured: [{ name: 'LIMITS.code', value: '4' }],
        },
        { type: 'transform', reason: expect.stringContaining('process.env'), captured: [] },
      ],
    },
  ]);
});

class Throws {
  @v.IsInt() v;
  constructor(options) {
    this.v = options.v;
  }
}
class Undecorated {
  @v.IsInt() v;
  cache = undefined;
}

test.each(
  [
    [['nested-without-type'], modelOf({ v: [v.IsDefined(), v.ValidateNested()] })],
    [['nested-without-presence'], modelOf({ v: [v.ValidateNested(), Type(() => Leg)] })],
    [[], modelOf({ v: [v.IsOptional(), v.ValidateNested(), Type(() => Leg)] })],
    [[], modelOf({ v: [v.IsObject(), v.ValidateNested(), Type(() => Leg)] })],
    [['each-without-array'], modelOf({ v: [v.IsString({ each: true })] })],
    [[], modelOf({ v: [v.ArrayMaxSize(3), v.IsString({ each: true })] })],
    [['lost-inherited-rules'], modelOf({ to: [v.IsNotEmpty()] }, { parent: Leg })],
    [[], modelOf({ to: [v.IsOptional()] }, { parent: Leg })],
    [['implicit-boolean'], modelOf({ v: [v.IsBoolean(), declared(Boolean)] }), implicit],
    [[], modelOf({ v: [v.IsBoolean(), declared(Boolean), Transform(({ obj }) => obj.v === 'true')] }), implicit],
    [['missing-metadata'], modelOf({ v: [v.IsInt()] }), implicit],
    [['date-without-type'], modelOf({ v: [v.IsDate()] })],
    [['unreadable-field'], modelOf({ v: [v.IsInt(), Exclude()] })],
    [['undecorated-field'], Undecorated, { validation: { whitelist: true, forbidNonWhitelisted: true } }],
    [['always-throws'], Throws],
    [['unregistered-constraint'], modelOf({ v: [v.Validate(class Forgotten {})] })],
  ].map(([codes, Model, options]) => ({ codes, Model, options })),
)('warning $#: $codes', ({ codes, Model, options }) => {
  const warnings = [];
  exportSchema(Model, { ...options, onWarning: (warning) => warnings.push(warning) });
  expect(warnings.map(({ code }) => code)).toEqual(codes);
  for (const { subject, mend, file } of warnings)
    expect([subject, mend, file]).toEqual([
      expect.stringContaining(Model.name),
      expect.stringMatching(/\.$/),
      expect.stringMatching(/\.ts$/),
    ]);
});

test.each([
  [() => exportSchema(class Plain {}), 'Plain is not a class with class-validator decorators'],
  [() => exportSchema(undefined), 'is not a class with class-validator decorators'],
  [
    () => exportSchema(Leg, { validation: { whitelst: true } }),
    'validation has the unknown key "whitelst". Did you mean "whitelist"?',
  ],
  [() => exportSchema(Leg, { transform: { version: '1' } }), 'transform.version must be a number'],
  [() => exportSchema(Leg, { validation: { transform: true } }), "validation.transform is an option of NestJS's pipe"],
  [() => exportSchema(Leg, { group: ['a'] }), 'Did you mean "groups"?'],
  [() => exportSchema(Leg, { dialect: 'draft-04' }), 'Use "draft-07" or "2020-12"'],
  [() => exportSchema(Leg, { name: '../Leg' }), '"../Leg" cannot name a model'],
  [
    () => exportSchema(modelOf({ v: [Field({ titel: '' }), v.Allow()] })),
    'Model.v: @Field has the unknown key "titel". Did you mean "title"?',
  ],
])('bad input %#', (call, message) => {
  expect(call).toThrow(message);
});

test('a group that is undefined is named, and a subtype that is undefined is deferred', () => {
  const Grouped = modelOf({ a: [v.IsString({ groups: [undefined] })] });
  expect(() => exportModels({ Grouped })).toThrow(/^Grouped\.a: "groups" is \[ undefined \].*circular import/);
  const Tagged = modelOf({
    a: [v.IsString(), Type(() => Object, { discriminator: { property: 'kind', subTypes: [undefined] } })],
  });
  expect(exportModels({ Tagged })[0].fields[0].placements.at(-1).reason).toBe(
    'has a subtype undefined that is not a model',
  );
});
