import type { FieldErrors, FieldValues, Resolver, ResolverOptions } from 'react-hook-form';
import type { FormDescription } from '../../runtime/description.js';
import type { Fields } from '../../runtime/run.js';
import type { Issue } from '../../runtime/types.js';
import type { AnyForm } from '../form.js';
import { judge, then, type AnyValidator, type FormOptions, type Verdict } from '../judge.js';
import { mostUsefulFirst } from '../most-useful.js';
import { checker, type AdapterOptions, type FormValues } from './check.js';
import { errorsOf, member } from './hook-form-errors.js';
import type { ResolverOf } from './hook-form-types.js';

export type { AdapterOptions, FormOptions, FormValues };

/** The resolver for a generated form, such as `signupForm`. `handleSubmit` gets the body that was checked. */
export function formResolver<T, Given extends FieldValues = FieldValues, Named = never>(
  form: AnyForm<T>,
  options?: FormOptions,
): ResolverOf<T, Given, Named, FormValues<T>>;
export function formResolver<T>(form: AnyForm<T>, given?: FormOptions): Resolver<FieldValues, unknown, T> {
  const options = { keepDefaults: true, ...form.options, ...given };
  return resolverOf(form.validator, (validator, values) => judge(validator, form.reader, values, options));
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
  return resolverOf(whole, (validator, values) => checker(validator, options)(values));
}

const resolverOf =
  <T>(
    whole: AnyValidator<T>,
    check: (validator: AnyValidator<T>, values: unknown) => Verdict<T>,
  ): Resolver<FieldValues, unknown, T> =>
  (values, _context, { fields, names = [], criteriaMode, shouldUseNativeValidation }) => {
    const at = (holder: unknown, name: string) => name.split('.').reduce(member, holder);
    // An input that only the page has disabled can lose its value, which does not mean that it was cleared.
    const isDisabled = (name: string) =>
      at(fields, `${name}.disabled`) || (at(fields, `${name}.ref.disabled`) && at(values, name) === undefined);
    // React Hook Form takes these out of the body after the resolver, so the rest is what must be checked.
    const disabled = names.filter(isDisabled).map((name) => name.split('.'));
    const validator: AnyValidator<T> = {
      validate: (body, options) => whole.validate(disabled.reduce(without, body), options),
    };

    return then(check(validator, values), ({ valid, value, issues }) => {
      for (const name of shouldUseNativeValidation ? names : []) {
        const { ref, refs = [ref] } = (at(fields, name) ?? {}) as Partial<Field>;
        for (const input of refs as Partial<HTMLInputElement | undefined>[]) {
          input?.setCustomValidity?.(
            mostUsefulFirst(issues).find(({ path }) => path.join('.') === name)?.message ?? '',
          );
          input?.reportValidity?.();
        }
      }
      if (valid) return { values: value, errors: {} };
      return { values: {}, errors: errorsOf(issues, criteriaMode === 'all', fields, values) as FieldErrors };
    });
  };

type Field = ResolverOptions<FieldValues>['fields'][string];

/** A copy without what is at this path, and without a holder that this leaves empty, as React Hook Form would make. */
function without(holder: unknown, [key, ...rest]: string[]): unknown {
  const copy = Object.assign(Array.isArray(holder) ? [] : {}, holder) as Fields;
  const inner = copy[key!];
  if (rest.length && (typeof inner !== 'object' || !inner)) return holder;
  if (!rest.length || !Object.keys((copy[key!] = without(inner, rest)) as object).length) delete copy[key!];
  return copy;
}

/** `NoInfer`, which TypeScript has only from 5.4. */
type Uninferred<T> = [T][T extends unknown ? 0 : never];

/**
 * Issues from elsewhere, such as `serverIssues`, for the `errors` option of any `useForm`. Name the form's type only to
 * read the result yourself.
 */
export function toFieldErrors<Values extends FieldValues = never>(issues: Issue[]): FieldErrors<Uninferred<Values>> {
  return errorsOf(issues, true) as FieldErrors<Uninferred<Values>>;
}
