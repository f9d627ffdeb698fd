import type { Check, Loose } from '../check.js';

/** The units that the server does not count: the first of a surrogate pair, and the one before a variation selector. */
const UNCOUNTED = /[\ud800-\udbff](?=[\udc00-\udfff])|[^\ufe0e\ufe0f](?=[\ufe0e\ufe0f])/g;

/** A counted character takes one to three UTF-16 units, so most texts need no counting. */
export const isLength: Check = (text: Loose, min?: Loose, max: Loose = Infinity) =>
  typeof text === 'string' &&
  ((text.length >= 3 * (min ||= 0) && text.length <= max) ||
    ((text = text.replace(UNCOUNTED, '')).length >= min && text.length <= max));

export const minLength = (value: unknown, min?: unknown): boolean => isLength(value, min);
export const maxLength = (value: unknown, max?: unknown): boolean => isLength(value, 0, max);

export function matches(value: unknown, pattern?: unknown, flags?: unknown): boolean {
  if (typeof value !== 'string') return false;
  const regex = pattern instanceof RegExp ? pattern : new RegExp(pattern as string, flags as string);
  // A global pattern remembers where it last matched.
  regex.lastIndex = 0;
  return regex.test(value);
}

export const isMilitaryTime = (value: unknown): boolean => matches(value, /^(?:[01]\d|2[0-3]):?[0-5]\d$/);

export const IsFirebasePushId = (value: unknown): boolean => matches(value, /^[\w-]{20}$/);

export function isTimeZone(value: unknown): boolean {
  try {
    return typeof value === 'string' && Boolean(new Intl.DateTimeFormat(undefined, { timeZone: value }));
  } catch {
    return false;
  }
}
