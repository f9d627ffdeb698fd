import { ApiProperty } from '@nestjs/swagger';
import { Expose, Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';
import { generateModules } from '../../src/codegen/index.js';
import { describeFields, fieldsOf, fieldState } from '../../src/forms/index.js';
import { Field } from '../../src/index.js';
import { runGenerated } from '../support/generated.js';
import { modelOf, quietSchema } from '../support/parity.js';
import { typeErrors } from '../support/typecheck.js';
import { formFor, formOf, schemas } from './examples.js';

const described = (...decorators) => formOf({ value: decorators }).form.fields[0];
const trim = Transform(({ value }) => (typeof value === 'string' ? value.trim() : value));

enum Gear {
  LowRange = 2,
  HIGH_SPEED = 1,
}

test.each([
  [[cv.IsString()], { kind: 'text', required: true, blank: '' }],
  [[cv.IsEmail(), trim], { kind: 'email', attributes: { inputMode: 'email', required: true } }],
  [[cv.IsUrl()], { kind: 'url' }],
  [[cv.IsPhoneNumber()], { kind: 'tel' }],
  [[cv.IsNumberString()], { kind: 'text' }],
  [[cv.IsInt(), trim], { kind: 'integer' }],
  [[cv.IsLatitude()], { kind: 'number', attributes: { min: -90, max: 90, step: 'any' } }],
  [[cv.Equals(true)], { kind: 'boolean', attributes: { type: 'checkbox', required: true } }],
  [[cv.IsDateString()], { kind: 'date' }],
  [[cv.IsDate(), Type(() => Date)], { kind: 'datetime' }],
  [[cv.IsIn(['en-GB', 'USD']), trim], { kind: 'choice', choices: [{ label: 'en-GB' }, { label: 'USD' }] }],
  [[cv.IsObject()], { kind: 'json' }],
  [[cv.IsNotEmpty()], { kind: 'any' }],
  [[cv.IsInt({ each: true }), cv.ArrayMinSize(2)], { kind: 'array', items: { kind: 'integer' }, minItems: 2 }],
  [[cv.IsInt({ validateIf: (object) => object.counted })], { kind: 'integer', conditional: { required: true } }],
])('kind %#', (decorators, wanted) => {
  expect(described(...decorators)).toMatchObject(wanted);
});

test('choices have their member names and labels, in declared order', () => {
  expect(described(cv.IsEnum(Gear)).choices).toEqual([
    { value: 2, name: 'LowRange', label: 'Low range' },
    { value: 1, name: 'HIGH_SPEED', label: 'High speed' },
  ]);
  const { choices } = described(cv.IsEnum(Gear), Field({ labels: { LowRange: 'Crawl', 1: 'Dash' } }));
  expect(choices.map(({ label }) => label)).toEqual(['Crawl', 'Dash']);
});

test('fields keep their order, wire names, hints and defaults', () => {
  class Account {
    @ApiProperty({ title: 'Who', description: 'A name.', example: 'Ada' }) @cv.Allow() owner: string;
    @Expose({ name: 'seat_count' }) @cv.IsInt() @cv.IsOptional() seats: number;
    @Field({ readOnly: true, placeholder: '0' }) @cv.IsInt() planId: number = 3;
    @cv.IsPositive() get total() {
      return this.seats;
    }
  }
  expect(formOf(Account).form.fields).toMatchObject([
    { name: 'owner', label: 'Who', description: 'A name.', example: 'Ada' },
    { name: 'seat_count', property: 'seats', label: 'Seat count' },
    { name: 'planId', label: 'Plan id', default: 3, readOnly: true, placeholder: '0' },
    { name: 'total', readOnly: true },
  ]);
});

test('fieldsOf follows recursion, maps and unions', () => {
  class Folder {
    @cv.ValidateNested() @Type(() => Folder) children: Map<string, Folder>;
  }
  const { form } = formOf(Folder);
  expect(form.fields[0].kind).toBe('map');
  expect(fieldsOf(form, form.fields[0].items)).toBe(form.fields);

  const checkout = describeFields(schemas.Checkout);
  const payment = checkout.fields.find(({ name }) => name === 'payment');
  expect(fieldsOf(checkout, payment, { method: 'card' }).map(({ name }) => name)).toEqual(['number', 'expiry']);
  expect(fieldsOf(checkout, payment, { method: 'cash' })).toEqual([]);
});

test('groups change which fields there are and which are required', () => {
  const required = ({ fields }) => fields.filter((field) => field.required).map(({ name }) => name);
  const { byGroup } = describeFields(schemas.Profile);
  expect([required(byGroup.create), required(byGroup.update)]).toEqual([['handle', 'displayName'], []]);
  expect(byGroup.update.fields.map(({ name }) => name)).not.toContain('handle');
  expect(describeFields(schemas.Profile, { groups: ['update'] })).toEqual(byGroup.update);
  expect(required(describeFields(schemas.Profile, { groups: ['create', 'update'] }))).toEqual(['handle']);
});

describe('fieldState', () => {
  function states(decorators, bodies) {
    const { validator, form } = formOf({ value: decorators, size: [cv.Allow()] });
    return bodies.map((body) => Object.values(fieldState(validator, form.fields[0], body)));
  }
  const whenLarge = cv.ValidateIf(({ size }) => size * 2 > 10);
  const sizes = [{ size: 1 }, { size: 9 }];
  const upper = Transform(({ value }) => value.toUpperCase());

  test.each([
    ['required', [whenLarge, cv.IsEmail()], [false, false], [true, true]],
    ['optional', [whenLarge, cv.IsOptional(), cv.IsString()], [false, false], [true, false]],
    ['only required', [whenLarge, cv.IsNotEmpty()], [false, false], [true, true]],
    ['a throwing transform', [whenLarge, upper, cv.IsString()], [false, false], [true, true]],
    ['rules that refuse little', [whenLarge, cv.NotEquals('x')], [true, false], [true, false]],
    ['a condition on the server', [cv.ValidateIf(() => Math.random() > 2), cv.IsInt()], [true, false], [true, false]],
    ["a rule's own condition", [cv.IsDefined({ validateIf: ({ size }) => size > 5 })], [true, false], [true, true]],
  ])('%s', (_, decorators, small, large) => {
    expect(states(decorators, sizes)).toEqual([small, large]);
  });

  test('follows a path into a list, and leaves the body alone', () => {
    const Row = modelOf({ size: [cv.Allow()], value: [whenLarge, cv.IsInt()] }, { name: 'Row' });
    const { validator, form } = formOf({ rows: [cv.IsArray(), cv.ValidateNested(), Type(() => Row)] });
    const body = { rows: structuredClone(sizes) };
    const applies = (row) => fieldState(validator, form.models.Row[1], body, ['rows', row, 'value']).applies;
    expect([applies(0), applies(1), body]).toEqual([false, true, { rows: sizes }]);
  });
});

describe('the generated export', () => {
  test.each(Object.keys(schemas))('of %s equals describeFields', async (name) => {
    const files = await generateModules([schemas[name]]);
    expect(runGenerated(name, files)[`${name}Fields`]).toEqual(formFor(schemas[name]).form);
  });

  test('gives way to models of its name, and keeps text inert', async () => {
    const text = '"</script>${x}\u2028*/';
    const Inner = modelOf({ a: [cv.IsInt()] }, { name: 'UserFields_' });
    const hints = Field({ title: text, example: { $date: text } });
    const User = modelOf(
      { [text]: [cv.IsInt({ groups: [text] }), hints], inner: [cv.ValidateNested(), Type(() => Inner)] },
      { name: 'User' },
    );
    const others = ['UserFields', 'FormDescription', 'Größe'].map((name) => modelOf({ a: [cv.IsInt()] }, { name }));
    const files = await generateModules([User, ...others].map((Model) => quietSchema(Model)));
    expect(files.get('index.ts')).toContain('export { User, UserFields__');
    expect(runGenerated('User', files).UserFields__).toEqual(describeFields(quietSchema(User)));
    expect(typeErrors(files)).toBe('');
  });
});

test('a schema that its holder has changed is described anew', () => {
  const schema = quietSchema(modelOf({ seats: [cv.IsInt(), cv.Max(4)] }));
  expect(describeFields(schema).fields[0].attributes.max).toBe(4);
  schema.properties.seats['x-validators'].find(({ type }) => type === 'max').args[0] = 6;
  expect(describeFields(schema).fields[0].attributes.max).toBe(6);
});
