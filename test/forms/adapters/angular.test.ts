import '../dom.js';
import { IsInt, Min } from 'class-validator';
import { asyncGroupValidators, groupValidator, setIssues } from '../../../src/forms/adapters/angular.js';
import { assignment, delayed, formFor, formOf, order, schemas, signup } from '../examples.js';
import { useProject } from '../recipes.js';

const project = useProject();
let ng;
beforeAll(() => {
  ng = project.load(`
    import '@angular/compiler';
    export * from './angular-reactive.ts';
    export * from './angular-signals.ts';
    export { IMAGE_CONFIG } from '@angular/common';
    export { runInInjectionContext } from '@angular/core';
    export { FormArray, FormControl, FormGroup, Validators } from '@angular/forms';
    export { createApplication } from '@angular/platform-browser';`);
});

function controlOf(value, options = undefined) {
  if (Array.isArray(value)) return new ng.FormArray(value.map((item) => controlOf(item)));
  if (typeof value !== 'object' || value === null) return new ng.FormControl(value);
  return new ng.FormGroup(
    Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, controlOf(inner)])),
    options,
  );
}
const errorsOf = (control) => Object.keys(control.errors ?? {});
const settled = () => new Promise((resolve) => setTimeout(resolve));
const { validator, form } = formFor(schemas.Signup);

test('the reactive recipe puts issues on controls, and takes null for a blank', () => {
  const send = jest.fn();
  ng.submit(send);
  expect(ng.form.controls.title.errors.isLength.message).toBe('title must be longer than or equal to 3 characters');
  expect([errorsOf(ng.form.get('window.opensAt')), errorsOf(ng.form.get('points'))]).toEqual([['isDate'], []]);
  expect(ng.form.status).toBe('INVALID');

  ng.form.patchValue(assignment);
  ng.submit(send);
  expect(ng.form.status).toBe('VALID');
  expect(send.mock.calls).toEqual([[assignment]]);
});

test("a change to one control settles another's issue, and other validators keep their errors", () => {
  const group = controlOf({ ...signup, passwordAgain: 'another one 1' }, groupValidator(validator));
  const again = group.get('passwordAgain');
  again.addValidators(ng.Validators.maxLength(3));
  again.updateValueAndValidity();
  expect(errorsOf(again)).toEqual(['maxlength', 'sameAs']);
  group.get('password').setValue('another one 1');
  expect(errorsOf(again)).toEqual(['maxlength']);
});

test('an issue without an enabled control stays on the nearest group', () => {
  const checkout = formFor(schemas.Checkout);
  const values = { lines: [{ sku: 'off' }, { sku: 'x' }], payment: { method: 'transfer' } };
  const group = controlOf(values, groupValidator(checkout.validator, { convert: checkout.form }));
  group.get('lines.0').disable();
  expect(errorsOf(group)).toContain('address.city.isLength');
  expect(errorsOf(group.get('payment'))).toEqual(['iban.isIBAN']);
  expect(['lines.0.sku', 'lines.1.sku'].map((path) => errorsOf(group.get(path)))).toEqual([[], ['matches']]);
  expect(errorsOf(controlOf(order, groupValidator(checkout.validator, { groups: ['none'] })))).toEqual([
    'unknownValue',
  ]);
});

test('a late answer counts only for the values that it was asked about', async () => {
  const answers = [];
  const slow = {
    validate: (input) => new Promise((resolve) => answers.push(() => resolve(validator.validate(input)))),
  };
  const group = controlOf({ ...signup, email: 'x' }, asyncGroupValidators(slow, { convert: form }));
  answers.pop()();
  await settled();
  expect([group.status, errorsOf(group.get('email'))]).toEqual(['INVALID', ['isEmail']]);

  group.get('name').setValue('A');
  group.patchValue(signup);
  expect(group.status).toBe('PENDING');
  for (const answer of answers.toReversed()) answer();
  await settled();
  expect([answers.length, group.status]).toEqual([2, 'VALID']);
  expect(() => controlOf(signup, groupValidator(delayed(validator)))).toThrow('Use asyncGroupValidators');
});

