// The generated form, such as `signupForm`.
import { Type } from 'class-transformer';
import * as cv from 'class-validator';
import fc from 'fast-check';
import { Assignment } from '../../examples/models/assignment.dto.js';
import { Checkout } from '../../examples/models/checkout.dto.js';
import { Profile } from '../../examples/models/profile.dto.js';
import { Signup } from '../../examples/models/signup.dto.js';
import { generateModules } from '../../src/codegen/index.js';
import { validateForm } from '../../src/forms/index.js';
import { modelOf, quietSchema } from '../support/parity.js';
import { assignment, delayed, generatedFormOf, order, signup, summary } from './examples.js';

test.each([
  [Signup, signup],
  [Checkout, order],
  [Assignment, assignment],
  [Profile, { handle: 'ada', displayName: 'Ada' }],
])('it converts as the descriptions do (%#)', async (Model, valid) => {
  const { form, check } = await generatedFormOf(Model, { validation: { strictGroups: true } });
  const leaf = fc.constantFrom(
    '',
    ' ',
    '2',
    'on',
    '1,5',
    '3/4/2031',
    'card',
    'TEA-0042',
    null,
    undefined,
    NaN,
    2,
    false,
  );
  const like = (value) => {
    if (Array.isArray(value)) return fc.array(fc.oneof(leaf, like(value[0])), { maxLength: 3 });
    if (typeof value !== 'object') return fc.oneof(leaf, fc.constant(value));
    return fc.record(Object.fromEntries(Object.entries(value).map(([key, it]) => [key, like(it)])), {
      requiredKeys: [],
    });
  };
  const values = like({ ...Object.fromEntries(form.fields.map(({ name }) => [name, ''])), ...valid });
  const options = fc.record({
    initial: fc.constantFrom(undefined, valid),
    locale: fc.constantFrom(undefined, 'de-DE'),
    groups: Model === Profile ? fc.subarray(['create', 'update']) : fc.constant(undefined),
  });
  expect(check(valid).valid).toBe(true);
  fc.assert(
    fc.property(values, options, (given, chosen) => void check(given, chosen)),
    { seed: 5, numRuns: 200 },
  );
});

test('it is a Standard Schema that gives the body, or the most useful issue first', async () => {
  const { generated, validator } = await generatedFormOf({ age: [cv.IsInt(), cv.Min(1)] });
  const { validate } = generated.with({ locale: 'de-DE' })['~standard'];
  expect(validate({ age: '1.000' })).toEqual({ value: { age: 1000 } });
  expect(summary(validate({ age: 'two' }).issues)).toEqual(['age isInt', 'age min']);
  const later = generated.with({ validator: delayed(validator) });
  await expect(later['~standard'].validate({ age: '2' })).resolves.toEqual({ value: { age: 2 } });
});

test('validateForm gives it flat names, and its defaults', async () => {
  const { generated } = await generatedFormOf({ sizes: [cv.IsNumber({}, { each: true })] });
  const data = new URLSearchParams('sizes=1,5&sizes=2');
  expect(validateForm(generated.with({ locale: 'de-DE' }), data).value).toEqual({ sizes: [1.5, 2] });
  expect(() => generated.check(data)).toThrow('validateForm');
});

test('an unknown locale is no guess, and a malformed one throws', async () => {
  const { generated } = await generatedFormOf({ size: [cv.IsNumber()] });
  expect(summary(generated.check({ size: '1,234' }, { locale: 'xx' }).issues)).toEqual(['size ambiguousNumber']);
  expect(() => generated.check({ size: '1' }, { locale: 'de_DE' })).toThrow('locale');
});

test('models may hold each other, and values that do so are refused', async () => {
  class Folder {
    @cv.IsInt() size: number;
    @cv.IsOptional() @cv.ValidateNested() @Type(() => Owner) owner;
  }
  class Owner {
    @cv.IsArray() @cv.ValidateNested({ each: true }) @Type(() => Folder) folders: Folder[];
  }
  const { generated, check } = await generatedFormOf(Folder);
  const values = { size: '1', owner: { folders: [{ size: '2' }] } };
  expect(check(values).value).toEqual({ size: 1, owner: { folders: [{ size: 2 }] } });
  values.owner.folders.push(values);
  expect(summary(validateForm(generated, values).issues)).toEqual([' exception']);
});

test("its name gives way to a model's", async () => {
  const schemas = ['User', 'userForm'].map((name) => quietSchema(modelOf({ a: [cv.IsInt()] }, { name })));
  expect((await generateModules(schemas)).get('index.ts')).toMatch(/\buserForm_ .*User\.form\.js/);
});

test('no JSON makes it throw', async () => {
  const { generated } = await generatedFormOf(Checkout);
  const { generated: dated } = await generatedFormOf(Assignment);
  const key = fc.constantFrom(
    ...'lines quantity payment method address note points window opensAt valueOf toString toJSON length __proto__'.split(
      ' ',
    ),
  );
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('', 'card', '2', 2, true, null),
      fc.array(tie('json'), { maxLength: 2 }),
      fc.dictionary(key, tie('json'), { maxKeys: 3, noNullPrototype: true }),
    ),
  }));
  const property = fc.property(json, json, (values, initial) => {
    for (const form of [generated, dated]) expect(form.check(values, { initial }).issues).toBeInstanceOf(Array);
  });
  fc.assert(property, { seed: 6, numRuns: 2000 });
});
