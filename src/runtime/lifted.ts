// What lifted functions stand on, printed or evaluated. Each guard behaves as JavaScript does, except that it throws
// UNDECIDED where JavaScript would hand out a prototype or a built-in function, or would not finish.
import type { Loose } from '../rules/check.js';
import { SHAPE } from '../rules/shape-mark.js';
import { UNDECIDED, undecided } from './undecided.js';

export type { Loose };

export type LooseFunction = (this: Loose, ...args: Loose[]) => Loose;

/** Lets TypeScript accept an operand as JavaScript does. */
export function loose(value: unknown): Loose {
  return value;
}

/** `typeof`, without narrowing. */
export function typeOf(value: unknown): Loose {
  return typeof value;
}

const BUDGET = 10_000_000;
let budget = BUDGET;
let depth = 0;

/** Charges work to the running function's budget. */
export function step(cost = 10): void {
  if (!((budget -= cost) >= 0)) undecided();
}

/** Gives each call a budget, which the lifted functions that it calls share. */
export function bounded(run: LooseFunction): LooseFunction {
  return function (this: unknown, ...args) {
    if (depth++ === 0) budget = BUDGET;
    try {
      return run.apply(this, args);
    } catch (error) {
      rethrowUndecided(error);
      throw error;
    } finally {
      depth--;
    }
  };
}

/** Opens every `catch`. A full stack is undecided too, since the server's has another size. */
export function rethrowUndecided(error: Loose): void {
  // No regular expression here: compiling one on a full stack fails with another error.
  const isOverflow =
    error instanceof RangeError ? error.message.includes('call stack') : error?.name === 'InternalError';
  if (error === UNDECIDED || isOverflow) undecided();
  if (depth > 0) step(200);
}

/** Passes on the length, or the array-like, that an array is about to be made from. */
export function sized(source: Loose): Loose {
  const length = typeof source === 'number' ? source : source?.length;
  if (isObject(length) || length > BUDGET / 10) undecided();
  return source;
}

/** `object[key]`. */
export function readMember(object: Loose, key: Loose): Loose {
  const name = toKey(key);
  const value = object[name];
  if (typeof object === 'function' || (name === 'stack' && object instanceof Error)) undecided();
  if (!isObject(value) || Object.hasOwn(object, name)) return value;
  const isData = typeof value === 'object' && (name === 'searchParams' || isModelMember(object, name));
  return isData ? value : undecided();
}

/** `object[name]` for a test of whether a method exists. The method itself stays out of reach. */
export function peekMember(object: Loose, name: string): Loose {
  return typeof object[name] === 'function' ? () => undecided() : readMember(object, name);
}

/** `object[name](...args)`, for a method that is not a built-in one. */
export function callMethod(object: Loose, name: string, ...args: Loose[]): Loose {
  const method = isModelMember(object, name) ? object[name] : readMember(object, name);
  return Reflect.apply(method, object, args);
}

/** `object[key] = value`. */
export function writeMember(object: Loose, key: Loose, value: Loose): Loose {
  const name = toKey(key);
  if (typeof object === 'function' || name === '__proto__') undecided();
  if (Array.isArray(object)) sized(name === 'length' ? { length: value } : Number(name));
  return (object[name] = value);
}

/** `delete object[key]`. */
export function deleteMember(object: Loose, key: Loose): Loose {
  return typeof object === 'function' ? undecided() : delete object[key];
}

/** `Object.assign`. */
export function assignMembers(target?: Loose, ...sources: Loose[]): Loose {
  const object = Object.assign(target);
  for (const source of sources) {
    for (const [key, value] of Object.entries(source ?? {})) writeMember(object, key, value);
  }
  return object;
}

/** Converts once, so that a key cannot pass the guard as one name and be read as another. */
function toKey(key: unknown): string | number {
  return typeof key === 'number' ? key : String(key);
}

function isObject(value: unknown): value is object {
  return Object(value) === value;
}

function isModelMember(object: unknown, name: string | number): boolean {
  return isObject(object) && SHAPE in object && name !== 'constructor' && !String(name).startsWith('__');
}
