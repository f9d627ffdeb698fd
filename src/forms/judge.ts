import { isWanted } from '../runtime/select.js';
import type { Deferred, Result, ValidateOptions } from '../runtime/types.js';
import type { Reader, ReadingOptions } from './readers/reader.js';
import type { Sending } from './sending/sending.js';
import { read } from './values/read.js';

/** A generated validator, or one from `fromSchema`. */
export interface SyncValidator<T> {
  validate(input: unknown, options?: ValidateOptions): Result<T>;
}

/** A validator that may answer later, as one from `withRemote` does. */
export interface AnyValidator<T> {
  validate(input: unknown, options?: ValidateOptions): Verdict<T>;
}

export type Verdict<T> = Result<T> | Promise<Result<T>>;

export interface FormOptions extends ValidateOptions, ReadingOptions {
  /** With `changes`, from `rulecast/forms`, the body holds just what differs from `initial`. Default: every field. */
  send?: Send | undefined;
  /** `queryString`, `extendedQueryString` or `multipart`: the verdict is then on the text that arrives. Default: JSON. */
  sentAs?: Sending | undefined;
}

/** Chooses the body, and gives the verdict on it. */
export type Send = <T>(
  body: unknown,
  validate: (body: unknown) => Verdict<T>,
  reader: Reader,
  options: FormOptions,
) => Verdict<T>;

/** Reads a form's values and validates the body, which is the result's `value`. Paths are the form's. */
export function judge<T>(
  validator: AnyValidator<T>,
  reader: Reader,
  values: unknown,
  options: FormOptions,
): Verdict<T> {
  const { body, issues: unread, inForm, checksFiles } = read(reader, values, options);
  const { fields, send, sentAs } = options;
  // `fields` are the form's paths. Where the body's differ, they are applied afterwards.
  const asked = inForm ? { ...options, fields: undefined } : options;
  const validate = (sent: unknown) =>
    sentAs ? sentAs.validate(validator, sent, { ...asked, reader, checksFiles }) : validator.validate(sent, asked);
  const wanted = <Entry extends Deferred>(entries: Entry[], orAbove?: boolean) =>
    entries.filter(({ path }) => isWanted(path, fields, orAbove || !path.length));
  const placed = <Entry extends Deferred>(entries: Entry[], orAbove?: boolean) =>
    inForm
      ? wanted(
          entries.map((entry) => ({ ...entry, path: inForm(entry.path) })),
          orAbove,
        )
      : entries;

  return then(send ? send(body, validate, reader, options) : validate(body), (result) => {
    const problems = wanted(unread);
    // Rules would only complain that the text is no number, which hides the cause. A list's rules speak for its items.
    const explained = new Set(problems.flatMap(({ path }) => [path.join(), path.join().replace(/(,\d+)+$/, '')]));
    const others = placed(result.issues).filter(({ path }) => !explained.has('') && !explained.has(path.join()));
    const issues = [...problems, ...others];
    return { ...result, valid: !issues.length, issues, deferred: placed(result.deferred, true) } as Result<T>;
  });
}

/** Goes on at once with a value, and later with a promise. Not by `instanceof`: Angular's zone.js replaces `Promise`. */
export const then = <From, To>(value: From | Promise<From>, next: (value: From) => To): To | Promise<To> =>
  (value as Partial<Promise<From>>).then ? (value as Promise<From>).then(next) : next(value as From);
