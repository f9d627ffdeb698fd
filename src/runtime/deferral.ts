// What becomes of an error in the project's own code, and of `UNDECIDED`.
import { pathTo } from './place.js';
import type { Fields, Run } from './run.js';
import { isWanted } from './select.js';
import { UNDECIDED, undecided } from './undecided.js';

/** Leaves a rule to the server. */
export function defer(run: Run, key: string | number, type: string): void {
  const deferred = { path: pathTo(run.place, key), type };
  if (!isWanted(deferred.path, run.options.fields, true)) return;
  run.deferred.push(deferred);
  run.options.onDefer?.(deferred);
}

/**
 * Ends the work on a field after an error. If only the server can go on, the rules of these types are deferred, and
 * otherwise the server would throw. The run goes on, since the caller may be asking about another field.
 */
export function giveUp(run: Run, error: unknown, key: string, types: unknown[]): void {
  const path = pathTo(run.place, key);
  if (error === UNDECIDED) {
    for (const type of new Set(types)) if (typeof type === 'string') defer(run, key, type);
  } else if (isWanted(path, run.options.fields, true)) {
    // The lifter gives an HTTP exception the sentence that the server would answer with.
    const { sentence } = Object(error) as { sentence?: unknown };
    const issue = { path, type: 'exception', message: `${key} cannot be processed`, args: [] };
    if (sentence && typeof sentence === 'string')
      (run.authored ??= new Set()).add(Object.assign(issue, { message: sentence }));
    (run.exceptions ??= []).push(issue);
  }
}

/** Whether a rule of the project's own fails. One that only the server can decide is deferred instead. */
export function fails(run: Run, key: string, type: string, test: () => unknown): boolean {
  try {
    return !test();
  } catch (error) {
    if (error !== UNDECIDED) throw error;
    defer(run, key, type);
    return false;
  }
}

/** `@IsOptional` or `@ValidateIf`. */
export type Condition = (object: Fields, value: unknown) => unknown;

/** The condition of `@IsOptional`. */
export const isPresent: Condition = (_object, value) => value !== undefined && value !== null;

/** One false condition settles it, even beside an unknown one. All of them run, as any may throw. */
export function meetsAll(object: Fields, value: unknown, conditions: (Condition | false | undefined)[]): boolean {
  let meets = true;
  let isKnown = true;
  for (const condition of conditions) {
    try {
      if (condition && !condition(object, value)) meets = false;
    } catch (error) {
      if (error !== UNDECIDED) throw error;
      isKnown = false;
    }
  }
  return meets && (isKnown || undecided());
}
