import type { AbstractControl, AsyncValidatorFn, ValidatorFn } from '@angular/forms';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Fields } from '../../runtime/run.js';
import type { Issue, Result } from '../../runtime/types.js';
import type { AnyValidator, SyncValidator } from '../validate-form.js';
import { distribute, replaceErrors } from './angular-controls.js';
import { checker, syncChecker, type AdapterOptions, type Checking } from './check.js';
import { standardSchemaOf } from './standard-schema.js';

export type { AdapterOptions };

/** A validator for the top `FormGroup`. Each issue becomes an error of its own control, under the rule's type. */
export function groupValidator<T>(
  validator: SyncValidator<T>,
  options?: AdapterOptions,
): ValidatorFn & Checking<Result<T>> {
  const check = syncChecker(
    validator,
    options,
    'groupValidator cannot wait for this validator. Use asyncGroupValidators.',
  );
  return Object.assign((group: AbstractControl) => distribute(group, check(group.value).issues), { check });
}

/** The top `FormGroup`'s options, for a validator that answers later. */
export function asyncGroupValidators<T>(
  validator: AnyValidator<T>,
  options?: AdapterOptions,
): { validators: ValidatorFn; asyncValidators: AsyncValidatorFn } & Checking<Promise<Result<T>>> {
  const ask = checker(validator, options);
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

/** Shows issues from elsewhere, such as `serverIssues`, until the form's value changes. */
export function setIssues(group: AbstractControl, issues: Issue[]): void {
  replaceErrors(group, distribute(group, issues));
}

/** A schema for `validateStandardSchema` in signal forms, which throw on an issue below a missing parent. */
export function signalSchema<T>(
  validator: SyncValidator<T>,
  options?: AdapterOptions,
): StandardSchemaV1<unknown, T> & Checking<Result<T>>;
export function signalSchema<T>(
  validator: AnyValidator<T>,
  options?: AdapterOptions,
): StandardSchemaV1<unknown, T> & Checking<Result<T> | Promise<Result<T>>>;
export function signalSchema<T>(
  validator: AnyValidator<T>,
  options?: AdapterOptions,
): StandardSchemaV1<unknown, T> & Checking<Result<T> | Promise<Result<T>>> {
  return standardSchemaOf(validator, options, withinValues);
}

/** Moves an issue up to the nearest value that is there. */
function withinValues(issue: Issue, values: unknown): Issue {
  let holder = values;
  const missing = issue.path.findIndex((key) => (holder = (holder as Fields | null)?.[key]) === undefined);
  return missing < 0 ? issue : { ...issue, path: issue.path.slice(0, missing) };
}
