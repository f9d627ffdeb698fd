import type { Run } from './run.js';
import { isWithin } from './select.js';
import { translate } from './translate.js';

/** Leaves the issues as the caller asked for them. Apart from `validate`, which engines inline only while it is short. */
export function present(run: Pick<Run, 'options' | 'issues'> & Partial<Run>, input: unknown): void {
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
