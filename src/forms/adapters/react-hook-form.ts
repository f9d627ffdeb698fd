import type { FieldError, FieldErrors, FieldValues, Resolver, ResolverOptions } from 'react-hook-form';
import type { FormDescription } from '../../runtime/description.js';
import type { Fields } from '../../runtime/run.js';
import type { Issue } from '../../runtime/types.js';
import { then, type AnyValidator } from '../validate-form.js';
import { checker, splitIssues, type AdapterOptions, type FormValues } from './check.js';

export type { AdapterOptions, FormValues };

/**
 * The type that `useForm` was given, if that has every field. One inferred from a few default values does not.
 * `fromSchema` without a type argument knows no fields at all.
 */
type ValuesOf<T, Given extends FieldValues, Otherwise> = unknown extends T
  ? FieldValues
  : keyof T extends keyof Given
    ? string extends keyof Given
      ? Extract<Otherwise, FieldValues>
      : Given
    : Extract<Otherwise, FieldValues>;

/** A resolver that keeps each issue's type. `handleSubmit` gets the body that was checked. */
export function resolver<T, Given extends FieldValues = FieldValues>(
  validator: AnyValidator<T>,
  options: AdapterOptions & { convert: FormDescription },
): Resolver<ValuesOf<T, Given, FormValues<T>>, unknown, T>;
export function resolver<T, Given extends FieldValues = FieldValues>(
  validator: AnyValidator<T>,
  options?: AdapterOptions,
): Resolver<ValuesOf<T, Given, T>, unknown, T>;
export function resolver<T>(validator: AnyValidator<T>, options?: AdapterOptions): Resolver<FieldValues, unknown, T> {
  const check = checker(validator, options);
  return (values, _context, form) =>
    then(check(values), (result) => {
      if (form.shouldUseNativeValidation) reportNatively(result.issues, form);
      if (result.valid) return { values: result.value, errors: {} };
      return {
        values: {},
        errors: errorsAt(result.issues, 0, values, form.fields, form.criteriaMode === 'all') as FieldErrors,
      };
    });
}

/** `NoInfer`, which TypeScript has only from 5.4. */
type Uninferred<T> = [T][T extends unknown ? 0 : never];

/**
 * Issues from elsewhere, such as `serverIssues`, for the `errors` option of any `useForm`. Name the form's type only to
 * read the result yourself.
 */
export function toFieldErrors<Values extends FieldValues = never>(issues: Issue[]): FieldErrors<Uninferred<Values>> {
  return errorsAt(issues, 0, undefined, undefined, true) as FieldErrors<Uninferred<Values>>;
}

function errorsAt(issues: Issue[], depth: number, value: unknown, field: unknown, wantsAll: boolean): object {
  const { own, below } = splitIssues(issues, depth);
  const member = (holder: unknown, key: string | number) => (holder as Fields | null | undefined)?.[key];
  const inner = Object.fromEntries(
    Array.from(below, ([key, group]) => [
      key,
      errorsAt(group, depth + 1, member(value, key), member(field, key), wantsAll),
    ]),
  );
  const isList = below.size > 0 && [...below.keys()].every((key) => typeof key === 'number');
  const errors = isList ? Object.assign([], inner) : inner;
  if (own.length === 0) return errors;

  const { type, message } = own[0]!;
  const error: FieldError = { type, message, ref: member(field, 'ref') as FieldError['ref'] };
  if (wantsAll) error.types = Object.fromEntries(own.map((issue) => [issue.type, issue.message]));
  // Some releases clear `root` before they decide whether to submit, so a second key holds the form back.
  if (depth === 0) return Object.assign(errors, { root: error, '': error });
  if (below.size > 0) return Object.assign(errors, { root: error });
  // A list is one input to a multi-select, and has a `root` to `useFieldArray`.
  return Array.isArray(value) ? { ...error, root: error } : error;
}

function reportNatively(issues: Issue[], { fields, names = [] }: ResolverOptions<FieldValues>): void {
  for (const name of names) {
    const field = name.split('.').reduce<unknown>((holder, key) => (holder as Fields | undefined)?.[key], fields);
    const { ref, refs = [ref] } = (field ?? {}) as {
      ref?: Partial<HTMLInputElement>;
      refs?: Partial<HTMLInputElement>[];
    };
    for (const input of refs) {
      input?.setCustomValidity?.(issues.find(({ path }) => path.join('.') === name)?.message ?? '');
      input?.reportValidity?.();
    }
  }
}
