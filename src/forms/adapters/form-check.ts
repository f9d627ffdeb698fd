import type { AnyForm } from '../form.js';
import type { FormOptions, Verdict } from '../judge.js';

/** A function is called at each check, for a record that loads later or a language that changes. */
export type LiveOptions = FormOptions | (() => FormOptions);

export const current = (options: LiveOptions | undefined): FormOptions | undefined =>
  typeof options === 'function' ? options() : options;

/** `checker` for a generated form, which brings the conversion that it needs. */
export const formChecker =
  <T>(form: AnyForm<T>, options: LiveOptions | undefined) =>
  (values: unknown): Verdict<T> =>
    form.check(values, current(options));
