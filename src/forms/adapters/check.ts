import type { FormDescription } from '../../runtime/description.js';
import type { Issue, Result } from '../../runtime/types.js';
import { RulecastError } from '../../schema/error.js';
import { isForm, type AnyForm, type Form } from '../form.js';
import { validateForm, type AnyValidator, type FormOptions, type SyncValidator } from '../validate-form.js';

export interface AdapterOptions extends FormOptions {
  /** The model's field descriptions, to convert the values first. Default: they are validated as they are. */
  convert?: FormDescription | undefined;
}

/** What a form holds while it is being filled in: any field may be missing, blank or still text. */
export type FormValues<T> = { [Key in keyof T]?: FormValue<T[Key]> | null | undefined };

type FormValue<T> = T extends Blob | readonly Blob[]
  ? T | ArrayLike<Blob>
  : T extends readonly (infer Item)[]
    ? FormValue<Item>[]
    : T extends object
      ? FormValues<T>
      : T extends string
        ? string | Date
        : T | string;

/** For libraries that submit their own values. */
export interface Checking<Verdict> {
  /** The verdict that the form shows for these values. Its `value` is the body that was checked, to be sent. */
  check(values: unknown): Verdict;
}

/** What every adapter asks. */
export function checker<T>(validator: AnyValidator<T> | AnyForm<T>, { convert, ...options }: AdapterOptions = {}) {
  return (values: unknown): Result<T> | Promise<Result<T>> => {
    if (isForm(validator)) return validator.check(values, options);
    if (convert) return validateForm(validator, convert, values, { keepDefaults: true, ...options });
    if (options.initial) throw new RulecastError(NEEDS_CONVERSION);
    return options.sentAs?.validate(validator, values, options) ?? validator.validate(values, options);
  };
}

const NEEDS_CONVERSION =
  'The option initial needs the conversion. Pass a generated form such as signupForm, or set convert to SignupFields.';

/** The same for a library that cannot wait, where a promise would pass for a verdict. */
export function syncChecker<T>(
  validator: SyncValidator<T> | Form<T>,
  options: AdapterOptions | undefined,
  refusal: string,
) {
  const check = checker(validator, options);
  return (values: unknown): Result<T> => {
    const result = check(values);
    if ('then' in result) throw new RulecastError(refusal);
    return result;
  };
}

/** Sorts issues by their path's segment at `depth`. Those whose path ends before it are `own`. */
export function splitIssues(issues: Issue[], depth: number) {
  const own: Issue[] = [];
  const below = new Map<string | number, Issue[]>();
  for (const issue of issues) {
    const key = issue.path[depth];
    if (key === undefined) own.push(issue);
    else if (!below.get(key)?.push(issue)) below.set(key, [issue]);
  }
  return { own, below };
}
