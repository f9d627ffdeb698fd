import type * as checks from '../checks/text.js';
import { count, type Entry, type Keywords } from './entry.js';

export const text = (keywords: Keywords = {}): Keywords => ({ type: ['string'], ...keywords });

/** JSON Schema patterns have no flags, and validators compile them in Unicode mode. */
function asPattern(pattern: unknown, modifiers: unknown): string | undefined {
  try {
    const { source, flags } = pattern instanceof RegExp ? pattern : new RegExp(pattern as string, modifiers as string);
    return /^[dgu]*$/.test(flags) ? new RegExp(source, 'u').source : undefined;
  } catch {
    return undefined;
  }
}

export const textRules: Record<keyof typeof checks, Entry> = {
  minLength: (min) => text({ minLength: count(min) }),
  maxLength: (max) => text({ maxLength: count(max) }),
  isLength: (min, max) => text({ minLength: count(min), maxLength: count(max) }),
  matches: (pattern, modifiers) => text({ pattern: asPattern(pattern, modifiers) }),
  isMilitaryTime: () => text({ pattern: '^([01]\\d|2[0-3]):?[0-5]\\d$' }),
  IsFirebasePushId: () => text({ pattern: '^[\\w-]{20}$' }),
  isTimeZone: () => text({ minLength: 1 }),
};
