// The object that an instance is made from.
import { MAX_DEPTH } from '../place.js';
import type { Fields, Run } from '../run.js';
import { isSent, type Target } from './convert.js';

/** The keys that the server reads: those that were sent, and then the `exposed` ones. */
export function keysOf(run: Run, source: Fields, exposed?: string[]): string[] {
  const { excludePrefixes } = run.settings;
  const sent = Object.keys(source).filter((key) => isSent(run, source[key]));
  const keys = exposed ? [...new Set([...sent, ...exposed])] : sent;
  return excludePrefixes ? keys.filter((key) => !excludePrefixes.some((prefix) => key.startsWith(prefix))) : keys;
}

/** Makes an instance from a copy, for a model whose conversion can change its source. */
export function fromCopy(make: Target, source: unknown, run: Run): unknown {
  run.ownsInput = true;
  try {
    return make(copy(source, run.place?.depth ?? 0), run);
  } finally {
    run.ownsInput = false;
  }
}

function copy(value: unknown, depth: number): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (depth > MAX_DEPTH) throw new RangeError();
  if (value instanceof Date) return new Date(value);
  if (Array.isArray(value)) return value.map((item) => copy(item, depth + 1));
  const copied: Fields = { ...value };
  for (const key in copied) {
    if (copied[key] === undefined) delete copied[key];
    else if (typeof copied[key] === 'object') copied[key] = copy(copied[key], depth + 1);
  }
  return copied;
}
