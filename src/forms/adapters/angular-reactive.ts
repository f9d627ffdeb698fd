import type { AbstractControl, AsyncValidatorFn, ValidatorFn } from '@angular/forms';
import type { Issue, Result } from '../../runtime/types.js';
import { RulecastError } from '../../schema/error.js';
import type { AnyForm, Form } from '../form.js';
import type { AnyValidator, SyncValidator, Verdict } from '../judge.js';
import { distribute, replaceErrors } from './angular-controls.js';
import { checker, type AdapterOptions, type Checking } from './check.js';
import { formChecker, type LiveOptions } from './form-check.js';

type GroupValidator<T> = ValidatorFn & Checking<Result<T>>;
type GroupOptions<T> = { validators: ValidatorFn; asyncValidators: AsyncValidatorFn } & Checking<Promise<Result<T>>>;

/**
 * The top `FormGroup`'s validator for a generated form, such as `signupForm`. Each issue becomes an error of its own
 * control, under the rule's type.
 */
export function formValidator<T>(form: Form<T>, options?: LiveOptions): GroupValidator<T> {
  return atOnce(formChecker(form, options), 'formValidator cannot wait for this form. Use formAsyncValidators.');
}

/** The top `FormGroup`'s options, for a generated form whose validator answers later. */
export function formAsyncValidators<T>(form: AnyForm<T>, options?: LiveOptions): GroupOptions<T> {
  return later(formChecker(form, options));
}

/** `formValidator` for any validator. It bundles the conversion of every kind of field. */
export function groupValidator<T>(validator: SyncValidator<T> | Form<T>, options?: AdapterOptions): GroupValidator<T> {
  return atOnce(
    checker(validator, options),
    'groupValidator cannot wait for this validator. Use asyncGroupValidators.',
  );
}

/** `formAsyncValidators` for any validator. It bundles the conversion of every kind of field. */
export function asyncGroupValidators<T>(
  validator: AnyValidator<T> | AnyForm<T>,
  options?: AdapterOptions,
): GroupOptions<T> {
  return later(checker(validator, options));
}

/** Shows issues from elsewhere, such as `serverIssues`, until the form's value changes. */
export function setIssues(group: AbstractControl, issues: Issue[]): void {
  replaceErrors(group, distribute(group, issues));
}

function atOnce<T>(ask: (values: unknown) => Verdict<T>, refusal: string): GroupValidator<T> {
  function check(values: unknown): Result<T> {
    const result = ask(values);
    if ('then' in result) throw new RulecastError(refusal);
    return result;
  }
  return Object.assign((group: AbstractControl) => distribute(group, check(group.value).issues), { check });
}

function later<T>(ask: (values: unknown) => Verdict<T>): GroupOptions<T> {
  const check = async (values: unknown) => ask(values);
  return {
    check,
    // Angular starts no asynchronous validator while an earlier answer's errors are there.
    validators: (group) => distribute(group, []),
    async asyncValidators(group) {
      const { value } = group as AbstractControl<unknown>;
      const { issues } = await check(value);
      return group.value === value ? distribute(group, issues) : null;
    },
  };
}
