import { isDeepStrictEqual } from 'node:util';
import type { Rule } from '../../schema/document.js';

/** One difference between two documents, such as `Signup.email` and `maxLength(120) is now maxLength(80)`. */
export type Edit = { place: string; text: string } & (
  | { kind: 'rule'; property: string; old?: Rule; now?: Rule }
  /** A `field` came or went. Its `source` is how its value is made from JSON. */
  | { kind: 'field' | 'source'; property: string }
  | { kind: 'class'; part: 'throws' | 'closed' | 'classes' }
  | { kind: 'validation' | 'transform'; option: string }
  | { kind: 'package'; name: string }
  | { kind: 'name' | 'order' | 'wording' }
);

/** The keys under which two objects differ. */
export function differing(old: object = {}, now: object = {}): string[] {
  const keys = new Set([...Object.keys(old), ...Object.keys(now)]);
  return [...keys].filter((key) => !isDeepStrictEqual(Reflect.get(old, key), Reflect.get(now, key)));
}

/** The items that are left once each of `others` has cancelled one that is like it. */
export function without<T>(items: T[], others: T[], essenceOf: (item: T) => unknown = (item) => item): T[] {
  const unused = others.map(essenceOf);
  return items.filter((item) => {
    const essence = essenceOf(item);
    const twin = unused.findIndex((other) => isDeepStrictEqual(essence, other));
    if (twin >= 0) unused.splice(twin, 1);
    return twin < 0;
  });
}

/** Whether the items that both lists have stand in another order. */
export function isReordered<T>(old: T[], now: T[]): boolean {
  const shared = (items: T[], others: T[]) => items.filter(Set.prototype.has, new Set(others));
  return !isDeepStrictEqual(shared(old, now), shared(now, old));
}
