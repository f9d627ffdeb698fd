import type { AbstractControl, AsyncValidatorFn, ValidationErrors, ValidatorFn } from '@angular/forms';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Fields } from '../../runtime/run.js';
import { own } from '../../runtime/shape.js';
import type { Issue, Result } from '../../runtime/types.js';
import type { AnyValidator, SyncValidator } from '../validate-form.js';
import { checker, splitIssues, syncChecker, type AdapterOptions, type Checking } from './check.js';
import { standardSchemaOf } from './standard-schema.js';

export type { AdapterOptions };

/** The errors that are ours to clear. A control's other validators keep theirs. */
const placed = /* @__PURE__ */ new WeakSet<object>();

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
  return Object.assign((group: AbstractControl) => distribute(group, check(group.value).issues, 0), { check });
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
    validators: (group) => distribute(group, [], 0),
    async asyncValidators(group) {
      const { value } = group as AbstractControl<unknown>;
      const { issues } = await check(value);
      return group.value === value ? distribute(group, issues, 0) : null;
    },
  };
}

/** Shows issues from elsewhere, such as `serverIssues`, until the form's value changes. */
export function setIssues(group: AbstractControl, issues: Issue[]): void {
  replaceErrors(group, distribute(group, issues, 0));
}

/** Sets the errors of every control below this one, and gives its own. */
function distribute(control: AbstractControl, issues: Issue[], depth: number): ValidationErrors | null {
  const { own: mine, below } = splitIssues(issues, depth);
  for (const [key, child] of childrenOf(control)) {
    replaceErrors(child, distribute(child, below.get(key) ?? [], depth + 1));
    below.delete(key);
  }
  // An issue without a control stays here, under a key such as `address.city.isLength`.
  const errors = [...mine, ...[...below.values()].flat()].map((issue): [string, Issue] => {
    placed.add(issue);
    return [[...issue.path.slice(depth), issue.type].join('.'), issue];
  });
  return errors.length > 0 ? Object.fromEntries(errors) : null;
}

/** By their keys in the value, which leaves out what is disabled. */
function childrenOf(control: AbstractControl): [string | number, AbstractControl][] {
  const { controls = {} } = control as { controls?: AbstractControl[] | Record<string, AbstractControl> };
  if (Array.isArray(controls)) return [...controls.filter(({ enabled }) => enabled).entries()];
  return Object.entries(controls).filter(([, { enabled }]) => enabled);
}

function replaceErrors(control: AbstractControl, ours: ValidationErrors | null): void {
  const before = Object.entries<object>(control.errors ?? {});
  const after = { ...Object.fromEntries(before.filter(([, error]) => !placed.has(error))), ...ours };
  const isSame = ([key, error]: [string, object]) => {
    const other = own<Issue>(after, key);
    return other === error || (placed.has(error) && other?.message === (error as Issue).message);
  };
  // Setting errors tells every subscriber, so it is done only for a change.
  if (before.length === Object.keys(after).length && before.every(isSame)) return;
  control.setErrors(Object.keys(after).length > 0 ? after : null);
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
