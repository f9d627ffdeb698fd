// What an expression is known to hold: a live object, or something made at run time with that object inside.
import { types } from 'node:util';
import { isObject } from '../../closure/known.js';
import { memberIn, objectsIn } from '../live-values.js';

/** A step to any member or item. */
export const ANY = '[]';
/** One step or more, of any kind. */
export const DEEP = '[...]';
/** A step to what a function returns. */
export const RESULT = '()';
/** A step to the argument at `position` with which a function calls its own argument at `callback`. */
export const handedTo = (callback: number, position: number): string => `(${callback})(${position})`;

const LONGEST_PATH = 4;

export interface Held {
  object: object;
  /** The steps from the expression's value to the object. Empty where it is the object. */
  path: string[];
}

export const live = (object: object): Held => ({ object, path: [] });

/** Something new that has `held` one step inside. Recursion would make paths without end, so long ones blur. */
export function under(step: string, { object, path }: Held): Held {
  if (path[0] === DEEP && (step === ANY || step === DEEP)) return { object, path };
  return { object, path: path.length < LONGEST_PATH ? [step, ...path] : [step, DEEP] };
}

/** What is left of `held` after reading a member, which is `ANY` where the source computes its name. */
export function step(held: Held, key: string): Held[] {
  const { object, path } = held;
  const [first, ...rest] = path;
  if (first === DEEP) return [held, { object, path: rest }];
  if (first !== undefined) {
    const isItem = first === ANY && key !== RESULT && !(key in Array.prototype);
    const matches = first === key || isItem || (key === ANY && !first.startsWith('('));
    return matches ? [{ object, path: rest }] : [];
  }
  const members = key === ANY ? objectsIn(object).map(([, member]) => member) : [memberIn(object, key)];
  return members.filter(mayChange).map(live);
}

/** What a loop or a spread takes from `held`. A Map gives pairs. */
export function itemsIn(held: Held): Held[] {
  const items = step(held, ANY);
  return held.path.length === 0 && types.isMap(held.object) ? items.map((item) => under(ANY, item)) : items;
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
