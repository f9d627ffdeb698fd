import { isJsonPrimitive, isRecord } from './json.js';
import { asTagged, type Value } from './value.js';

/** What a value may hold beside data. Each callback throws when it is given something wrong. */
export interface ValueExtras {
  function(lifted: unknown): void;
  model(name: unknown): void;
}

/** Throws an Error that says what is wrong, unless `value` is an encoded value that decodes without fail. */
export function checkValue(value: unknown, extras?: ValueExtras): asserts value is Value {
  const check = (inner: unknown) => checkValue(inner, extras);
  if (isJsonPrimitive(value)) return;
  if (Array.isArray(value)) return Array.from(value).forEach(check);
  if (!isRecord(value)) throw new Error('holds a value that is not JSON');
  if (!asTagged(value as Value)) return Object.values(value).forEach(check);

  const tag = Object.keys(value)
    .filter((key) => key.startsWith('$'))
    .join();
  const content = value[tag];
  if (tag === '$undefined') return;
  if (tag === '$number' && /^(NaN|-?Infinity|-0)$/.test(typeof content === 'string' ? content : '')) return;
  if (tag === '$date' && typeof content === 'string' && !Number.isNaN(Date.parse(content))) return;
  if (tag === '$regex' && isRegex(content, value['flags'])) return;
  if (tag === '$set' && Array.isArray(content)) return check(content);
  if (tag === '$map' && isPairs(content)) return check(content);
  if (tag === '$function' && extras) return extras.function(content);
  if (tag === '$entries' && isPairs(content) && content.every(([key]) => typeof key === 'string')) {
    if (value['model'] === undefined) return check(content);
    if (extras) {
      extras.model(value['model']);
      return check(content);
    }
  }
  throw new Error(`holds a malformed or unknown value ${JSON.stringify(tag)}`);
}

function isPairs(value: unknown): value is [unknown, unknown][] {
  return Array.isArray(value) && value.every((pair) => Array.isArray(pair) && pair.length === 2);
}

function isRegex(source: unknown, flags: unknown): boolean {
  try {
    return typeof source === 'string' && typeof flags === 'string' && Boolean(new RegExp(source, flags));
  } catch {
    return false;
  }
}
