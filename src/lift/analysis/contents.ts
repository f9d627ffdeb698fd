import { types } from 'node:util';
import { isPlainObject } from '../../schema/json.js';
import { isObject } from '../closure/known.js';

/** What a list, a collection or a plain object holds. It runs no getter, and looks into no other kind of object. */
export function itemsOf(value: object): unknown[] {
  if (types.isMap(value)) return [...value].flat();
  if (types.isSet(value) || Array.isArray(value)) return [...value];
  if (!isPlainObject(value)) return [];
  return Object.values(Object.getOwnPropertyDescriptors(value)).map((member): unknown => member.value);
}

/** The objects that a collection finds by identity. */
export function keysOf(collection: object): object[] {
  if (isPlainObject(collection)) return [];
  return (types.isMap(collection) ? [...collection.keys()] : itemsOf(collection)).filter(isObject);
}

/** How many copies of each object these values would make in the browser, where JSON has written each mention out. */
export function copiesIn(values: unknown[], copies = new Map<object, number>()): Map<object, number> {
  for (const value of values) {
    if (typeof value !== 'object' || value === null) continue;
    const count = (copies.get(value) ?? 0) + 1;
    copies.set(value, count);
    // One or more is all that matters, and stopping there ends cycles.
    if (count <= 2) copiesIn(itemsOf(value), copies);
  }
  return copies;
}
