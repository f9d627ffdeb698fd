// Translates the uses of what a library exports.
import { isDeepStrictEqual, types } from 'node:util';
import { FORBIDDEN_MEMBER } from '../../expression/built-ins.js';
import { isNode, type Node, type Tree } from '../../expression/tree.js';
import { refusalOf, type Place } from '../../runtime/libraries/refusals.js';
import { isPlainObject } from '../../schema/json.js';
import { isCollection, isObject, type Known } from '../closure/known.js';
import { originOf } from '../libraries/installed.js';
import type { Found } from '../libraries/libraries.js';
import { NotPortable } from '../not-portable.js';
import { isAsync } from '../source/function-source.js';
import type { Definitions } from './definitions.js';
import type { Translation } from './translation.js';

/** An export of a library, or a static member of one, which has been imported. */
export interface LibraryUse {
  name: string;
  /** The export. */
  reference: Node;
  member: string | undefined;
}

export function libraryUseOf(known: Known, definitions: Definitions): LibraryUse | undefined {
  const found = known.global || known.instance ? undefined : definitions.reader.libraries.find(known.value);
  if (!found) return undefined;
  const { exported, member, holder } = found;
  // A subclass or a clone shares the static function, but not what that reads through `this`.
  if (member && typeof known.owner?.value === 'function' && known.owner.value !== holder) return undefined;
  const name = member ? `${localNameOf(found)}.${member}` : localNameOf(found);
  refuseName(exported, 'export', name);
  if (member) refuseName(member, 'static', name);
  if (isAsync(known.value)) throw new NotPortable(`calls the asynchronous function ${name}`);
  return { name, member, reference: definitions.imported(localNameOf(found), importNode(found)) };
}

/** A static member of a library's class. Its constancy is that of the library's settings, which are checked apart. */
export function staticOf(owner: Known, key: string, { fn, definitions }: Translation): Known | undefined {
  if (!isObject(owner.value) || owner.global || owner.instance || types.isProxy(owner.value)) return undefined;
  // A CommonJS module may be a class. It then has itself for an export, or a compiler wraps it to give it a default one.
  const value = isPlainObject(owner.value) ? dataIn(owner.value, 'default') : owner.value;
  if (typeof value !== 'function' || FORBIDDEN_MEMBER.test(key)) return undefined;
  const origin = dataIn(owner.value, key) === value && originOf(value);
  if (origin) return { value, name: key === 'default' ? localNameOf({ module: origin.name, exported: key }) : key };
  if (!Object.hasOwn(value, key) || (value !== owner.value && dataIn(value, key) !== dataIn(owner.value, key)))
    return undefined;
  const found = definitions.reader.libraries.find(value);
  const name = found && !found.member ? localNameOf(found) : owner.name;
  const memberAs = (member: unknown): Known => ({ value: member, name: `${name}.${key}`, owner: { value, name } });
  if (found && !found.member) return memberAs(Reflect.get(value, key));
  // Another package's function is either recognised or refused, so its source need not be searched for writes.
  const home = typeof dataIn(value, key) === 'function' ? originOf(value)?.folder : undefined;
  return home && home !== originOf(fn)?.folder ? memberAs(dataIn(value, key)) : undefined;
}

const dataIn = (object: object, key: string): unknown => Object.getOwnPropertyDescriptor(object, key)?.value;

export function refuseName(name: string, place: Place, shown = name): void {
  const refusal = refusalOf(name, place);
  if (refusal) throw new NotPortable(`calls ${shown}, which ${refusal}`);
}

/** The export or its member as a value, as in `list.map(trim)`. */
export function libraryValue(use: LibraryUse, definitions: Definitions): Tree {
  if (!use.member) return use.reference;
  const call = ['invoke', use.reference, use.member, ['...', ['var', 'args']]];
  return definitions.imported(use.member, ['fn', ['[]', ['...', 'args']], ['block', ['return', call]]]);
}

export function libraryCall({ name, reference, member }: LibraryUse, args: Tree[], definitions: Definitions): Tree {
  const isFunction = (arg: Tree) =>
    isNode(arg, 'fn', 'global', 'check') ||
    (isNode(arg, 'ref') && isNode(definitions.trees.get(arg[1] as string), 'fn'));
  if (args.some(isFunction)) throw new NotPortable(`hands a function to ${name}`);
  return member ? ['invoke', reference, member, ...args] : ['call', reference, ...args];
}

/** `new` or `instanceof` on a library's class, which a tree writes as methods of the class. */
export function classOperation(
  operator: 'new' | 'instanceof',
  type: Known | undefined,
  operands: () => Tree[],
  definitions: Definitions,
): Tree | undefined {
  const use = typeof type?.value === 'function' ? libraryUseOf(type, definitions) : undefined;
  return use && !use.member ? libraryCall({ ...use, member: operator }, operands(), definitions) : undefined;
}

/** A constant such as `new Decimal('0.01')`, where its class makes the very same from its text. */
export function rebuiltInstance(known: Known, definitions: Definitions): Tree | undefined {
  const { value, name } = known;
  if (
    !isObject(value) ||
    typeof value === 'function' ||
    types.isProxy(value) ||
    isPlainObject(value) ||
    isCollection(value)
  )
    return undefined;
  if (known.instance || known.global) return undefined;
  const type = value.constructor;
  const text = definitions.reader.libraries.vouchesFor(type) ? textThatMakes(value, type) : undefined;
  if (text === undefined) return undefined;
  return classOperation('new', { value: type, name }, () => [['value', text, name]], definitions);
}

function textThatMakes(instance: object, type: Function): string | undefined {
  try {
    const text = String(instance);
    return isDeepStrictEqual(Reflect.construct(type, [text]), instance) ? text : undefined;
  } catch {
    return undefined;
  }
}

function localNameOf({ module, exported }: Pick<Found, 'module' | 'exported'>): string {
  return exported !== 'default'
    ? exported
    : module.replace(/^.*\/|\.js$/g, '').replace(/[-.](\w)/g, (_, it: string) => it.toUpperCase());
}

function importNode({ module, exported, settings }: Found): Node {
  return ['import', module, exported, ...(Object.keys(settings).length > 0 ? [settings] : [])];
}
