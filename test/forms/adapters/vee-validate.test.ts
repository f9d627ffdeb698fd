import { newElement } from '../dom.js';
import { useField, useForm } from 'vee-validate';
import { createApp } from 'vue';
import { toTypedSchema } from '../../../src/forms/adapters/vee-validate.js';
import { delayed, formFor, order, schemas } from '../examples.js';
import { useProject } from '../recipes.js';

const project = useProject();
const checkout = formFor(schemas.Checkout);

function inComponent(use) {
  let result;
  createApp({ setup: () => ((result = use()), () => null) }).mount(newElement());
  return result;
}

test('the recipe refuses with messages, and then sends the converted body', async () => {
  const { useCheckout } = project.load("export * from './use-checkout.ts'");
  const send = jest.fn();
  const { form, note, submit } = inComponent(() => useCheckout(send));
  form.setValues({ ...order, lines: [{ sku: 'TEA-0042', quantity: '0.5' }] });
  await submit();
  expect(form.errorBag.value).toEqual({
    'lines[0].quantity': ['quantity must be an integer number', 'quantity must not be less than 1'],
  });
  expect(send).not.toHaveBeenCalled();

  form.setFieldValue('lines[0].quantity', '2');
  note.value = '';
  await submit();
  expect(send.mock.calls).toEqual([[order]]);
});

test('a field hears of its issue from a validator that answers later, and knows that it is required', async () => {
  const validationSchema = toTypedSchema(delayed(checkout.validator), { convert: checkout.form });
  const [form, sku, note] = inComponent(() => [
    useForm({ validationSchema }),
    useField('lines.0.sku'),
    useField('note'),
  ]);
  sku.value.value = 'x';
  await form.validate();
  expect(sku.errorMessage.value).toBe('sku must look like TEA-0042');
  expect([sku.meta.required, note.meta.required]).toEqual([true, false]);
});

test('an issue at the empty path holds the form back', async () => {
  const validationSchema = toTypedSchema(checkout.validator, { groups: ['none'] });
  const [send, refused] = [jest.fn(), jest.fn()];
  await inComponent(() => useForm({ validationSchema, initialValues: order })).handleSubmit(send, refused)();
  expect(send).not.toHaveBeenCalled();
  expect(refused.mock.calls[0][0].errors).toEqual({ '': 'an unknown value was passed to the validate function' });
});