describe("a control's own asynchronous validator", () => {
  function withOwnCheck(name, options) {
    const group = controlOf({ account: signup }).get('account');
    group.setValidators(options.validators);
    group.setAsyncValidators(options.asyncValidators ?? null);
    const answers = [];
    group.get(name).setAsyncValidators(() => new Promise((resolve) => answers.push(resolve)));
    const answer = async (errors) => {
      await settled();
      for (const resolve of answers.splice(0)) resolve(errors);
      await settled();
    };
    return { group, control: group.get(name), answer };
  }
  const kinds = [
    ['at once', () => ({ validators: groupValidator(validator) })],
    ['later', () => asyncGroupValidators(delayed(validator))],
  ];

  describe.each(kinds)('beside a validator that answers %s', (_, options) => {
    test.each([true, false])("does not wipe the model's issue (emitEvent: %s)", async (emitEvent) => {
      const { group, control, answer } = withOwnCheck('email', options());
      control.setValue('x', { emitEvent });
      await answer(null);
      expect([group.parent.status, errorsOf(control)]).toEqual(['INVALID', ['isEmail']]);

      group.reset(signup, { emitEvent });
      await answer(null);
      expect([group.parent.status, errorsOf(control)]).toEqual(['VALID', []]);
    });

    test('has its say once a change elsewhere settles that issue', async () => {
      const { group, control, answer } = withOwnCheck('passwordAgain', options());
      control.setValue('another one 1');
      await answer(null);
      expect(errorsOf(control)).toEqual(['sameAs']);
      group.get('password').setValue('another one 1');
      expect(group.status).toBe('PENDING');
      await answer({ leaked: true });
      expect([group.status, errorsOf(control)]).toEqual(['INVALID', ['leaked']]);
    });
  });
});

test("a control's first error is the most useful one", () => {
  const { validator: rules } = formOf({ age: [IsInt(), Min(1)] });
  expect(errorsOf(controlOf({ age: 'two' }, groupValidator(rules)).get('age'))).toEqual(['isInt', 'min']);
});

test('a required control that is disabled or reset holds the form back', () => {
  const group = controlOf(signup, groupValidator(validator, { convert: form }));
  group.get('email').disable();
  expect([group.status, errorsOf(group)]).toEqual(['INVALID', ['email.isEmail']]);
  group.get('email').enable();
  expect(group.status).toBe('VALID');
  group.reset();
  expect([group.status, errorsOf(group.get('email'))]).toEqual(['INVALID', ['isEmail']]);
});

test("the server's issues show until the value changes", () => {
  const group = controlOf(signup, groupValidator(validator));
  setIssues(group, [{ path: ['email'], type: 'emailIsFree', message: 'taken', args: [] }]);
  expect([group.status, errorsOf(group.get('email'))]).toEqual(['INVALID', ['emailIsFree']]);
  group.get('email').setValue('other@example.com');
  expect(group.status).toBe('VALID');
});

test('the signal recipe places issues, even those below a parent that the model lacks', async () => {
  // Otherwise Angular looks for oversized images after the page has gone.
  const useValue = { disableImageSizeWarning: true, disableImageLazyLoadWarning: true };
  const app = await ng.createApplication({ providers: [{ provide: ng.IMAGE_CONFIG, useValue }] });
  const tree = ng.runInInjectionContext(app.injector, ng.checkoutFields);
  const messages = (field) =>
    field()
      .errors()
      .map(({ message }) => message);
  expect(messages(tree.lines[0].sku)).toEqual(['sku must look like TEA-0042']);
  expect(messages(tree)).toContain('city must be longer than or equal to 2 characters');

  tree().value.set({ ...structuredClone(order), note: '' });
  expect(tree().valid()).toBe(true);
  expect(ng.schema.check(tree().value()).value).toEqual(order);
  app.destroy();
});
