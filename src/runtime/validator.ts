import { isRecord } from '../schema/json.js';
import { present } from './present.js';
import type { CheckModel, Run, Settings, WatchedOptions } from './run.js';
import type { Issue, Result, ValidateOptions, Validator } from './types.js';
import { UNDECIDED } from './undecided.js';

const wholeInput = (type: string, fault: string): Issue[] => [
  { path: [], type, message: `the input ${fault}`, args: [] },
];

/** A model's pipeline as the function `validate`, which is all that a form needs of a validator. */
export function validateWith<T>(
  visit: CheckModel,
  settings: Settings = {},
  defaults: ValidateOptions = {},
): Validator<T>['validate'] {
  return function validate(input: unknown, given?: ValidateOptions): Result<T> {
    const options: WatchedOptions = given ? { ...defaults, ...given } : defaults;
    const chosen = options.groups ?? settings.groups;
    const groups = chosen?.length ? chosen : undefined;
    const run: Run = { settings, options, groups, place: undefined, issues: [], deferred: [] };
    options.onRun?.(run);
    try {
      if (isRecord(input)) visit(input, run);
      else run.issues = wholeInput('isObject', 'must be an object');
    } catch (error) {
      run.issues = [];
      if (error === UNDECIDED) run.deferred.push({ path: [], type: 'transform' });
      else run.exceptions = wholeInput('exception', 'cannot be processed');
    }
    if (run.issues.length || run.exceptions) present(run, input);
    return { valid: !run.issues.length, value: input, issues: run.issues, deferred: run.deferred } as Result<T>;
  };
}

/** Puts a model's pipeline behind the public interface. */
export function validatorOf<T>(visit: CheckModel, settings?: Settings, defaults?: ValidateOptions): Validator<T> {
  const validate = validateWith<T>(visit, settings, defaults);
  return {
    validate,
    with: (options) => validatorOf(visit, settings, { ...defaults, ...options }),
    '~standard': {
      version: 1,
      vendor: 'rulecast',
      validate(input) {
        const { issues } = validate(input);
        return issues.length ? { issues } : { value: input as T };
      },
    },
  };
}
