import '../dom.js';
import { asyncGroupValidators, groupValidator, setIssues } from '../../../src/forms/adapters/angular.js';
import { assignment, delayed, formFor, order, schemas, signup } from '../examples.js';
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
  const tree = ng.runInInjectionContext(app.injector, ng.checkoutForm);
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
