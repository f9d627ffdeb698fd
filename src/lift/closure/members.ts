import { types } from 'node:util';
import { FORBIDDEN_MEMBER } from '../../expression/built-ins.js';
import { isPlainObject } from '../../schema/json.js';
import type { Constancy } from '../constancy/constancy.js';
import { isBinding, isModule } from '../constancy/live-values.js';
import { NotPortable } from '../not-portable.js';
import { captured, globalKnown, isCollection, isObject, type Known } from './known.js';

const VITE_IMPORT = /^__vi(te_ssr)?_import_\d+__$/;

export interface MemberContext {
  constancy: Constancy;
  /** What a function returns, where that is settled while exporting. */
  resultOf(fn: Known, args: Known[]): Known | undefined;
}

/** One member of a known value. Gives nothing for what has to be read at run time, such as a built-in method. */
export function memberOf(owner: Known, key: string, context: MemberContext): Known | undefined {
  if (owner.global) return globalKnown(`${owner.global}.${key}`);
  if (!isObject(owner.value)) return undefined;
  // Vitest wraps an installed package in a proxy.
  if (types.isProxy(owner.value) && VITE_IMPORT.test(owner.name))
    return captured({ value: Reflect.get(owner.value, key), name: key });
  if (types.isProxy(owner.value)) throw new NotPortable(`uses the proxy ${owner.name}`);
  if (isCollection(owner.value) && !(Array.isArray(owner.value) && Object.hasOwn(owner.value, key))) return undefined;
  if (FORBIDDEN_MEMBER.test(key) && !(key === 'constructor' && owner.instance)) return undefined;
  const isData = typeof owner.value === 'function' || isPlainObject(owner.value) || Array.isArray(owner.value);
  if (!isData && !owner.instance) refuseInstance(owner);

  const isExport = isModuleObject(owner);
  const name = !isExport ? `${owner.name}.${key}` : key === 'default' ? moduleName(owner.name) : key;
  let descriptor = findMember(owner.value, key);
  if (owner.instance && !descriptor) {
    descriptor = findMember(owner.instance(), key);
    // A container fills such a field after construction.
    if (descriptor?.value === undefined && !descriptor?.get) throw new NotPortable(`uses the injected service ${name}`);
    context.constancy.requireField(owner.instance(), key, name);
  }
  if (!descriptor && key in owner.value) return undefined;

  context.constancy.requireMember(owner.value, key, name);
  if (!descriptor?.get) return captured({ value: descriptor?.value, name, ...(!isExport && { owner }) });
  if (isModule(owner.value) && isBinding(descriptor.get)) return captured({ value: owner.value[key], name });
  const result = context.resultOf({ value: descriptor.get, name, owner }, []);
  if (!result) throw new NotPortable(`reads the getter ${name}`);
  return captured({ ...result, name, tree: undefined });
}

export function refuseInstance({ name, value }: Known): never {
  if (name.startsWith('this.')) throw new NotPortable(`uses the injected service ${name}`);
  if (name === 'this') throw new NotPortable('passes on the object that it is a method of');
  throw new NotPortable(`uses ${name}, an instance of ${(value as object).constructor?.name || 'a class'}`);
}

/** Looks through the project's own prototypes, and stops at the language's. */
function findMember(start: object, key: string): PropertyDescriptor | undefined {
  for (let holder: object | null = start; holder; holder = Object.getPrototypeOf(holder)) {
    const isBuiltIn = Object.hasOwn(holder, typeof holder === 'function' ? 'apply' : '__defineGetter__');
    const descriptor = isBuiltIn ? undefined : Object.getOwnPropertyDescriptor(holder, key);
    if (descriptor) return descriptor;
  }
  return undefined;
}

export function isModuleObject({ value, name }: Known): boolean {
  return isModule(value) || (name === 'exports' && isObject(value));
}

/** `config`, from a compiler's `config_1`, `_config` or `import_config`. */
function moduleName(variable: string): string {
  return VITE_IMPORT.test(variable) ? 'imported' : variable.replace(/^(import)?_|_\d+$/g, '');
}
