const isSelector = (code: number) => code >> 1 === 0xfe0e >> 1;

/** Length as the server counts it: a surrogate pair is one, and a variation selector joins the character before it. */
function lengthOf(text: string): number {
  let length = text.length;
  for (let index = 1; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0xdc00) continue;
    const previous = text.charCodeAt(index - 1);
    if (code < 0xe000 ? previous >> 10 === 0xd800 >> 10 : isSelector(code) && !isSelector(previous)) length--;
  }
  return length;
}

// Both count only where the number of UTF-16 units leaves doubt: a counted character takes one to three of them.
export const minLength = (value: unknown, min?: unknown): boolean =>
  typeof value === 'string' && (!min || value.length >= 3 * (min as number) || lengthOf(value) >= (min as number));

export const maxLength = (value: unknown, max: unknown = Infinity): boolean =>
  typeof value === 'string' && (value.length <= (max as number) || lengthOf(value) <= (max as number));

export const isLength = (value: unknown, min?: unknown, max?: unknown): boolean =>
  minLength(value, min) && maxLength(value, max);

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
