import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Issue, Result } from '../../runtime/types.js';
import type { AnyForm } from '../form.js';
import { mostUsefulFirst } from '../most-useful.js';
import { andThen, type AnyValidator, type SyncValidator } from '../validate-form.js';
import { checker, type AdapterOptions, type Checking, type FormValues } from './check.js';

/** A Standard Schema that can convert first, as TanStack Form needs. It is asynchronous only if the validator is. */
export function formSchema<T, Values = FormValues<T>>(
  validator: SyncValidator<T>,
  options?: AdapterOptions,
): StandardSchemaV1<Values, T> & Checking<Result<T>>;
export function formSchema<T, Values = FormValues<T>>(
  validator: AnyValidator<T>,
  options?: AdapterOptions,
): StandardSchemaV1<Values, T> & Checking<Result<T> | Promise<Result<T>>>;
export function formSchema<T>(
  validator: AnyValidator<T>,
  options?: AdapterOptions,
): StandardSchemaV1<unknown, T> & Checking<Result<T> | Promise<Result<T>>> {
  return standardSchemaOf(validator, options, (issue) => issue);
}

/** `place` can move an issue to where a form library expects it. */
export function standardSchemaOf<T>(
  validator: AnyValidator<T> | AnyForm<T>,
  options: AdapterOptions | undefined,
  place: (issue: Issue, values: unknown) => Issue,
): StandardSchemaV1<unknown, T> & Checking<Result<T> | Promise<Result<T>>> {
  const check = checker(validator, options);
  const validate = (values: unknown) =>
    andThen(check(values), (result) =>
      result.valid
        ? { value: result.value }
        : { issues: mostUsefulFirst(result.issues).map((issue) => place(issue, values)) },
    );
  return { '~standard': { version: 1, vendor: 'rulecast', validate }, check };
}
