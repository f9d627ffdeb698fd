import { newElement } from '../dom.js';
import { once } from 'node:events';
import { Type } from 'class-transformer';
import * as cv from 'class-validator';
import express from 'express';
import { createFormControl } from 'react-hook-form';
import { withRemote } from 'rulecast/client';
import { schemaRouter } from 'rulecast/express';
import { Signup } from '../../../examples/models/signup.dto.js';
import { formResolver, resolver, toFieldErrors } from '../../../src/forms/adapters/react-hook-form.js';
import { modelOf } from '../../support/parity.js';
import { assignment, delayed, formFor, generatedFormOf, order, schemas, signup } from '../examples.js';

const checkout = formFor(schemas.Checkout);

async function submitted(options, disabled = []) {
  const outcome = {};
  const form = createFormControl(options);
  for (const name of disabled) form.register(name, { disabled: true });
  await form.handleSubmit(
    (body) => (outcome.body = body),
    (errors) => (outcome.errors = errors),
  )();
  return outcome;
}

test.each([
  ['at once', checkout.validator],
  ['later', delayed(checkout.validator)],
])('errors keep their types and places when the validator answers %s', async (_, validator) => {
  const defaultValues = { ...order, lines: [order.lines[0], { sku: 'x', quantity: 0.5 }] };
  const { errors } = await submitted({ resolver: resolver(validator), defaultValues, criteriaMode: 'all' });
  expect(Object.keys(errors.lines)).toEqual(['1']);
  expect(errors.lines[1].sku).toMatchObject({ type: 'matches', message: 'sku must look like TEA-0042' });
  expect(Object.keys(errors.lines[1].quantity.types)).toEqual(['isInt', 'min']);
});

test("a list's own issue is at its root, beside those of its items", async () => {
  const errorsFor = async (lines) =>
    (await submitted({ resolver: resolver(checkout.validator), defaultValues: { ...order, lines } })).errors;
  expect((await errorsFor([])).lines).toMatchObject({ type: 'arrayNotEmpty', root: { type: 'arrayNotEmpty' } });
  const { lines } = await errorsFor(Array.from({ length: 51 }, () => ({ sku: '' })));
  expect([lines.root.type, lines[50].sku.type]).toEqual(['arrayMaxSize', 'matches']);
});

test('an issue at the empty path holds the form back', async () => {
  const outcome = await submitted({
    resolver: resolver(checkout.validator, { groups: ['none'] }),
    defaultValues: order,
  });
  expect(outcome).toMatchObject({ errors: { root: { type: 'unknownValue' } } });
  expect(outcome.body).toBeUndefined();
});

test('NaN is a blank, and a Date is sent as text', async () => {
  const { validator, form } = formFor(schemas.Assignment);
  const window = { opensAt: new Date('2031-03-04T09:00Z'), closesAt: '2031-03-05T09:00' };
  const defaultValues = { ...assignment, points: NaN, window };
  const { body } = await submitted({
    resolver: resolver(validator, { convert: form, timeZone: 'Asia/Tokyo' }),
    defaultValues,
  });
  expect(body).toEqual({
    ...assignment,
    window: { opensAt: '2031-03-04T09:00:00.000Z', closesAt: '2031-03-05T00:00:00.000Z' },
  });
});

test("native validation shows the server's message", async () => {
  const form = createFormControl({
    resolver: resolver(checkout.validator),
    defaultValues: { ...order, address: { city: 'x' } },
    shouldUseNativeValidation: true,
  });
  const input = newElement('input');
  form.register('address.city').ref(input);
  await form.trigger();
  expect(input.validationMessage).toBe('city must be longer than or equal to 2 characters');
});

test("a remote check's issue arrives with its type", async () => {
  const remote = { models: ['Signup'], authorize: () => true };
  const server = express()
    .use(schemaRouter({ models: { Signup }, remote }))
    .listen(0, '127.0.0.1');
  try {
    await once(server, 'listening');
    const { validator, form } = formFor(schemas.Signup);
    const asking = withRemote(validator, { url: `http://127.0.0.1:${server.address().port}/Signup`, debounceMs: 0 });
    const defaultValues = { ...signup, email: 'taken@example.com', referralCode: '' };
    const { errors } = await submitted({ resolver: resolver(asking, { convert: form }), defaultValues });
    expect(errors).toEqual({ email: { type: 'emailIsFree', message: 'this email already has an account' } });
  } finally {
    server.close().closeAllConnections();
  }
});

