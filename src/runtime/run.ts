import type { ValidationSettings } from '../schema/document.js';
import type { Deferred, Issue, Path, ValidateOptions } from './types.js';

/** An object under check: the input itself, or the instance that the server would make of it. */
export type Fields = Record<string, unknown>;

/** Applies one model's rules to one object. */
export type CheckModel = (object: Fields, run: Run) => void;

/** The state of one call to `validate`. */
export interface Run {
  /** Where the object under check is. */
  path: Path;
  issues: Issue[];
  deferred: Deferred[];
  /** Never empty: no groups is `undefined`. */
  groups: readonly string[] | undefined;
  settings: ValidationSettings;
  options: ValidateOptions;
  /** Some object holds a value that no rule looks all the way into. */
  hasUnchecked: boolean;
  /** The fields on which the server's pipeline would throw. */
  exceptions?: Issue[];
  /** Labels of the fields seen so far, by `fieldName`. Kept only when there are messages to word. */
  labels?: Map<string, string>;
  /** Where each deferred rule falls among the issues. Kept only for `withRemote`. */
  ranks?: Map<Issue | Deferred, number>;
}

/** Not public. `withRemote` needs the run's groups, messages and labels, which a validator otherwise keeps to itself. */
export interface WatchedOptions extends ValidateOptions {
  /** Called before any rule runs. */
  onRun?: (run: Run) => void;
}

/** How many objects and arrays an input may nest. The server's stack gives out not far beyond. */
export const MAX_DEPTH = 1000;

export function inGroups(run: Run, ...groups: string[]): boolean {
  return groups.some((group) => run.groups?.includes(group));
}

/** A spread would be slower, and would leave each path with room for a dozen more keys. */
function pathTo({ path }: Run, key: string | number): Path {
  path.push(key);
  const copy = path.slice();
  path.pop();
  return copy;
}

export function fail(
  run: Run,
  key: string | number,
  type: string,
  message: string,
  args: unknown[] = [],
  context?: unknown,
): void {
  const issue: Issue = { path: pathTo(run, key), type, message, args };
  // The server attaches a context only to a message that is not empty.
  if (context && message) issue.context = context;
  run.issues.push(issue);
}

export function defer(run: Run, key: string | number, type: string): void {
  const entry = { path: pathTo(run, key), type };
  run.deferred.push(entry);
  run.ranks?.set(entry, run.issues.length - 0.5);
}

/** Notes that the server would throw on this field. The run goes on, since the caller may be asking about another. */
export function threw(run: Run, key: string): void {
  const issue = { path: pathTo(run, key), type: 'exception', message: `${key} cannot be processed`, args: [] };
  (run.exceptions ??= []).push(issue);
}

/** `forbidUnknownValues`: refuses the object under check, to which no rule applies. */
export function unknownValue(run: Run): void {
  const message = 'an unknown value was passed to the validate function';
  run.issues.push({ path: [...run.path], type: 'unknownValue', message, args: [] });
}
