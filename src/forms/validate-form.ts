import type { FormDescription } from '../runtime/description.js';
import { isWanted } from '../runtime/select.js';
import type { Deferred, Issue, Result, ValidateOptions } from '../runtime/types.js';
import { forGroups } from './lookup.js';
import type { BodyOptions } from './values/body.js';
import { convert } from './values/convert.js';

export interface FormOptions extends ValidateOptions, BodyOptions {}

/** A generated validator, or one from `fromSchema`. */
export interface SyncValidator<T> {
  validate(input: unknown, options?: ValidateOptions): Result<T>;
}

/** A validator that may answer later, as one from `withRemote` does. */
export interface AnyValidator<T> {
  validate(input: unknown, options?: ValidateOptions): Result<T> | Promise<Result<T>>;
}

/** Converts a form's values and validates the body, which is the result's `value`. Paths are the form's. */
export function validateForm<T>(
  validator: SyncValidator<T>,
  form: FormDescription,
  values: unknown,
  options?: FormOptions,
): Result<T>;
export function validateForm<T>(
  validator: AnyValidator<T>,
  form: FormDescription,
  values: unknown,
  options?: FormOptions,
): Result<T> | Promise<Result<T>>;
export function validateForm<T>(
  validator: AnyValidator<T>,
  form: FormDescription,
  values: unknown,
  options: FormOptions = {},
) {
  const groups = options.groups ?? form?.groups;
  const { body, issues: unread, inForm } = convert(forGroups(form, groups), values, options);
  const problems = unread.filter(({ path }) => isWanted(path, options.fields, path.length === 0));
  // Rules would only complain that the text is no number, which hides the cause.
  const explained = new Set(
    problems.flatMap(({ path }) => [path, path.slice(0, path.findLastIndex(isName) + 1)].map(keyOf)),
  );
  const isExplained = ({ path }: Issue) => explained.has(keyOf([])) || explained.has(keyOf(path));

  // `fields` are the form's paths. Where the body's differ, they are applied afterwards.
  const asked = { ...options, ...(groups && { groups }), ...(inForm && { fields: undefined }) };
  const atFormPaths = <Entry extends Deferred>(entries: Entry[], orAbove: boolean) =>
    inForm
      ? entries
          .map((entry) => ({ ...entry, path: inForm(entry.path) }))
          .filter(({ path }) => isWanted(path, options.fields, orAbove || path.length === 0))
      : entries;

  return then(validator.validate(body, asked), (result) => {
    const issues = [...problems, ...atFormPaths(result.issues, false).filter((issue) => !isExplained(issue))];
    const deferred = atFormPaths(result.deferred, true);
    return { ...result, valid: issues.length === 0, value: body, issues, deferred } as Result<T>;
  });
}

const isName = (key: string | number) => typeof key === 'string';
const keyOf = (path: Issue['path']) => JSON.stringify(path);

/** Goes on at once with a value, and later with a promise. */
export function then<From, To>(value: From | Promise<From>, next: (value: From) => To): To | Promise<To> {
  // Not `instanceof`: Angular's zone.js replaces `Promise`.
  const isPromise = typeof (value as Promise<From>).then === 'function';
  return isPromise ? (value as Promise<From>).then(next) : next(value as From);
}
