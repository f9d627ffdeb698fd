import { enter, newElement, submit } from '../dom.js';
import Ajv from 'ajv';
import { Type } from 'class-transformer';
import { IsArray, IsIn, IsInt, IsOptional, IsString, Min, ValidateNested } from 'class-validator';
import fc from 'fast-check';
import { act, createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { fitsShape } from '../../../src/forms/adapters/rjsf-match.js';
import { toUiSchema, toValidator } from '../../../src/forms/adapters/rjsf.js';
import { Field } from '../../../src/index.js';
import { en } from '../../../src/locales/index.js';
import { Contact, delayed, formFor, formOf, order, schemas, signup } from '../examples.js';
import { useProject } from '../recipes.js';

const project = useProject();
let Form, CheckoutForm, ajvValidator;
beforeAll(() => {
  ({ Form, CheckoutForm, ajvValidator } = project.load(`
    export * from './rjsf.tsx';
    export { default as Form } from '@rjsf/core';
    export { default as ajvValidator } from '@rjsf/validator-ajv8';`));
});

async function mount(component, props) {
  const page = newElement();
  await act(async () => createRoot(page).render(createElement(component, props)));
  return {
    page,
    texts: (selector) => Array.from(page.querySelectorAll(selector), (element) => element.textContent),
    fill: (id, value) => act(async () => enter(page.querySelector(`[id=root_${id}]`), value)),
    send: () => act(async () => submit(page.querySelector('form'))),
  };
}

function mountModel({ schema, validator, form }, props = {}) {
  return mount(Form, { schema, uiSchema: toUiSchema(form), validator: toValidator(validator), onError() {}, ...props });
}

test('the recipe renders labels, switches variant, shows issues and sends the body', async () => {
  const logged = jest.spyOn(console, 'error').mockImplementation(() => {});
  const sent = jest.fn();
  const { page, texts, fill, send } = await mount(CheckoutForm, { schema: schemas.Checkout, send: sent });
  expect(texts('#root_shipping option')).toEqual(expect.arrayContaining(['Standard', 'Express', 'Pickup']));
  expect(texts('label').join()).toMatch(/SKU.*Quantity.*Street and number.*City.*Card number.*Note for the courier/);
  expect(page.querySelector('#root_note').tagName).toBe('TEXTAREA');

  await send();
  expect(texts('#root_lines_0_sku__error li')).toEqual(['sku must look like TEA-0042']);
  expect(sent).not.toHaveBeenCalled();

  await fill('payment__oneof_select', '1');
  await fill('payment_iban', order.payment.iban);
  await fill('lines_0_sku', 'TEA-0042');
  await fill('lines_0_quantity', '2');
  for (const [name, value] of Object.entries(order.address)) await fill(`address_${name}`, value);
  await send();
  expect(sent.mock.calls).toEqual([[{ ...order, shipping: 'standard' }]]);
  // RJSF logs a refused submit, and nothing else is logged.
  expect(logged.mock.calls.map(([text]) => text)).toEqual(['Form validation failed']);
  logged.mockRestore();
});

test.each(Object.keys(schemas))('%s renders', async (name) => {
  const { page } = await mountModel(formFor(schemas[name]));
  expect(page.querySelectorAll('input').length).toBeGreaterThan(2);
  expect(page.querySelector('.unsupported-field, [type=email], [type=url]')).toBeNull();
});

test('a conditional field is required only under its condition', async () => {
  const isRequired = async (kind) =>
    (await mountModel(formFor(schemas.Signup), { formData: { kind } })).page.querySelector('#root_vatNumber').required;
  expect([await isRequired('personal'), await isRequired('company')]).toEqual([false, true]);
});

test.each(['Rulecast', 'Ajv'])("with %s's validator, each of several conditions follows the choice", async (maker) => {
  const props = maker === 'Ajv' ? { validator: ajvValidator } : {};
  const [contact, onSubmit] = [formOf(Contact), jest.fn()];
  expect(contact.schema.then.allOf).toHaveLength(2);
  const { page, fill, send, texts } = await mountModel(contact, { ...props, onSubmit });
  const required = () => Array.from(page.querySelectorAll('input[required]'), ({ id }) => id);
  expect([texts('label'), required()]).toEqual([['By*', 'Phone', 'Street'], []]);

  await fill('by', '0');
  expect(required()).toEqual(['root_phone']);
  await fill('by', '1');
  expect(required()).toEqual(['root_street']);
  await send();
  expect([texts('#root_phone__error li'), texts('#root_street__error li').length > 0]).toEqual([[], true]);
  await fill('street', 'Dam 1');
  await send();
  expect(onSubmit.mock.calls.map(([{ formData }]) => formData)).toEqual([{ by: 'post', street: 'Dam 1' }]);
});

test('a recursive model, an optional choice and an unknown widget render', async () => {
  class Topic {
    @Field({ widget: 'rich-text' }) @IsString() topicName;
    @IsOptional() @IsIn(['open', 'closed']) state;
    @IsOptional() @ValidateNested({ each: true }) @Type(() => Topic) children: Topic[];
  }
  const { texts } = await mountModel(formOf(Topic), { formData: { children: [{}] } });
  expect(texts('label')[0]).toBe('Topic name*');
  expect(texts('#root_state option')).toEqual(['', 'Open', 'Closed', '—']);
});

test('customValidate and transformErrors take part, and errors keep their types', async () => {
  const onError = jest.fn();
  const { send, texts } = await mountModel(formFor(schemas.Signup), {
    formData: { ...signup, email: 'x' },
    onError,
    transformErrors: (errors) => errors.map((error) => ({ ...error, message: `${error.name}!` })),
    customValidate: (_data, errors) => (errors.name.addError('taken'), errors),
  });
  await send();
  expect(onError.mock.calls[0][0].map(({ property }) => property)).toEqual(['.email', '.name']);
  expect(texts('#root_name__error li, #root_email__error li')).toEqual(['taken', 'isEmail!']);
});

test("customValidate sees and does what it would with Ajv's validator", () => {
  const { schema, validator } = formFor(schemas.Checkout);
  function run(rjsfValidator) {
    const seen = [];
    function customValidate(data, errors) {
      errors.lines[0].sku.addError('sold out');
      if (errors.address.city.__errors.length === 0) errors.address.city.addError('too far');
      errors.note.__errors.push(data.shipping.toUpperCase());
      seen.push(data, Object.keys(errors).sort(), [...errors.lines[0].sku.__errors]);
      return { ...errors, shipping: { __errors: ['returned'] } };
    }
    return { seen, errorSchema: rjsfValidator.validateFormData(order, schema, customValidate).errorSchema };
  }
  const [ours, theirs] = [run(toValidator(validator)), run(ajvValidator)];
  expect(ours.seen).toEqual(theirs.seen);
  expect(theirs.errorSchema).toMatchObject(ours.errorSchema);
  expect(Object.keys(ours.errorSchema).sort()).toEqual(['address', 'lines', 'note', 'shipping']);
  expect(ours.errorSchema.note.__errors).toEqual(['STANDARD']);
});

describe("customValidate gets the data that Ajv's validator fills in", () => {
  class Node {
    @IsString() title = 'untitled';
    @IsOptional() @IsArray() @IsString({ each: true }) tags;
    @IsArray() @IsInt({ each: true }) sizes;
    @IsOptional() @ValidateNested() @Type(() => Node) next: Node;
    @IsArray() @ValidateNested({ each: true }) @Type(() => Node) children: Node[];
  }
  const all = { ...schemas, Node: formOf(Node).schema, Contact: formOf(Contact).schema };
  const partly = [{}, { lines: [{}, {}], children: [{}], next: {}, payment: { method: 'transfer' } }, order, signup];
  test.each(Object.keys(all))('for %s', (name) => {
    function seenWith(validator, data) {
      let seen;
      validator.validateFormData(data, all[name], (filled, errors) => ((seen = filled), errors));
      return seen;
    }
    const ours = toValidator(formFor(all[name]).validator);
    for (const data of partly) expect(seenWith(ours, data)).toEqual(seenWith(ajvValidator, data));
  });
});

test('customValidate can refuse a field that has no value, and need return nothing', () => {
  const { schema, validator } = formFor(schemas.Signup);
  const refuse = (_data, errors) => void errors.extra.deep.addError('no');
  expect(toValidator(validator).validateFormData(signup, schema, refuse).errors).toMatchObject([
    { name: 'custom', property: '.extra.deep', message: 'no' },
  ]);
});

test("a field's errors start with the most useful, and none is said twice", () => {
  const { schema, validator } = formOf({ age: [IsInt(), Min(1)], code: [IsString(), IsIn(['a'])] });
  const { errors } = toValidator(validator, { messages: en }).validateFormData({ age: 'two' }, schema);
  expect(errors.map(({ message }) => message)).toEqual([
    'Age must be a whole number',
    'Age must be at least 1',
    'Code is required',
  ]);
});

test('an issue at the empty path holds the form back', async () => {
  const [checkout, onSubmit] = [formFor(schemas.Checkout), jest.fn()];
  const validator = toValidator(checkout.validator, { groups: ['none'] });
  const { page, send } = await mountModel(checkout, { validator, formData: order, onSubmit });
  await send();
  expect(onSubmit).not.toHaveBeenCalled();
  expect(page.textContent).toContain('an unknown value');
});

test('a validator that answers later is refused', () => {
  expect(() => toValidator(delayed(formFor(schemas.Signup).validator)).check({})).toThrow('RJSF cannot wait');
});

test('conditions are decided as Ajv decides them', () => {
  const value = fc.constantFrom('a', '', 0, 1, 1.5, true, null);
  const { condition } = fc.letrec((tie) => ({
    condition: fc.oneof(
      { maxDepth: 3 },
      fc.record({ const: value }),
      fc.record({ enum: fc.uniqueArray(value, { minLength: 1 }) }),
      fc.record({ type: fc.constantFrom('string', 'integer', 'object', 'null') }),
      fc.record({ not: tie('condition') }),
      fc.record({ anyOf: fc.tuple(tie('condition'), tie('condition')), allOf: fc.tuple(tie('condition')) }),
      fc.record({ properties: fc.record({ a: tie('condition') }), required: fc.subarray(['a']) }),
    ),
  }));
  const ajv = new Ajv({ strict: false });
  const data = fc.oneof(value, fc.record({ a: value }, { requiredKeys: [] }));
  fc.assert(
    fc.property(condition, data, (schema, input) => fitsShape(schema, input) === ajv.validate(schema, input)),
    { seed: 5, numRuns: 300 },
  );
});
