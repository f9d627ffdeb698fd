import { types } from 'node:util';
import { isPlainObject } from '../schema/json.js';
import { UNDEFINED, type Value } from '../schema/value.js';
import { isCollection } from './closure/known.js';
import { NotPortable } from './not-portable.js';

/** A level takes up to three of JSON, and a schema may have 600. */
const MAX_DEPTH = 100;

export interface EncodeOptions {
  /** Keeps the order of an object's keys, for values that lifted code may walk. */
  ordered?: boolean;
  /** Whether a member of a plain object crosses. Default: all do. */
  keeps?(object: object, key: string): boolean;
  /** Encodes a function or an instance of a class, or declines with `undefined`. */
  other?(value: object, encode: (inner: unknown) => Value): Value | undefined;
}

/** Writes a value as JSON. Throws `NotPortable` for anything that would not come back the same. */
export function encodeValue(root: unknown, options: EncodeOptions = {}): Value {
  const open = new Set<object>();

  function encode(value: unknown): Value {
    if (value === undefined) return UNDEFINED;
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (typeof value === 'number') {
      if (Object.is(value, -0)) return { $number: '-0' };
      return Number.isFinite(value) ? value : { $number: String(value) };
    }
    if (typeof value !== 'object' && typeof value !== 'function') throw new NotPortable(`uses a ${typeof value}`);
    if (open.has(value)) throw new NotPortable('uses an object that contains itself');
    if (open.size === MAX_DEPTH)
      throw new NotPortable(`uses a value that is nested more than ${MAX_DEPTH} levels deep`);
    open.add(value);
    const encoded = encodeObject(value);
    open.delete(value);
    return encoded;
  }

  function encodeObject(value: object): Value {
    if (types.isProxy(value)) throw new NotPortable(value === process.env ? 'reads the environment' : 'uses a proxy');
    if (isCollection(value)) return encodeCollection(value);
    if (isPlainObject(value)) {
      if (value === process.env) throw new NotPortable('reads the environment');
      const keys = keysOf(value, (key) => options.keeps?.(value, key) ?? true);
      const entries = keys.map((key): [string, Value] => [key, encode(value[key])]);
      // A reader sorts the keys of a bare object.
      const isReordered = options.ordered && keys.some((key, index) => index > 0 && key < keys[index - 1]!);
      return isReordered || keys.some((key) => key.startsWith('$'))
        ? { $entries: entries }
        : Object.fromEntries(entries);
    }
    const other = options.other?.(value, encode);
    if (other !== undefined) return other;
    if (typeof value === 'function') throw new NotPortable('uses a function as data');
    throw new NotPortable(`uses an instance of ${value.constructor?.name || 'a class'}`);
  }

  function encodeCollection(value: object): Value {
    refuseCustomised(value);
    if (Array.isArray(value)) return Array.from(value, encode);
    if (types.isRegExp(value)) return { $regex: value.source, flags: value.flags };
    if (types.isSet(value)) return { $set: Array.from(value, encode) };
    if (types.isMap(value)) return { $map: Array.from(value, ([key, inner]) => [encode(key), encode(inner)]) };
    if (Number.isNaN((value as Date).getTime())) throw new NotPortable('uses an invalid date');
    return { $date: (value as Date).toISOString() };
  }

  return encode(root);
}

/** The browser makes a plain array, Set, Map, date or pattern, which lacks whatever the project added to this one. */
function refuseCustomised(value: object): void {
  const prototype = Object.getPrototypeOf(value) as object | null;
  const kind = String(prototype?.constructor?.name || 'a class');
  // In any realm, a built-in class's prototype stands right below that of all objects.
  if (!prototype || Object.getPrototypeOf(Object.getPrototypeOf(prototype) ?? prototype) !== null) {
    throw new NotPortable(`uses an instance of ${kind}, which extends a built-in class`);
  }
  const keys = Reflect.ownKeys(value).filter((key) => key !== 'length' && key !== 'lastIndex');
  const length = Array.isArray(value) ? value.length : 0;
  if (keys.length > length)
    throw new NotPortable(`uses a built-in ${kind} with the added member ${String(keys.at(-1))}`);
  if (keys.length < length) throw new NotPortable('uses an array with holes');
}

/** The keys that cross, each of which has to be plain data. A module's getters only pass its exports on. */
function keysOf(object: object, keeps: (key: string) => boolean): string[] {
  const isModule = types.isModuleNamespaceObject(object) || Object.hasOwn(object, '__esModule');
  const keys = (isModule ? Object.keys(object) : Object.getOwnPropertyNames(object)).filter(keeps);
  if (isModule) return keys;
  for (const key of keys) {
    const { get, enumerable } = Object.getOwnPropertyDescriptor(object, key)!;
    if (get) throw new NotPortable(`reads the getter ${key}`);
    if (!enumerable) throw new NotPortable(`uses an object with the hidden member ${key}`);
  }
  if (Object.keys(Object.getPrototypeOf(object) ?? {}).length > 0)
    throw new NotPortable('uses an object that inherits members');
  return keys;
}
