// The recipes that need no adapter of their own, and the types of all of them.
import { newElement } from './dom.js';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Actions, coreReducer, errorAt, Generate, Resolve } from '@jsonforms/core';
import { FieldApi, FormApi } from '@tanstack/form-core';
import { plainToInstance } from 'class-transformer';
import { validate } from 'class-validator';
import express from 'express';
import { Checkout } from '../../examples/models/checkout.dto.js';
import { formSchema } from '../../src/forms/index.js';
import { assignment, Contact, delayed, formFor, formOf, order, schemas, signup, summary } from './examples.js';
import { recipes, root, useProject } from './recipes.js';

const project = useProject();

test('a test runs each recipe', () => {
  const files = readdirSync(__dirname, { recursive: true }).filter((name) => name.endsWith('.test.ts'));
  const tests = files.map((name) => readFileSync(join(__dirname, name), 'utf8')).join();
  expect([...recipes.keys()].filter((name) => !tests.includes(`export * from './${name}'`))).toEqual([]);
});

test('the recipes compile without casts, and wrong uses do not', () => {
  expect([...recipes.values()].join().replace(/\/\*.*?\*\/|\/\/.*/g, '')).not.toMatch(/\bas\b|\bany\b|@ts-/);
  project.write('wrong-uses.ts', readFileSync(join(__dirname, 'wrong-uses.ts'), 'utf8'));
  const compilerOptions = {
    strict: true,
    noUncheckedIndexedAccess: true,
    skipLibCheck: true,
    module: 'preserve',
    target: 'es2022',
    jsx: 'react-jsx',
    types: [],
    noEmit: true,
  };
  project.write('tsconfig.json', JSON.stringify({ compilerOptions, include: ['*.ts', '*.tsx'] }));
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  const { status, stdout } = spawnSync(process.execPath, [tsc], { cwd: project.folder, encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});

test('descriptions are in a bundle only when it imports them', () => {
  const bundle = (name) =>
    project.bundle(`export { ${name} } from './generated/index.ts'`, { format: 'esm', minify: true });
  for (const name of Object.keys(schemas)) {
    expect(bundle(name)).not.toMatch(/kind:"text"/);
    expect(bundle(`${name}Fields`)).toMatch(/kind:"text"/);
    expect(bundle(`${name}Fields`)).not.toMatch(/must be|cannot be processed/);
  }
});

test('a page holds the conversion of its own fields, and no other', () => {
  const bundle = (code) => project.bundle(code, { format: 'esm', minify: true });
  const page = (name) =>
    bundle(`import { formResolver } from 'rulecast/react-hook-form';
      import { ${name} } from './generated/index.ts'; export default formResolver(${name});`);
  const parts = (code) =>
    ['invalidDate', 'inexactNumber', 'ambiguousValue', '$ACTION_'].filter((it) => code.includes(it));
  expect(parts(bundle("export { Assignment } from './generated/index.ts'"))).toEqual([]);
  expect(parts(page('signupForm'))).toEqual(['$ACTION_']);
  expect(parts(page('checkoutForm'))).toEqual(['inexactNumber', '$ACTION_']);
  expect(parts(page('assignmentForm'))).toEqual(['invalidDate', 'inexactNumber', '$ACTION_']);
});

test.each(['forms', 'react-hook-form', 'rjsf', 'angular', 'vee-validate'])('rulecast/%s loads no library', (entry) => {
  const names = entry === 'forms' ? '{ fieldState, formSchema, serverIssues, translateFields, validateForm }' : '*';
  const external = ['@angular/*', '@rjsf/*', 'react*', 'vee-validate'];
  const code = project.bundle(`export ${names} from 'rulecast/${entry}'`, { format: 'esm', external });
  expect(code).not.toMatch(/^import |node_modules\/(?!rulecast)/m);
});

describe('TanStack Form', () => {
  // It polls for its developer tools for longer than these tests run.
  beforeAll(() => void jest.spyOn(globalThis, 'setInterval').mockReturnValue(0));
  afterAll(() => void jest.restoreAllMocks());

  const fieldOf = (form, name) => {
    form.mount();
    const field = new FieldApi({ form, name });
    field.mount();
    return field;
  };
  const messagesOf = (field) => field.state.meta.errors.map(({ message }) => message);

  test('takes a validator as it is', async () => {
    const send = jest.fn();
    const form = new FormApi({
      defaultValues: { handle: '', displayName: 'Ada' },
      validators: { onChange: formFor(schemas.Profile).validator.with({ groups: ['create'] }) },
      onSubmit: ({ value }) => send(value),
    });
    const handle = fieldOf(form, 'handle');
    await form.handleSubmit();
    expect(messagesOf(handle)).toEqual(['handle must be 3 to 20 small letters, digits or _']);
    handle.handleChange('ada');
    await form.handleSubmit();
    expect(send.mock.calls).toEqual([[{ handle: 'ada', displayName: 'Ada' }]]);
  });

  test('takes a generated form, which converts', async () => {
    const send = jest.fn();
    const form = project.load("export * from './tanstack.ts'").newAssignment(send);
    const points = fieldOf(form, 'points');
    for (const [name, value] of Object.entries(assignment)) form.setFieldValue(name, value);
    points.handleChange('1,5');
    expect(messagesOf(points)).toEqual([expect.stringContaining('more than one way')]);
    points.handleChange('15');
    await form.handleSubmit();
    expect(send.mock.calls).toEqual([[{ ...assignment, points: 15 }]]);
  });

  test('is held back by an issue that has no input, also after a reset', async () => {
    const { validator, form: convert } = formFor(schemas.Checkout);
    const onSubmit = jest.fn();
    const validators = { onChange: formSchema(validator, { convert }) };
    const form = new FormApi({ defaultValues: { ...order, address: undefined }, validators, onSubmit });
    form.mount();
    await form.handleSubmit();
    form.reset();
    await form.handleSubmit();
    expect(onSubmit).not.toHaveBeenCalled();
    form.reset(order);
    await form.handleSubmit();
    expect(onSubmit).toHaveBeenCalledTimes(1);
  });

  test('waits for a validator that answers later', async () => {
    const onSubmitAsync = formSchema(delayed(formFor(schemas.Checkout).validator));
    const form = new FormApi({ defaultValues: { ...order, lines: [{ sku: '' }] }, validators: { onSubmitAsync } });
    const sku = fieldOf(form, 'lines[0].sku');
    await form.handleSubmit();
    expect(messagesOf(sku)).toEqual(['sku must look like TEA-0042']);
  });
});

describe('JSON Forms', () => {
  const stateOf = ({ data, schema, uischema = Generate.uiSchema(schema), ...options }) =>
    coreReducer(undefined, Actions.init(data, schema, uischema, options));

  test.each([
    ['Signup', signup],
    ['Checkout', order],
    ['Assignment', assignment],
    ['Profile', { displayName: 'Ada' }],
  ])('takes the schema of %s as it is', (name, data) => {
    const state = stateOf({ data, schema: schemas[name] });
    expect(state.errors).toEqual([]);
    expect(state.uischema.elements).toHaveLength(Object.keys(schemas[name].properties).length);
    expect(stateOf({ data: {}, schema: schemas[name] }).errors).not.toEqual([]);
  });

  test('lays out a model with several conditions, and applies each', () => {
    const { schema } = formOf(Contact);
    const failing = (data) => {
      const state = stateOf({ data, schema });
      const controls = state.uischema.elements.map(({ scope }) => [scope, Resolve.schema(schema, scope, schema)]);
      expect(controls.map(([, { type }]) => [type].flat()[0])).toEqual(['string', 'string', 'string']);
      const names = controls.map(([scope, property]) => [scope.split('/').at(-1), property]);
      return names.filter(([name, property]) => errorAt(name, property)(state).length > 0).map(([name]) => name);
    };
    expect(failing({ by: 'none', phone: '1' })).toEqual([]);
    expect(failing({ by: 'phone', phone: '1' })).toEqual(['phone']);
    expect(failing({ by: 'post', phone: '1' })).toEqual(['street']);
  });

  test("shows the server's messages through the recipe", () => {
    const { signupProps } = project.load("export * from './json-forms.ts'");
    const state = stateOf(signupProps(schemas.Signup, { ...signup, passwordAgain: 'x' }));
    const titles = state.uischema.elements.map(({ scope }) => Resolve.schema(state.schema, scope, state.schema).title);
    expect(titles).toEqual(formFor(schemas.Signup).form.fields.map(({ label }) => label));
    const errors = errorAt('passwordAgain', schemas.Signup.properties.passwordAgain)(state);
    expect(errors.map(({ message }) => message)).toEqual(['passwordAgain must be the same as password']);
  });

  test('sends only what was checked, although its own errors are empty', () => {
    const { signupProps, submit } = project.load("export * from './json-forms.ts'");
    const send = jest.fn();
    for (const data of [undefined, {}, { ...signup, email: 'x' }, { ...signup, referralCode: '' }]) {
      const state = stateOf(signupProps(schemas.Signup, data));
      expect(state.errors).toEqual([]);
      submit(state.data, send);
    }
    expect(send.mock.calls).toEqual([[signup]]);
  });
});

test('a plain form is checked, sent and refused', async () => {
  const received = [];
  const app = express().post('/', express.json(), async ({ body }, response) => {
    received.push(structuredClone(body));
    if (body.note) body.lines[0].quantity = 0;
    const errors = await validate(plainToInstance(Checkout, body));
    response.status(errors.length > 0 ? 400 : 201).json({ errors });
  });
  const server = app.listen(0, '127.0.0.1');
  try {
    await once(server, 'listening');
    const { placeOrder } = project.load("export * from './plain-form.ts'");
    async function place(changes) {
      const data = new FormData();
      const values = { 'lines[0].sku': 'TEA-0042', 'lines[0].quantity': '2', note: '', ...changes };
      for (const [name, value] of Object.entries(values)) data.set(name, value);
      for (const part of ['address', 'payment'])
        for (const [name, value] of Object.entries(order[part])) data.set(`${part}.${name}`, value);
      return summary(await placeOrder(`http://127.0.0.1:${server.address().port}/`, data));
    }
    expect(await place({ 'lines[0].quantity': '1,000' })).toEqual(['lines.0.quantity max']);
    expect(await place({})).toEqual([]);
    expect(received).toEqual([order]);
    expect(await place({ note: 'refuse this' })).toEqual(['lines.0.quantity min']);
  } finally {
    server.close().closeAllConnections();
  }
});

test('a form renders from its descriptions', () => {
  const { render } = project.load("export * from './render.ts'");
  const form = newElement('form');
  render(form, {});
  expect(form.elements.vatNumber).toBeUndefined();
  expect([form.elements.password.type, form.elements.name.minLength]).toEqual(['password', 2]);
  render(form, { kind: 'company' });
  expect(form.elements.vatNumber.parentNode.textContent).toBe('VAT number *');
});

test('a catalogue words issues and descriptions', () => {
  const { validator, fields, untranslated } = project.load("export * from './dutch.ts'");
  const { issues } = validator.validate({
    ...order,
    lines: [{ quantity: 100 }],
    address: { ...order.address, city: '' },
  });
  expect(issues.map(({ message }) => message)).toEqual([
    'Een artikelnummer ziet eruit als TEA-0042',
    'Quantity is hoogstens 99',
    'Plaats moet 2 tot 80 tekens hebben',
  ]);
  expect(fields.fields[1].choices.map(({ label }) => label)).toEqual(['Standard', 'Express', 'Afhalen']);
  expect(untranslated([schemas.Checkout])).toContain('shipping.$choice.Express');
  expect(untranslated([schemas.Checkout])).not.toContain('shipping.$choice.Pickup');
});
