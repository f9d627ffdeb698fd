import type { FormDescription } from '../runtime/description.js';
import type { Result } from '../runtime/types.js';
import { isForm, type AnyForm, type Form } from './form.js';
import { judge, type AnyValidator, type FormOptions, type SyncValidator, type Verdict } from './judge.js';
import { anyValues, readerOf } from './values/convert.js';

export { andThen, type AnyValidator, type FormOptions, type SyncValidator } from './judge.js';

/**
 * Converts an object, `FormData` or `URLSearchParams` and validates the body, which is the result's `value`. Paths are
 * the form's.
 */
export function validateForm<T, Answer extends Verdict<T>>(
  form: Form<T, Answer>,
  values: unknown,
  options?: FormOptions,
): Answer;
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
export function validateForm<T>(first: AnyValidator<T> | AnyForm<T>, ...rest: unknown[]): Verdict<T> {
  if (isForm(first)) {
    const options = { ...first.options, ...(rest[1] as FormOptions) };
    return judge(first.validator, anyValues(readerOf(first, options)), rest[0], options);
  }
  const [form, values, given] = rest as [FormDescription, unknown, FormOptions?];
  const groups = given?.groups ?? form?.groups;
  const options = { ...given, ...(groups && { groups }) };
  return judge(first, anyValues(readerOf(form, options)), values, options);
}
