import type { FieldErrors, FieldValues, Resolver, ResolverOptions, ResolverResult } from 'react-hook-form';
import type { FormDescription } from '../../runtime/description.js';
import type { Fields } from '../../runtime/run.js';
import type { Issue, ValidateOptions } from '../../runtime/types.js';
import type { Uninferred } from '../../schema/declared-type.js';
import { isRecord } from '../../schema/json.js';
import type { AnyForm } from '../form.js';
import { andThen, type AnyValidator, type FormOptions, type Verdict } from '../judge.js';
import { isFile } from '../readers/blank.js';
import { checker, type AdapterOptions, type FormValues } from './check.js';
import { at, errorsOf } from './hook-form-errors.js';
import type { ResolverOf } from './hook-form-types.js';

export type { AdapterOptions, FormOptions, FormValues };

/** What a resolver needs of a form. */
interface Checkable<T> {
  validator: AnyValidator<T>;
  with(options: { validator: AnyValidator<T> }): { check(values: unknown, options?: FormOptions): Verdict<T> };
}

/**
 * The resolver for a generated form, such as `signupForm`. `handleSubmit` gets the body that was checked, which
 * `useForm<Values>` types as `Values`, on trust. Release 7.55 still submits `{}` for an object whose inputs are all disabled.
 */
export function formResolver<T, Given extends FieldValues = FieldValues, Named = never>(
  form: AnyForm<T>,
  options?: FormOptions,
): ResolverOf<T, Given, Named, FormValues<T>>;
export function formResolver<T>(form: Checkable<T>, given?: FormOptions): Resolver<FieldValues, unknown, T> {
  return (values, _context, { fields, names = [], criteriaMode, shouldUseNativeValidation }) => {
    // React Hook Form takes disabled fields out of the body after the resolver, so the rest is what must be checked.
    const inputs = names.map((name) => ({ ...(at(fields, name.split('.')) as Field), path: name.split('.') }));
    function validate(body: unknown, options?: ValidateOptions) {
      for (const { disabled, path } of inputs) if (disabled) remove(body as Fields, path);
      return form.validator.validate(body, options);
    }

    return andThen(form.with({ validator: { validate } }).check(values, given), ({ valid, value, issues }) => {
      const errors = errorsOf(issues, criteriaMode === 'all', fields, values) as FieldErrors;
      for (const { ref, refs = [ref], path } of shouldUseNativeValidation ? inputs : []) {
        for (const input of refs as Partial<HTMLInputElement | undefined>[]) {
          input?.setCustomValidity?.((at(errors, [...path, 'message']) as string) ?? '');
          input?.reportValidity?.();
        }
      }
      return { values: valid ? value : {}, errors } as ResolverResult<FieldValues, T>;
    });
  };
}

/** A resolver for any validator. With `convert`, it bundles the conversion of every kind of field. */
export function resolver<T, Given extends FieldValues = FieldValues, Named = never>(
  validator: AnyValidator<T>,
  options: AdapterOptions & { convert: FormDescription },
): ResolverOf<T, Given, Named, FormValues<T>>;
export function resolver<T, Given extends FieldValues = FieldValues, Named = never>(
  validator: AnyValidator<T>,
  options?: AdapterOptions,
): ResolverOf<T, Given, Named, T>;
export function resolver<T>(whole: AnyValidator<T>, options?: AdapterOptions): Resolver<FieldValues, unknown, T> {
  const form: Checkable<T> = {
    validator: whole,
    with: ({ validator }) => ({ check: (values) => checker(validator, options)(snapshot(values)) }),
  };
  return formResolver(form as AnyForm<T>) as Resolver<FieldValues, unknown, T>;
}

/** React Hook Form changes its values in place, also while a verdict on them is awaited. */
function snapshot(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(snapshot);
  if (!isRecord(value) || isFile(value) || 'toJSON' in value || Symbol.iterator in value) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, snapshot(inner)]));
}

type Field = ResolverOptions<FieldValues>['fields'][string];

/** Deletes what is at a path, and each holder that this leaves empty, as React Hook Form does. Tells if it left this one so. */
const remove = (holder: Fields, [key, ...rest]: string[]): boolean =>
  Object(holder) === holder &&
  (!rest.length || remove(holder[key!] as Fields, rest)) &&
  delete holder[key!] &&
  !Object.keys(holder).length;

/**
 * Issues from elsewhere, such as `serverIssues`, for the `errors` option of any `useForm`. Name the form's type only to
 * read the result yourself.
 */
export function toFieldErrors<Values extends FieldValues = never>(issues: Issue[]): FieldErrors<Uninferred<Values>> {
  return errorsOf(issues, true) as FieldErrors<Uninferred<Values>>;
}
