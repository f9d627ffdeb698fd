import type { Json } from '../schema/json.js';

const MAX_ATTEMPTS = 5000;

/** Makes a value smaller, step by step, for as long as `holds` stays true of it. */
export async function shrink<T extends Json>(value: T, holds: (smaller: T) => Promise<boolean>): Promise<T> {
  let smallest = value;
  let attempts = 0;
  for (let previous; previous !== smallest;) {
    previous = smallest;
    for (const candidate of smallerThan(previous) as Iterable<T>) {
      if (++attempts > MAX_ATTEMPTS) return smallest;
      if (!(await holds(candidate))) continue;
      smallest = candidate;
      break;
    }
  }
  return smallest;
}

/** Values of the same type, the boldest cuts first. */
function* smallerThan(value: Json): Generator<Json> {
  if (typeof value === 'string') {
    for (const rest of cuts([...value], 'ends')) yield rest.join('');
  } else if (typeof value === 'number') {
    yield* [0, Math.trunc(value / 2), Math.trunc(value)].filter((number) => Math.abs(number) < Math.abs(value));
  } else if (Array.isArray(value)) {
    yield* cuts(value, 'anywhere');
    for (const [index, item] of value.entries())
      for (const smaller of smallerThan(item)) yield value.with(index, smaller);
  } else if (typeof value === 'object' && value !== null) {
    const entries = Object.entries(value);
    for (const rest of cuts(entries, 'anywhere')) yield Object.fromEntries(rest);
    for (const [key, item] of entries) for (const smaller of smallerThan(item)) yield { ...value, [key]: smaller };
  }
}

/** The list without all of itself, without a half, a quarter, and so on down to one item. */
function* cuts<T>(items: T[], where: 'ends' | 'anywhere'): Generator<T[]> {
  for (let size = items.length; size > 0; size = Math.floor(size / 2)) {
    const step = where === 'ends' ? Math.max(1, items.length - size) : size;
    for (let start = 0; start + size <= items.length; start += step) yield items.toSpliced(start, size);
  }
}