test('toFieldErrors gives errors that the form can look up', () => {
  const errors = toFieldErrors([{ path: ['lines', 0, 'sku'], type: 'inStock', message: 'sold out', args: [] }]);
  expect(createFormControl({ errors }).getFieldState('lines.0.sku').error).toMatchObject({ type: 'inStock' });
});

test('a field shows its most useful issue', async () => {
  const { generated } = await generatedFormOf({
    n: [cv.IsInt(), cv.Min(1)],
    word: [cv.IsNotEmpty(), cv.Matches(/\d/)],
  });
  const { errors } = await submitted({ resolver: formResolver(generated), defaultValues: { n: 'two', word: '' } });
  expect([errors.n.type, errors.word.type]).toEqual(['isInt', 'isNotEmpty']);
});

test('an issue of a field named root holds the form back in releases that clear that key', async () => {
  const { generated } = await generatedFormOf({ root: [cv.IsInt()] });
  async function clearingRoot(...given) {
    const { values, errors } = await formResolver(generated)(...given);
    return { values, errors: Object.fromEntries(Object.entries(errors).filter(([name]) => name !== 'root')) };
  }
  const defaultValues = { root: 'x' };
  expect((await submitted({ resolver: formResolver(generated), defaultValues })).errors.root.type).toBe('isInt');
  expect(await submitted({ resolver: clearingRoot, defaultValues })).not.toHaveProperty('body');
});

test('a fetched record submits without its id, and with what was cleared', async () => {
  const validation = { whitelist: true, forbidNonWhitelisted: true };
  const model = { title: [cv.IsString()], note: [cv.IsOptional(), cv.IsString()] };
  const { generated } = await generatedFormOf(model, { validation });
  const initial = { id: 7, title: 'Tea', note: 'Green' };
  const outcome = await submitted({
    resolver: formResolver(generated, { initial }),
    defaultValues: { ...initial, note: '' },
  });
  expect(outcome).toStrictEqual({ body: { title: 'Tea', note: null } });
});

test('what is typed while a verdict is awaited is not submitted unchecked', async () => {
  const { generated, validator } = await generatedFormOf({ name: [cv.MinLength(2)], meta: [cv.IsObject()] });
  const later = delayed(validator);
  for (const each of [resolver(later), formResolver(generated.with({ validator: later }))]) {
    const form = createFormControl({ resolver: each, defaultValues: { name: 'Ada', meta: { a: 'checked' } } });
    const send = jest.fn();
    const submitting = form.handleSubmit((body) => send(body))();
    for (const name of ['name', 'meta.a']) form.setValue(name, 'x');
    await submitting;
    expect(send.mock.calls).toEqual([[{ name: 'Ada', meta: { a: 'checked' } }]]);
  }
});

describe('disabled fields', () => {
  const Place = modelOf({ city: [cv.IsOptional(), cv.IsString()] }, { name: 'Place' });
  const model = {
    name: [cv.IsString()],
    on: [cv.IsBoolean()],
    note: [cv.IsOptional(), cv.IsString()],
    place: [cv.IsDefined(), cv.ValidateNested(), Type(() => Place)],
    tags: [cv.IsString({ each: true })],
  };
  const defaultValues = { name: 'Ada', on: true, note: 'Hello', place: { city: 'Delft' }, tags: ['a', 'b'] };

  test.each([
    ['name', ['name']],
    ['on', ['on']],
    ['place.city', ['place']],
    ['tags.0', ['tags']],
    ['note', undefined],
  ])('the body is checked without %s', async (name, refused) => {
    const { generated, validator, form } = await generatedFormOf(model);
    for (const each of [formResolver(generated), resolver(validator), resolver(validator, { convert: form })]) {
      const { body, errors } = await submitted({ resolver: each, defaultValues }, [name]);
      expect(errors && Object.keys(errors)).toEqual(refused);
      expect(body).toEqual(refused ? undefined : { ...defaultValues, note: undefined });
    }
  });
});
