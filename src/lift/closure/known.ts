import { types } from 'node:util';
import type { Tree } from '../../expression/tree.js';
import { globalName } from './globals.js';

/** A value that is settled while exporting. It crosses only if the code needs more of it than a member. */
export interface Known {
  value: unknown;
  /** As the source has it. */
  name: string;
  /** The dotted name of a global, which stands in for `value`. */
  global?: string;
  /** How to write it, where it is a literal or a local constant and so no capture. */
  tree?: Tree;
  /** What it is a member of, and so `this` when it is called. */
  owner?: Known;
  /** For the `this` of a custom rule: `value` has its methods, and this gives its fields. */
  instance?: () => object;
  /** An optional chain stopped short, so the links after it do not run. */
  isCut?: true;
}

export function literal(value: null | undefined | boolean | number | string): Known {
  if (value === Infinity) return globalKnown('Infinity');
  return { value, name: String(value), tree: value === undefined ? ['undefined'] : value };
}

export function globalKnown(name: string): Known {
  return { value: globalThis, name, global: name.replace(/^(globalThis|global)\./, '') };
}

/** A value from a closure or from one of its members. */
export function captured(known: Known): Known {
  const global = isObject(known.value) ? globalName(known.value) : undefined;
  return global ? globalKnown(global) : known;
}

export function isObject(value: unknown): value is object {
  return Object(value) === value;
}

/** Data whose methods lifted code may call. */
export function isCollection(value: unknown): boolean {
  return (
    Array.isArray(value) || types.isSet(value) || types.isMap(value) || types.isDate(value) || types.isRegExp(value)
  );
}
