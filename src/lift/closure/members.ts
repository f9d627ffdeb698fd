import { types } from 'node:util';
import { FORBIDDEN_MEMBER } from '../../expression/built-ins.js';
import { isPlainObject } from '../../schema/json.js';
import type { MutableState } from '../constancy/mutable-state.js';
import { ANY_KEY, CONTENTS, type Path } from '../constancy/writes.js';
import { NotPortable } from '../not-portable.js';
import { captured, globalKnown, isCollection, isObject, type Known } from './known.js';

export interface MemberContext {
  state: MutableState;
  /** What a function returns, where that is settled while exporting. */
  resultOf(fn: Known, args: Known[]): Known | undefined;
}

/** One member of a known value. Gives nothing for what has to be read at run time, such as a built-in method. */
export function memberOf(owner: Known, key: string, context: MemberContext): Known | undefined {
  if (owner.global) return globalKnown(`${owner.global}.${key}`);
  if (!isObject(owner.value)) return undefined;
  if (types.isProxy(owner.value)) throw new NotPortable(`uses the proxy ${owner.name}`);
  if (isCollection(owner.value) && !(Array.isArray(owner.value) && Object.hasOwn(owner.value, key))) return undefined;
  if (FORBIDDEN_MEMBER.test(key) && !(key === 'constructor' && owner.instance)) return undefined;
  const isData = typeof owner.value === 'function' || isPlainObject(owner.value) || Array.isArray(owner.value);
  if (!isData && !owner.instance) refuseInstance(owner);

  const isModule = isModuleObject(owner);
  const name = !isModule ? `${owner.name}.${key}` : key === 'default' ? moduleName(owner.name) : key;
  let descriptor = findMember(owner.value, key);
  if (owner.instance && !descriptor) {
    descriptor = findMember(owner.instance(), key);
    // A container fills such a field after construction.
    if (descriptor?.value === undefined && !descriptor?.get) throw new NotPortable(`uses the injected service ${name}`);
  }
  if (!descriptor && key in owner.value) return undefined;

  const writes = writesBelow(owner, key, isModule, context.state);
  const member: Known = { value: descriptor?.value, name, writes, ...(!isModule && { owner }) };
  if (!descriptor?.get) return captured(member);
  const result = context.resultOf({ value: descriptor.get, name, writes: [], owner }, []);
  if (!result) throw new NotPortable(`reads the getter ${name}`);
  return captured({ ...result, name, tree: undefined, writes: [...writes, ...result.writes] });
}

export function refuseInstance({ name, value }: Known): never {
  if (name.startsWith('this.')) throw new NotPortable(`uses the injected service ${name}`);
  if (name === 'this') throw new NotPortable('passes on the object that it is a method of');
  throw new NotPortable(`uses ${name}, an instance of ${(value as object).constructor?.name || 'a class'}`);
}

/** The paths that are left of `writes` after one step. */
export function narrow(writes: Path[], key: string, isContainer: boolean): Path[] {
  const reaches = ([first]: Path) => first === key || first === ANY_KEY || (first === CONTENTS && isContainer);
  return writes.filter(reaches).map((path) => path.slice(1));
}

function writesBelow(owner: Known, key: string, isModule: boolean, state: MutableState): Path[] {
  const isArray = Array.isArray(owner.value);
  const own = isModule || isArray ? [] : state.ofThis(owner.value as object);
  const writes = narrow([...owner.writes, ...own], key, isArray);
  if (!isModule && !owner.closure) return writes;
  const exported = state.ofExport(key);
  const isExport = isModule || (exported.length > 0 && state.isModule(owner.closure!, owner.name));
  return isExport ? [...writes, ...exported] : writes;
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
  if (!isObject(value)) return false;
  return name === 'exports' || types.isModuleNamespaceObject(value) || Object.hasOwn(value, '__esModule');
}

/** `config`, from a compiler's `config_1`, `_config` or `import_config`. */
function moduleName(variable: string): string {
  return variable.replace(/^(import)?_|_\d+$/g, '');
}
