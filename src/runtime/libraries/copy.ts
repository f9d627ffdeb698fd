import { SHAPE } from '../../rules/shape-mark.js';
import { undecided } from '../undecided.js';

const MAX_DEPTH = 100;

/** What becomes of the parts of a value that cross between lifted code and a library. */
export interface Crossing {
  /** Sees each text and each key. */
  text?(text: string): void;
  /** Sees each member of a plain object. */
  member?(key: string, value: unknown): void;
  /** Gives what stands for an object that is not plain data. */
  instance(object: object): unknown;
}

/** A copy of plain data, so that neither side can change what the other holds. No function crosses. */
export function copyAcross(value: unknown, crossing: Crossing, depth = 0): unknown {
  if (typeof value === 'string') crossing.text?.(value);
  if (Object(value) !== value) return value;
  if (typeof value === 'function' || depth > MAX_DEPTH) undecided();
  const object = value as object;
  if (!isData(object)) return crossing.instance(object);

  const copy = (inner: unknown) => copyAcross(inner, crossing, depth + 1);
  if (object instanceof Date) return new Date(object.getTime());
  if (object instanceof RegExp) return new RegExp(object);
  if (object instanceof Set) return new Set(Array.from(object, copy));
  if (object instanceof Map) return new Map(Array.from(object, copy) as [unknown, unknown][]);
  if (Array.isArray(object)) return object.map(copy);
  return Object.fromEntries(
    Object.entries(object).map(([key, member]) => {
      crossing.member?.(key, member);
      return [copy(key), copy(member)];
    }),
  );
}

function isData(object: object): boolean {
  if (SHAPE in object) return false;
  const prototype: unknown = Object.getPrototypeOf(object);
  const isCollection = Array.isArray(object) || [Date, RegExp, Set, Map].some((type) => type.prototype === prototype);
  // An object literal may come from another realm, as it does under Jest.
  const isLiteral = prototype === null || Object.getPrototypeOf(prototype) === null;
  return !isPrototype(object) && (isCollection || isLiteral);
}

export function isPrototype(object: object): boolean {
  const constructor: unknown = Object.getOwnPropertyDescriptor(object, 'constructor')?.value;
  return typeof constructor === 'function' && constructor.prototype === object;
}
