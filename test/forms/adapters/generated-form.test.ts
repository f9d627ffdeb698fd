// The adapters that take a generated form, in the real libraries.
import { newElement } from '../dom.js';
import { useField, useForm } from 'vee-validate';
import { createApp, ref } from 'vue';
import { de, en } from '../../../src/locales/index.js';
import { delayed, order, signup } from '../examples.js';
import { useProject } from '../recipes.js';

const project = useProject();
let app;
beforeAll(() => {
  app = project.load(`
    import '@angular/compiler';
    export * from './generated/index.ts';
    export * from 'rulecast/angular';
    export { formTypedSchema } from 'rulecast/vee-validate';
    export { IMAGE_CONFIG } from '@angular/common';
    export { runInInjectionContext, signal } from '@angular/core';
    export { FormControl, FormGroup } from '@angular/forms';
    export * as signals from '@angular/forms/signals';
    export { createApplication } from '@angular/platform-browser';`);
});
const record = { ...order, id: 7, note: 'Ring twice' };
const cleared = { ...order, note: null };

test.each([
  ['angular', 'formValidator, formAsyncValidators, formSignalSchema, setIssues', 'groupValidator'],
  ['vee-validate', 'formTypedSchema', 'toTypedSchema'],
])('rulecast/%s bundles only the conversion that a form needs', (entry, names, general) => {
  const bundle = (imported) =>
    project.bundle(
      `export { ${imported} } from 'rulecast/${entry}'; export { signupForm } from './generated/index.ts'`,
      { format: 'esm', minify: true },
    );
  expect(bundle(names)).not.toMatch(/ambiguousDate|ambiguousNumber/);
  expect(bundle(general)).toMatch(/ambiguousDate/);
});

describe('Angular reactive forms', () => {
  const groupOf = (values, options) =>
    new app.FormGroup(
      Object.fromEntries(Object.entries(values).map(([key, value]) => [key, new app.FormControl(value)])),
      options,
    );

  test('edit a record that loads after the form is made', () => {
    let initial;
    const validator = app.formValidator(app.checkoutForm, () => ({ initial }));
    const group = groupOf({ id: null, lines: null, address: null, payment: null, note: '' }, validator);
    expect(group.status).toBe('INVALID');
    group.reset((initial = record));
    group.get('note').setValue('');
    expect([group.status, validator.check(group.value).value]).toEqual(['VALID', cleared]);
  });

  test('wait only through formAsyncValidators', async () => {
    const later = app.signupForm.with({ validator: delayed(app.Signup), messages: en });
    expect(() => groupOf(signup, app.formValidator(later))).toThrow('Use formAsyncValidators');
    const group = groupOf({ ...signup, email: '' }, app.formAsyncValidators(later));
    expect(group.status).toBe('PENDING');
    await new Promise((resolve) => setTimeout(resolve));
    expect(group.get('email').errors.isEmail.message).toBe('Email is required');
  });
});

describe('Angular signal forms', () => {
  let angular;
  beforeAll(async () => {
    // Otherwise Angular looks for oversized images after the page has gone.
    const useValue = { disableImageSizeWarning: true, disableImageLazyLoadWarning: true };
    angular = await app.createApplication({ providers: [{ provide: app.IMAGE_CONFIG, useValue }] });
  });
  afterAll(() => angular.destroy());

  function treeOf(values, schema, more = (_path) => {}) {
    return app.runInInjectionContext(angular.injector, () =>
      app.signals.form(app.signal(values), (path) => {
        app.signals.validateStandardSchema(path, schema);
        more(path);
      }),
    );
  }
  const messagesOf = (field) =>
    field()
      .errors()
      .map(({ message }) => message);

  test('follow a signal in the options, and edit a record', () => {
    const messages = app.signal(en);
    const schema = app.formSignalSchema(app.checkoutForm, () => ({ initial: record, messages: messages() }));
    const tree = treeOf(
      { ...structuredClone(record), note: '', lines: [{ sku: 'TEA-0042', quantity: 'two' }] },
      schema,
    );
    expect(messagesOf(tree.lines[0].quantity)[0]).toBe('Quantity must be a whole number');
    messages.set(de);
    expect([messagesOf(tree.lines[0].quantity)[0], messagesOf(tree)]).toEqual([
      'Quantity muss eine ganze Zahl sein',
      [],
    ]);
    tree.lines[0].quantity().value.set('2');
    expect([tree().valid(), schema.check(tree().value()).value]).toEqual([true, cleared]);
  });

  describe.each([
    ['at once', () => app.signupForm],
    ['later', () => app.signupForm.with({ validator: delayed(app.Signup) })],
  ])('with a validator that answers %s', (_, formOf) => {
    test.each(['disabled', 'hidden', 'readonly'])('do not submit while a %s field has an issue', async (state) => {
      const isSkipped = app.signal(false);
      const skip = (path) => app.signals[state](path.email, () => isSkipped());
      const tree = treeOf({ ...signup, email: 'x' }, app.formSignalSchema(formOf()), skip);
      const send = jest.fn();
      async function submit() {
        messagesOf(tree);
        await angular.whenStable();
        await app.signals.submit(tree, send);
        return [messagesOf(tree), messagesOf(tree.email), send.mock.calls.length];
      }
      expect(await submit()).toEqual([[], ['email must be an email'], 0]);
      isSkipped.set(true);
      expect(await submit()).toEqual([['email must be an email'], [], 0]);
      tree.email().value.set(signup.email);
      expect(await submit()).toEqual([[], [], 1]);
    });
  });
});

describe('vee-validate', () => {
  function inComponent(use) {
    let result;
    createApp({ setup: () => ((result = use()), () => null) }).mount(newElement());
    return result;
  }

  test('edits a record that a reset brings, and refuses a form that is reset to nothing', async () => {
    const initial = ref();
    const validationSchema = app.formTypedSchema(app.checkoutForm, () => ({ initial: initial.value, messages: en }));
    const form = inComponent(() => useForm({ validationSchema }));
    const [send, refused] = [jest.fn(), jest.fn()];
    const submit = form.handleSubmit((body) => send(body), refused);
    form.resetForm({ values: (initial.value = record) });
    form.setFieldValue('note', '');
    await submit();
    form.resetForm({ values: { address: { city: '' } } }, { force: true });
    await submit();
    expect(send.mock.calls).toEqual([[cleared]]);
    expect(refused.mock.calls[0][0].errors).toMatchObject({ 'address.city': 'City is required' });
  });

  test('submits the values that were checked, though they change while the answer is awaited', async () => {
    let form;
    const validate = async (input) => {
      if (form.isSubmitting.value) form.setFieldValue('email', 'x', false);
      return app.Signup.validate(input);
    };
    const validationSchema = app.formTypedSchema(app.signupForm.with({ validator: { validate } }));
    form = inComponent(() => useForm({ validationSchema, initialValues: signup }));
    const send = jest.fn();
    await form.validate();
    await form.validate({ mode: 'silent' });
    await form.handleSubmit((body) => send(body))();
    expect([form.values.email, send.mock.calls]).toEqual(['x', [[signup]]]);
  });

  test('knows which fields are required', () => {
    const names = ['lines[0].sku', 'address.city', 'payment.iban', 'lines', 'note', 'lines[0].other'];
    const fields = inComponent(() => {
      useForm({ validationSchema: app.formTypedSchema(app.checkoutForm) });
      return names.map((name) => useField(name));
    });
    expect(fields.map(({ meta }) => meta.required)).toEqual([true, true, true, true, false, false]);
  });
});
