// The heart of class-transformer's `plainToInstance`. This folder mirrors it, surprises included.
import type { Loose } from '../../rules/check.js';
import { placeUnder } from '../place.js';
import type { Fields, Run } from '../run.js';

/** Converts a value that is there and is no array. `Number` is one, and so is the function that makes a model. */
export type Target = (value: Loose, run: Run) => unknown;

/** Converts what is sent under `key`, or each item of it. Without a target, that is a copy. */
export function convert(run: Run, key: string | number, value: unknown, to?: Target): unknown {
  if (typeof value === 'object') return value && convertObject(run, key, value, to);
  return to && value !== undefined ? to(value, run) : value;
}

function convertObject(run: Run, key: string | number, value: object, to: Target = copyPlain): unknown {
  const outer = run.place;
  run.place = placeUnder(outer, key);
  const converted = Array.isArray(value)
    ? value.map((item, index) => convert(run, index, item, to))
    : to(value instanceof Date ? new Date(value) : value, run);
  run.place = outer;
  return converted;
}

export const toDate: Target = (value) => new Date(value);

/** Whether the server makes a new object from this value's keys. It takes any other value as it is. */
export const hasKeys = (value: unknown): value is Fields => typeof value === 'object' && !(value instanceof Date);

/** A key whose value is undefined never reaches the server. A copy has none, unless a transform has just unset it. */
export const isSent = (run: Run, value: unknown): unknown => value !== undefined || run.ownsInput;

/** Takes over a key that the class knows nothing of, unless it names a method of every object. */
export function copyKey(run: Run, target: Fields, key: string, value: unknown): void {
  if (!(key in {})) target[key] = convert(run, key, value);
}

/** The server takes a `constructor` key for the class of an object that has none, and throws. */
function copyPlain(source: unknown, run: Run): unknown {
  if (!hasKeys(source)) return source;
  const copy = {};
  for (const key in source) {
    if (key === 'constructor' && source[key]) throw new Error();
    if (isSent(run, source[key])) copyKey(run, copy, key, source[key]);
  }
  return copy;
}
