import type { Result, ValidateOptions } from '../runtime/types.js';
import type { Findings, Reader, ReadingOptions } from './readers/reader.js';
import type { Sending } from './sending/sending.js';
import { andThen } from './and-then.js';

export { andThen };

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
  const findings: Findings = { issues: [] };
  const body = reader.read(values, { ...options, path: [], before: [options.initial], findings });
  const { send, sentAs } = options;
  const ask = (sent: unknown, asked: ValidateOptions) =>
    sentAs?.validate(validator, sent, { ...asked, ...findings, reader }) ?? validator.validate(sent, asked);
  const validate = (sent: unknown) => findings.aroundGaps?.(ask, sent, options) ?? ask(sent, options);
  return andThen(
    send?.(body, validate, reader, options) ?? validate(body),
    (result) => findings.explain?.(result, findings.issues) ?? result,
  );
}
