// The lodash helpers that look at prototypes, which an expression tree cannot. The guard hands them plain data only.
import { undecided } from '../../undecided.js';

export function isPlainObject(value: unknown): boolean {
  return Object.prototype.toString.call(value) === '[object Object]';
}

export function isEqual(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b || Object.is(a, b);
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (a instanceof Date) return Object.is(a.getTime(), (b as Date).getTime());
  if (a instanceof Set || a instanceof Map || a instanceof RegExp) undecided();
  if (Array.isArray(a)) return a.length === (b as []).length && [...a].every((it, at) => isEqual(it, (b as [])[at]));
  const keys = Object.keys(a);
  const isShared = (key: string) => Object.hasOwn(b, key) && isEqual(Reflect.get(a, key), Reflect.get(b, key));
  return keys.length === Object.keys(b).length && keys.every(isShared);
}
