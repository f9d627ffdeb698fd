import { types } from 'node:util';
import { isPlainObject } from '../schema/json.js';
import { UNDEFINED, type Value } from '../schema/value.js';
import { NotPortable } from './not-portable.js';

export interface EncodeOptions {
  /** Keeps the order of an object's keys, for values that lifted code may walk. */
  ordered?: boolean;
  /** Encodes a function or an instance of a class, or declines with `undefined`. */
  other?(value: object, encode: (inner: unknown) => Value): Value | undefined;
}

/** Writes a value as JSON. Throws `NotPortable` for anything that would not come back the same. */
export function encodeValue(root: unknown, options: EncodeOptions = {}): Value {
  const open = new Set<object>();

  function encode(value: unknown): Value {
    if (value === undefined) return UNDEFINED;
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (typeof value === 'number') {
      if (Object.is(value, -0)) return { $number: '-0' };
      return Number.isFinite(value) ? value : { $number: String(value) };
    }
    if (typeof value !== 'object' && typeof value !== 'function') throw new NotPortable(`uses a ${typeof value}`);
    if (open.has(value)) throw new NotPortable('uses an object that contains itself');
    open.add(value);
    const encoded = encodeObject(value);
    open.delete(value);
    return encoded;
  }

  function encodeObject(value: object): Value {
    if (Array.isArray(value)) return Array.from(value, encode);
    if (types.isRegExp(value)) return { $regex: value.source, flags: value.flags };
    if (types.isDate(value)) return encodeDate(value);
    if (types.isSet(value)) return { $set: Array.from(value, encode) };
    if (types.isMap(value)) return { $map: Array.from(value, ([key, inner]) => [encode(key), encode(inner)]) };
    if (isPlainObject(value)) {
      if (value === process.env) throw new NotPortable('reads the environment');
      const entries = Object.entries(value).map(([key, inner]): [string, Value] => [key, encode(inner)]);
      const needsList = (options.ordered && entries.length > 1) || entries.some(([key]) => key.startsWith('$'));
      return needsList ? { $entries: entries } : Object.fromEntries(entries);
    }
    const other = options.other?.(value, encode);
    if (other !== undefined) return other;
    if (typeof value === 'function') throw new NotPortable('uses a function as data');
    throw new NotPortable(`uses an instance of ${value.constructor?.name || 'a class'}`);
  }

  return encode(root);
}

function encodeDate(date: Date): Value {
  if (Number.isNaN(date.getTime())) throw new NotPortable('uses an invalid date');
  if (cameFromClock(date)) {
    throw new NotPortable('uses a date that was read from the clock at start-up, and so differs on the server');
  }
  return { $date: date.toISOString() };
}

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

/** Recognises `new Date()` made while this process loaded, also moved by whole days, which may cross summer time. */
function cameFromClock(date: Date): boolean {
  const start = Math.floor(performance.timeOrigin);
  const uptime = Date.now() - start;
  const sinceStart = date.getTime() - start;
  if (sinceStart >= 0 && sinceStart <= uptime) return true;
  // People write whole seconds, or the last millisecond of one.
  if ([0, 999].includes(date.getUTCMilliseconds())) return false;
  return [-HOUR, 0, HOUR].some((shift) => (((sinceStart + shift) % DAY) + DAY) % DAY <= uptime);
}
