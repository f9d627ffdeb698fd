import { isRecord } from '../schema/json.js';
import { report, type CheckModel, type Run } from './run.js';
import { isWithin } from './select.js';
import { translate } from './translate.js';
import type { Issue, Result, ValidateOptions, Validator } from './types.js';

/** Wraps a model's rules in the public interface. Whatever only some models need belongs in `fullValidator`. */
export function validator<T>(check: CheckModel, defaults: ValidateOptions = {}): Validator<T> {
  function validate(input: unknown, given?: ValidateOptions): Result<T> {
    const options = given ? { ...defaults, ...given } : defaults;
    const groups = options.groups?.length ? options.groups : undefined;
    const run: Run = { issues: [], deferred: [], groups, options, unseen: 0 };
    try {
      if (isRecord(input)) check(input, run);
      else report(run, [], 'isObject', 'the input must be an object');
    } catch {
      run.issues = [];
      report(run, [], 'exception', 'the input cannot be processed');
    }
    const issues = run.issues.length ? present(run, input) : run.issues;
    return { valid: !issues.length, value: input, issues, deferred: run.deferred } as Result<T>;
  }

  return {
    validate,
    with: (options) => validator(check, { ...defaults, ...options }),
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

/** The issues as the caller asked for them. Apart from `validate`, which engines inline only while it is short. */
function present({ issues, options: { fields, messages } }: Run, input: unknown): Issue[] {
  for (const issue of issues) issue.path.reverse();
  // What stops the server on the whole input stops it for every field.
  if (fields) issues = issues.filter(({ path }) => !path.length || fields.some((field) => isWithin(path, field)));
  if (messages) for (const issue of issues) translate(issue, messages, input);
  return issues;
}
