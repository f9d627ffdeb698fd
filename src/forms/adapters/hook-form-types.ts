import type { FieldValues, Resolver } from 'react-hook-form';

/**
 * A resolver for `T` that fits the `useForm` which it is given to. `Given` is inferred as that form's type of values, and
 * `Named` as the type that it submits, which is known only where `useForm` has a type argument.
 */
export type ResolverOf<T, Given extends FieldValues, Named, Otherwise> = Resolver<
  IsOwnType<T, Given, Named> extends true ? Given : ValuesOf<T, Given, Otherwise>,
  unknown,
  IsOwnType<T, Given, Named> extends true ? Named : T
>;

/** `useForm<Values>` submits `Values`. That is taken on trust, if it has the fields that the model requires. */
type IsOwnType<T, Given, Named> = [Named] extends [never]
  ? false
  : [Given, Named, RequiredKeys<T>] extends [Named, Given, keyof Given] | [unknown, T, keyof Given]
    ? string extends keyof Given
      ? false
      : true
    : false;

type RequiredKeys<T> = { [Key in keyof T]-?: undefined extends T[Key] ? never : Key }[keyof T];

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
