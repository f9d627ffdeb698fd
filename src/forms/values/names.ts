// Lets the readers take `FormData`, `URLSearchParams` and objects with flat names.
import { isBlank, isFile, isFilled } from '../readers/blank.js';
import type { Names } from '../readers/reader.js';
import { report } from '../readers/report.js';
import { byIndex, byKey, entriesOf, type Entry } from './entries.js';
import { ambiguousValue } from './problems.js';

/** Several entries that stand for one value. Only their values are enumerable, which is what `isFilled` looks at. */
class Entries {
  readonly values: unknown[];
  readonly #entries: Entry[];

  constructor(entries: Entry[]) {
    this.values = entries.map(([, value]) => value);
    this.#entries = entries;
  }

  static of(given: unknown): Entry[] {
    return given instanceof Entries ? given.#entries : [['', given]];
  }
}

const valueOf = (entries: Entry[]): unknown =>
  entries.length === 1 && entries[0]![0] === '' ? entries[0]![1] : new Entries(entries);

/** A whole form as one value, or the values as they are if they are no form. */
export function named(values: unknown): unknown {
  const entries = entriesOf(values);
  return entries ? new Entries(entries) : values;
}

/** What entries make where no model tells: a list if their names could be a list's, and otherwise an object. */
function untyped(entries: Entry[]): unknown {
  const value = valueOf(entries);
  if (!(value instanceof Entries)) return isBlank(value) || isFile(value) ? undefined : value;
  const isList = entries.every(([rest]) => /^(\[\d*\]|\.\d+\b|$)/.test(rest));
  const members = (isList ? byIndex(entries) : [...byKey(entries)])
    .map(([key, group]) => [key, untyped(group)] as const)
    .filter(([, inner]) => inner !== undefined);
  if (members.length === 0) return undefined;
  return isList ? members.map(([, inner]) => inner) : Object.fromEntries(members);
}

export const names: Names = {
  members: (given, known) =>
    Object.fromEntries(Array.from(byKey(Entries.of(given), known), ([key, group]) => [key, valueOf(group)])),

  items: (given) => byIndex(Entries.of(given)).map(([index, group]) => [index, valueOf(group)]),

  one(given, kind, place) {
    const entries = Entries.of(given);
    if (kind === 'any' || kind === 'json' || entries.some(([rest]) => rest !== '')) return untyped(entries);
    if (typeof given === 'object' && !(given instanceof Entries) && !isFilled(given)) return undefined;
    // Parsers such as `qs` give a repeated name as an array.
    const all = entries.flatMap(([, value]) => value);
    const values = all.filter((value) => !isBlank(value));
    // A hidden "0" before a checkbox is there to be overridden.
    if (kind === 'boolean' || new Set(values).size < 2) return values.at(-1) ?? all[0];
    return report(place, ambiguousValue, values);
  },
};
