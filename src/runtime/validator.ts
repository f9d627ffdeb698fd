import type { ValidationSettings } from '../schema/document.js';
import { isRecord } from '../schema/json.js';
import type { CheckModel, Run, WatchedOptions } from './run.js';
import { isWanted } from './select.js';
import { translate } from './translate.js';
import type { Result, ValidateOptions, Validator } from './types.js';

/** Wraps a model's rules in the public interface. */
export function validator<T>(
  check: CheckModel,
  settings: ValidationSettings = {},
  defaults: ValidateOptions = {},
): Validator<T> {
  function validate(input: unknown, given?: ValidateOptions): Result<T> {
    const options = given ? { ...defaults, ...given } : defaults;
    const { groups = settings.groups, fields, messages } = options;
    const run: Run = {
      path: [],
      issues: [],
      deferred: [],
      groups: groups?.length ? groups : undefined,
      settings,
      options,
      hasUnchecked: false,
    };
    (options as WatchedOptions).onRun?.(run);
    try {
      if (isRecord(input)) check(input, run);
      else refuse(run, 'isObject', 'the input must be an object');
    } catch {
      refuse(run, 'exception', 'the input cannot be processed');
    }
    let { issues, deferred } = run;
    if (fields) {
      // What stops the server above a field stops it for that field too.
      issues = issues.filter(({ path, type }) => isWanted(path, fields, !path.length || type === 'exception'));
      deferred = deferred.filter(({ path }) => isWanted(path, fields, true));
    }
    if (messages) for (const issue of issues) translate(issue, messages, run.labels, input);
    return { valid: !issues.length, value: input, issues, deferred } as Result<T>;
  }

  return {
    validate,
    with: (options) => validator(check, settings, { ...defaults, ...options }),
    '~standard': {
      version: 1,
      vendor: 'rulecast',
      validate(input) {
        const result = validate(input);
        return result.valid ? { value: result.value } : { issues: result.issues };
      },
    },
  };
}

/** Gives the whole input one issue, in place of all that was found. */
function refuse(run: Run, type: string, message: string): void {
  run.issues = [{ path: [], type, message, args: [] }];
  run.deferred = [];
}
