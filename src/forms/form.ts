import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Result } from '../runtime/types.js';
import { judge, andThen, type AnyValidator, type FormOptions, type SyncValidator, type Verdict } from './judge.js';
import { mostUsefulFirst } from './most-useful.js';
import type { Reader } from './readers/reader.js';

/** A model as a form: its validator, with just the conversion that its fields need. */
export interface Form<T, Answer extends Verdict<T> = Result<T>> {
  /** It names no type of input, since it takes whatever a form library holds. */
  readonly '~standard': Omit<StandardSchemaV1.Props<unknown, T>, 'types'>;
  /** The verdict on a form library's values. Its `value` is the body that was checked. `validateForm` takes `FormData`. */
  check(values: unknown, options?: FormOptions): Answer;
  /** The same form with these options as its defaults, and with another validator, such as one from `withRemote`. */
  with(options: FormOptions & { validator: SyncValidator<T> }): Form<T>;
  with(options: FormOptions & { validator: AnyValidator<T> }): Form<T, Verdict<T>>;
  with(options: FormOptions): Form<T, Answer>;
  /** For adapters. */
  readonly validator: AnyValidator<T>;
  readonly reader: Reader;
  readonly options: FormOptions;
}

/** A form whose validator may answer later. */
export type AnyForm<T> = Form<T, Verdict<T>>;

export const isForm = <T>(given: AnyValidator<T> | AnyForm<T>): given is AnyForm<T> => 'reader' in given;

export function form<T>(validator: SyncValidator<T>, reader: Reader, options: FormOptions = {}): Form<T> {
  function check(values: unknown, given?: FormOptions) {
    // It would pass for an object with nothing in it.
    if (typeof (values as Partial<FormData> | null)?.getAll === 'function')
      throw new TypeError('Use validateForm for FormData');
    return judge(validator, reader, values, { keepDefaults: true, ...options, ...given }) as Result<T>;
  }
  return {
    validator,
    reader,
    options,
    check,
    with: (given: FormOptions & { validator?: AnyValidator<T> }) =>
      form((given.validator as SyncValidator<T>) ?? validator, reader, { ...options, ...given }),
    '~standard': {
      version: 1,
      vendor: 'rulecast',
      // Libraries show a field's first issue.
      validate: (values) =>
        andThen(check(values), ({ valid, value, issues }) => (valid ? { value } : { issues: mostUsefulFirst(issues) })),
    },
  };
}
