import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { FormDescription } from '../runtime/description.js';
import { isWanted } from '../runtime/select.js';
import type { Issue, Result, ValidateOptions } from '../runtime/types.js';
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

/** What a form holds while it is being filled in: any field may be missing, blank or still text. */
export type FormValues<T> = { [Key in keyof T]?: FormValue<T[Key]> | null | undefined };

type FormValue<T> = T extends readonly (infer Item)[]
  ? FormValue<Item>[]
  : T extends object
    ? FormValues<T>
    : T extends string
      ? string | Date
      : T | string;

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

  return then(validator.validate(body, { ...options, ...(groups && { groups }) }), (result) => {
    const atFormPath = <Entry extends { path: Issue['path'] }>(entry: Entry) => ({
      ...entry,
      path: inForm(entry.path),
    });
    const issues = [...problems, ...result.issues.map(atFormPath).filter((issue) => !isExplained(issue))];
    return {
      ...result,
      valid: issues.length === 0,
      value: body,
      issues,
      deferred: result.deferred.map(atFormPath),
    } as Result<T>;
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

/**
 * A Standard Schema that converts before it validates, for TanStack Form and Angular's signal forms. Its output is the
 * body. It is asynchronous only where the validator is.
 */
export function formSchema<T, Values = FormValues<T>>(
  validator: AnyValidator<T>,
  form: FormDescription,
  options?: FormOptions,
): StandardSchemaV1<Values, T> {
  const validate = (values: unknown) =>
    then(validateForm(validator, form, values, { keepDefaults: true, ...options }), (result) =>
      result.valid ? { value: result.value } : { issues: result.issues.map((issue) => withinValues(issue, values)) },
    );
  return { '~standard': { version: 1, vendor: 'rulecast', validate } };
}

/** Signal forms throw on an issue below something that the values lack, so it moves up to what they have. */
function withinValues(issue: Issue, values: unknown): Issue {
  let holder = values;
  const missing = issue.path.findIndex((key) => {
    holder = (holder as Record<string, unknown> | null | undefined)?.[key];
    return holder === undefined;
  });
  return missing < 0 ? issue : { ...issue, path: issue.path.slice(0, missing) };
}
