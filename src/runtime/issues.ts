import { pathTo } from './place.js';
import type { Run } from './run.js';

/** Reports that what the object under check holds under `key` breaks a rule. */
export function refuse(run: Run, key: string | number, type: string, message: string, args: unknown[] = []): void {
  run.issues.push({ path: pathTo(run.place, key), type, message, args });
}

/** `refuse`, with a message that the model's author wrote. */
export function refuseInOwnWords(
  run: Run,
  key: string | number,
  type: string,
  message: string,
  args?: unknown[],
): void {
  refuse(run, key, type, message, args);
  (run.authored ??= new Set()).add(run.issues.at(-1)!);
}

/** Gives the latest issue its rule's `context` option. */
export function addContext({ issues }: Run, context: unknown): void {
  const issue = issues.at(-1)!;
  // The server attaches a context only to a message that is not empty.
  if (context && issue.message) issue.context = context;
}

/** `forbidUnknownValues`: refuses the object under check, to which no rule applies. */
export function unknownValue(run: Run): void {
  const message = 'an unknown value was passed to the validate function';
  run.issues.push({ path: pathTo(run.place), type: 'unknownValue', message, args: [] });
}
