import type { ValidationSettings } from '../schema/document.js';
import type { Deferred, Issue, Path, ValidateOptions } from './types.js';

/** An object under check: the input itself, or the instance that the server would make of it. */
export type Fields = Record<string, unknown>;

/** Applies one model's rules to one object. */
export type CheckModel = (object: Fields, run: Run) => void;

/** The state of one call to `validate`. */
export interface Run {
  /**
   * What the rules have found, in the server's order. Until they are done, each path is backwards: it gains a key as
   * each nested check returns, so that valid input costs no paths at all.
   */
  issues: Issue[];
  deferred: Deferred[];
  /** Never empty: no groups is `undefined`. */
  groups: readonly string[] | undefined;
  options: ValidateOptions;
  /** Not 0 where the input may hold an object that no rule has looked all the way into. */
  unseen: number;
  /** The server's options, which `fullValidator` supplies. */
  settings?: ValidationSettings;
}

/** Not public. `withRemote` needs the run's groups, messages and order, which a validator otherwise keeps to itself. */
export interface WatchedOptions extends ValidateOptions {
  /** Called before any rule runs. */
  onRun?: (run: Run) => void;
}

/** How many objects and arrays an input may nest. The server's stack gives out not far beyond. */
export const MAX_DEPTH = 1000;

export function inGroups(run: Run, ...groups: string[]): boolean {
  return groups.some((group) => run.groups?.includes(group));
}

export function report(run: Run, path: Path, type: string, message: string, args: unknown[] = []): void {
  run.issues.push({ path, type, message, args });
}

/** Reports that `value`, which the object under check holds under `key`, breaks a rule. */
export function fail(run: Run, key: string, value: unknown, type: string, message: string, args?: unknown[]): void {
  // A refused object goes unseen, and a missing key can hide an unknown one from the count.
  if (typeof (value ?? null) === 'object') run.unseen = 1;
  report(run, [key], type, message, args);
}

/** Gives the latest issue its rule's `context` option. */
export function addContext({ issues }: Run, context: unknown): void {
  const issue = issues.at(-1)!;
  // The server attaches a context only to a message that is not empty.
  if (context && issue.message) issue.context = context;
}

/** Places the issues from index `from` on under `key`. */
export function placeUnder(run: Run, from: number, key: string | number): void {
  while (from < run.issues.length) run.issues[from++]!.path.push(key);
}

/** `forbidUnknownValues`: refuses the object under check, to which no rule applies. */
export function unknownValue(run: Run): void {
  report(run, [], 'unknownValue', 'an unknown value was passed to the validate function');
}
