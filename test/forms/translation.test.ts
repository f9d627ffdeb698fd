import { Type } from 'class-transformer';
import { IsDateString, IsInt, IsOptional, Length, ValidateNested } from 'class-validator';
import { fieldsOf, messageKeys, translateFields, validateForm } from '../../src/forms/index.js';
import { Field } from '../../src/index.js';
import { modelOf, validatorsOf } from '../support/parity.js';
import { formFor, formOf, schemas } from './examples.js';

class Place {
  @Length(2, 9) cityName: string;
  @Field({ title: 'No.' }) @IsInt() house_number: number;
}
class Trip {
  @ValidateNested() @Type(() => Place) from: Place;
  @ValidateNested() @Type(() => Place) stops: Place[];
}
const input = { from: { cityName: '', house_number: '1,5' }, stops: [{ cityName: '', house_number: 1 }] };
const wording = ({ issues }) => issues.map(({ message }) => message);

test("a message's label is the description's, from both kinds of validator", async () => {
  const { generated, client, schema } = await validatorsOf(Trip);
  const { form } = formFor(schema);
  const messages = { isLength: '$label', isInt: '$label', 'stops.cityName.$label': 'Halte' };
  const translated = translateFields(form, messages);
  const labels = translated.fields.flatMap((field) =>
    fieldsOf(translated, field.items ?? field).map(({ label }) => label),
  );
  expect(labels).toEqual(['City name', 'No.', 'Halte', 'No.']);
  for (const validator of [generated, client])
    expect(wording(validator.validate(input, { messages }))).toEqual(labels.slice(0, 3));
});

test("a field's entry comes first, then the rule's, then the server's text", () => {
  const { validator, form } = formOf(Trip);
  const messages = { isLength: '$property: $constraint1–$constraint2', 'stops.cityName.isLength': 'te kort' };
  expect(wording(validator.validate(input, { messages }))).toEqual([
    'cityName: 2–9',
    'house_number must be an integer number',
    'te kort',
  ]);
  const { issues } = validateForm(validator, form, input, { messages: { ambiguousNumber: '$label $value?' } });
  expect(issues[0].message).toBe('No. 1,5?');
});

test('the listed keys reach every message and every text', () => {
  const keys = messageKeys(Object.values(schemas));
  const messages = Object.fromEntries(Object.keys(keys).map((key) => [key, '✓']));
  for (const { validator, form } of Object.values(schemas).map(formFor)) {
    const bad = {
      lines: [{ quantity: 0.5 }, 1],
      payment: { method: 'card' },
      kind: 'company',
      points: '1,5',
      website: 1,
    };
    expect(new Set(wording(validateForm(validator, form, bad, { messages })))).toEqual(new Set(['✓']));
    const texts = JSON.stringify(translateFields(form, messages)).match(/"(label|description|placeholder)":"[^"]*"/g);
    expect(texts.filter((text) => !text.endsWith('"✓"'))).toEqual([]);
  }
  expect(keys).toMatchObject({
    max: '$property must not be greater than $constraint1',
    emailIsFree: '',
    'lines.sku.matches': '$property must look like TEA-0042',
    'handle.$description': 'It cannot be changed later.',
    'kind.$choice.Company': 'Company',
    'payment.method.$choice.card': 'Card',
  });
  expect(keys).not.toHaveProperty(['lines.quantity.max']);
  expect(messageKeys(schemas.Checkout, { perField: true })).toHaveProperty(['lines.quantity.max']);
});

test('the listed keys include the issues of reading a date and of clearing a number', () => {
  const { schema } = formOf({ day: [IsDateString()], seats: [IsOptional(), Type(() => Number), IsInt()] });
  expect(Object.keys(messageKeys(schema))).toEqual(expect.arrayContaining(['unreadableDate', 'clearedValue']));
});

test('models that all refer to each other have a list that ends', () => {
  const indexes = [...Array(10).keys()];
  const links = () =>
    indexes.map((index) => [`to${index}`, [IsOptional(), ValidateNested(), Type(() => models[index])]]);
  const models = indexes.map((index) => modelOf(Object.fromEntries(links()), { name: `Node${index}` }));
  const { schema, form } = formOf(models[0]);
  expect(messageKeys(schema)).toHaveProperty(['to1.to2.to3.$label']);
  expect(Object.keys(translateFields(form, { 'to1.to2.$label': 'x' }).models).length).toBeLessThan(20);
});
