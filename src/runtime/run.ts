import type { TransformSettings, ValidationSettings } from '../schema/document.js';
import type { Place } from './place.js';
import type { Deferred, Issue, ValidateOptions } from './types.js';

/** An object of the input, or the instance that the server would make of it. */
export type Fields = Record<string, unknown>;

/** Applies one model's rules to one object. */
export type CheckModel = (object: Fields, run: Run) => void;

/** The options of the server's `validate` and `plainToInstance`. */
export type Settings = ValidationSettings & TransformSettings;

/** The state of one call to `validate`. */
export interface Run {
  settings: Settings;
  options: WatchedOptions;
  /** The validation groups in force. Never empty: no groups is `undefined`. */
  groups: readonly string[] | undefined;
  /** Where the object is that is being converted or checked. The input itself has no place. */
  place: Place | undefined;
  /** The rules that the input breaks, in the server's order. */
  issues: Issue[];
  /** The rules that only the server can decide. */
  deferred: Deferred[];
  /** Where the server would throw. If there is any such place, the result holds nothing else. */
  exceptions?: Issue[];
  /** What is being converted is a copy of the input, which may be changed. */
  ownsInput?: boolean;
  /** The labels of the fields that were checked, by their names in a catalogue. */
  labels?: Map<string, string>;
  /** The issues whose message the model's author wrote. */
  authored?: Set<Issue>;
}

/** Not public. `withRemote` needs the run's groups, labels and order, which a validator otherwise keeps to itself. */
export interface WatchedOptions extends ValidateOptions {
  /** Called before any rule runs. */
  onRun?: (run: Run) => void;
  onDefer?: (deferred: Deferred) => void;
}

export function inGroups(run: Run, ...groups: string[]): boolean {
  return groups.some((group) => run.groups?.includes(group));
}
