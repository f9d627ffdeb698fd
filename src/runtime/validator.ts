import type { ValidationSettings } from '../schema/document.js';
import { isRecord } from '../schema/json.js';
import type { CheckModel, Run, WatchedOptions } from './run.js';
import { isWanted } from './select.js';
import { translate } from './translate.js';
import type { Result, ValidateOptions, Validator } from './types.js';
import { UNDECIDED } from './undecided.js';

/** Wraps a model's rules in the public interface. */
export function validator<T>(
  check: CheckModel,
  settings: ValidationSettings = {},
  defaults: ValidateOptions = {},
): Validator<T> {
  function validate(input: unknown, given?: ValidateOptions): Result<T> {
    const options = given ? { ...defaults, ...given } : defaults;
    const groups = options.groups ?? settings.groups;
    const run: Run = {
      path: [],
      issues: [],
      deferred: [],
      groups: groups?.length ? groups : undefined,
      settings,
      options,
    };
    (options as WatchedOptions).onRun?.(run);
    try {
      if (isRecord(input)) check(input, run);
      else run.issues.push({ path: [], type: 'isObject', message: 'the input must be an object', args: [] });
    } catch (error) {
      if (error === UNDECIDED) run.deferred.push({ path: [], type: 'transform' });
      else run.exceptions = [{ path: [], type: 'exception', message: 'the input cannot be processed', args: [] }];
    }
    if (options.fields || options.messages || run.exceptions) shapeReport(run, input);
    return { valid: run.issues.length === 0, value: input, issues: run.issues, deferred: run.deferred } as Result<T>;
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

function shapeReport(run: Run, input: unknown): void {
  const { fields, messages } = run.options;
  const exceptions = run.exceptions?.filter(({ path }) => isWanted(path, fields, true));
  // A pipeline that throws reports nothing else.
  run.deferred = exceptions?.length ? [] : run.deferred.filter(({ path }) => isWanted(path, fields, true));
  run.issues = exceptions?.length ? exceptions : run.issues.filter(({ path }) => isWanted(path, fields, !path.length));
  if (messages) for (const issue of run.issues) translate(issue, messages, run.labels, input);
}
