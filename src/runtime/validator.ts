import { isRecord } from '../schema/json.js';
import type { CheckModel, Run, Settings, WatchedOptions } from './run.js';
import { isWithin } from './select.js';
import { translate } from './translate.js';
import type { Issue, Result, ValidateOptions, Validator } from './types.js';
import { UNDECIDED } from './undecided.js';

const wholeInput = (type: string, fault: string): Issue[] => [
  { path: [], type, message: `the input ${fault}`, args: [] },
];

/** Puts a model's pipeline behind the public interface. */
export function validatorOf<T>(
  visit: CheckModel,
  settings: Settings = {},
  defaults: ValidateOptions = {},
): Validator<T> {
  function validate(input: unknown, given?: ValidateOptions): Result<T> {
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
  }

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

/** Leaves the issues as the caller asked for them. Apart from `validate`, which engines inline only while it is short. */
function present(run: Run, input: unknown): void {
  const { fields, messages } = run.options;
  if (run.exceptions) {
    // A pipeline that throws reports nothing else, even for a field below the place where it threw.
    run.issues = run.exceptions;
    run.deferred = [];
  } else if (fields) {
    // What stops the server on the whole input stops it for every field.
    run.issues = run.issues.filter(({ path }) => !path.length || fields.some((field) => isWithin(path, field)));
  }
  if (messages) for (const issue of run.issues) translate(issue, messages, input, run);
}
