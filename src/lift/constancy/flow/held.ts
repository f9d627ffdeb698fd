// What an expression is known to hold: a live object, or something made at run time with that object inside.
import { types } from 'node:util';
import { isObject } from '../../closure/known.js';
import { memberIn, objectsIn } from '../live-values.js';

/** A step to any member or item. */
export const ANY = '[]';
/** A step to an item of a list or a collection, which no name leads to. */
export const ITEM = '[0]';
/** A step to what a function returns. */
export const RESULT = '()';
/** A step to the argument at `position` with which a function calls its own argument at `callback`. */
export const handedTo = (callback: number, position: number): string => `(${callback})(${position})`;

export interface Held {
  object: object;
  /** The steps from the expression's value to the object. Empty where it is the object. */
  path: string[];
}

export const live = (object: object): Held => ({ object, path: [] });

/** Something new that has `held` one step inside. */
export const under = (key: string, { object, path }: Held): Held => ({ object, path: [key, ...path] });

export const listed = (items: Held[]): Held[] => items.map((item) => under(ITEM, item));

/** What a function such as `entries` or `groupBy` makes of an item, which it may put in a pair or a list. */
export const regrouped = (item: Held): Held[] => [under(ANY, item), under(ANY, under(ITEM, item))];

/** What is left of `held` after reading a member, which is `ANY` where the source computes its name. */
export function step(held: Held, key: string): Held[] {
  const { object, path } = held;
  const [first, ...rest] = path;
  if (first !== undefined) {
    const isItem = first === ITEM ? /^\d+$/.test(key) : first === ANY && key !== RESULT && !(key in Array.prototype);
    const matches = first === key || isItem || (key === ANY && !first.startsWith('('));
    return matches ? [{ object, path: rest }] : [];
  }
  if (key === RESULT) return [];
  const members = key === ANY ? objectsIn(object).map(([, member]) => member) : [memberIn(object, key)];
  return members.filter(mayChange).map(live);
}

/** What a loop or a spread takes from `held`. A Map gives pairs. */
export function itemsIn(held: Held): Held[] {
  const items = step(held, ANY);
  return held.path.length === 0 && types.isMap(held.object) ? listed(items) : items;
}

/** A new object with the same members, as `{ ...held }` makes. */
export function copyOf(held: Held): Held[] {
  if (held.path.length > 0) return [held];
  return objectsIn(held.object).flatMap(([key, member]) =>
    mayChange(member) ? [under(key ?? ANY, live(member))] : [],
  );
}

/** A function counts only where it has data of its own, as a class with static fields does. */
function mayChange(value: unknown): value is object {
  return isObject(value) && (typeof value !== 'function' || Object.keys(value).length > 0);
}
