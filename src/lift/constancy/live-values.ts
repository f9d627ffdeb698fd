// Looks into the project's objects without running any of its code.
import { types } from 'node:util';
import { isCollection, isObject } from '../closure/known.js';

export function isModule(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null || types.isProxy(value)) return false;
  const tag: unknown = Object.getOwnPropertyDescriptor(value, Symbol.toStringTag)?.value;
  return tag === 'Module' || Object.hasOwn(value, '__esModule');
}

/** An own member, or data that is inherited. */
export function memberIn(object: object, key: string): unknown {
  if (isModule(object)) return exportOf(object, key);
  const value: unknown = descriptorIn(object, key)?.value;
  return typeof value !== 'function' || Object.hasOwn(object, key) ? value : undefined;
}

/** A method or a getter. */
export function functionIn(object: object, key: string): object | undefined {
  const { get, value = get } = descriptorIn(object, key) ?? {};
  return typeof value === 'function' && !Function.prototype.toString.call(value).startsWith('class')
    ? value
    : undefined;
}

function descriptorIn(object: object, key: string): PropertyDescriptor | undefined {
  for (let holder: object | null = object; holder && !types.isProxy(holder); holder = Object.getPrototypeOf(holder)) {
    const descriptor = Object.getOwnPropertyDescriptor(holder, key);
    if (descriptor) return descriptor;
  }
  return undefined;
}

/** The objects and functions that an object holds, each under its key. A Set's and a Map's have none. */
export function objectsIn(object: object): [key: string | undefined, member: object][] {
  if (types.isProxy(object) || ArrayBuffer.isView(object)) return [];
  const keys = typeof object === 'function' ? staticsOf(object) : Object.keys(object);
  const members = keys.map((key): [string | undefined, unknown] => [key, memberIn(object, key)]);
  if (types.isSet(object)) Set.prototype.forEach.call(object, (item) => members.push([undefined, item]));
  if (types.isMap(object)) {
    Map.prototype.forEach.call(object, (item, key) => members.push([undefined, item], [undefined, key]));
  }
  return members.filter((member): member is [string | undefined, object] => isObject(member[1]));
}

const GIVES_PRIVATE_FIELD =
  /\(\)\s*\{\s*return (this\.#[\w$]+|[^;]*class_?private_?field_?get\S*\(this, [^)]*\));?\s*\}$/i;

/** What an instance keeps in `#private` fields, as far as a getter or a method does nothing but return one. */
export function privateObjectsIn(instance: object): [accessor: object, member: object][] {
  const prototype = Object.getPrototypeOf(instance) as object | null;
  if (!prototype || !Object.getPrototypeOf(prototype) || isCollection(instance)) return [];
  return Object.values(Object.getOwnPropertyDescriptors(prototype)).flatMap(
    ({ get, value = get }): [object, object][] => {
      if (typeof value !== 'function' || !GIVES_PRIVATE_FIELD.test(Function.prototype.toString.call(value))) return [];
      try {
        const member: unknown = value.call(instance);
        return isObject(member) ? [[value, member]] : [];
      } catch {
        // It only inherits from the class, whose constructor never ran for it.
        return [];
      }
    },
  );
}

const staticsOf = (fn: object) =>
  Object.getOwnPropertyNames(fn).filter((key) => !/^(prototype|arguments|caller|name|length)$/.test(key));

/** Whether a getter of a module only passes an export on, as those that compilers and loaders write do. */
export function isBinding(getter: object): boolean {
  const text = Function.prototype.toString.call(getter);
  return /^[^;]*?(=>|\breturn)\s*([\w$.]+(\[[\w$'"]+\])?|read\(\))\s*(;|\}|$)/.test(text) && !/\bprocess\b/.test(text);
}

function exportOf(module: object, key: string): unknown {
  try {
    const { get, value } = Object.getOwnPropertyDescriptor(module, key) ?? {};
    return get && isBinding(get) ? get.call(module) : value;
  } catch {
    // A cycle of imports has left it unset.
    return undefined;
  }
}
