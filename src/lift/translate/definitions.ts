import { FUNCTIONS } from '../../expression/built-ins.js';
import type { Node, Tree } from '../../expression/tree.js';
import { checkNameOf } from '../../rules/names.js';
import { isPlainObject } from '../../schema/json.js';
import { globalAt, refuseGlobal } from '../closure/globals.js';
import { locationOf, urlOf } from '../closure/inspector.js';
import { isCollection, isObject, type Known } from '../closure/known.js';
import { isModuleObject, memberOf, refuseInstance, type MemberContext } from '../closure/members.js';
import { isFromClassValidator } from '../closure/origin.js';
import { encodeValue } from '../encode-value.js';
import { Equivalent, equivalentNamed, lodashNameOf } from '../libraries/lodash/equivalents.js';
import type { Libraries } from '../libraries/libraries.js';
import { NotPortable } from '../not-portable.js';
import { isAsync, textOf, type Source } from '../source/function-source.js';
import { libraryUseOf, libraryValue, rebuiltInstance } from './library-uses.js';

const MAX_HELPERS = 200;

/** Parameters that are settled while exporting, by position. */
export type Bound = (Known | undefined)[];

/** Reads functions and their closures, for a whole export. */
export interface FunctionReader extends MemberContext {
  readonly libraries: Libraries;
  sourceOf(fn: object): Source;
  /** A variable of the closure of `fn`, or a global. */
  variable(fn: object, name: string): Known;
  translate(fn: Known, bound: Bound, definitions: Definitions): Node;
}

/** The helpers and constants of one lifted function. Every value that crosses does so here. */
export class Definitions {
  readonly trees = new Map<string, Tree>();
  private readonly helpers: { identity: unknown[]; name: string }[] = [];
  /** The name of each object that crosses as data. */
  readonly constants = new Map<unknown, string>();
  /** Each use of an object that holds functions, unless it is within another. */
  readonly tables: object[] = [];
  private readonly imports = new Map<string, string>();
  private readonly crossed = new Set<unknown>();

  constructor(
    readonly reader: FunctionReader,
    /** The names of the model's own methods. */
    readonly methods: ReadonlySet<string> = new Set(),
    readonly nameModel?: (type: unknown) => string | undefined,
  ) {}

  /** A known value as an expression. A plain object crosses only where the caller needs it `whole`. */
  emit(known: Known, caller: object, whole: boolean): Tree {
    const { value, name } = known;
    if (known.tree !== undefined) return known.tree;
    if (known.global) return emitGlobal(known.global);
    if (!isObject(value)) return ['value', encodeValue(value), name];
    if (known.instance) refuseInstance(known);
    const ready = this.readyMade(known) ?? rebuiltInstance(known, this);
    if (ready) return ready;
    if (typeof value === 'function') return this.helper(known, caller, []);
    if (isModuleObject(known)) throw new NotPortable(`uses the whole of the module ${name}`);
    if (!isCollection(value) && !isPlainObject(value)) refuseInstance(known);
    if (isPlainObject(value) && !whole && !this.crossed.has(value)) {
      throw new NotPortable(`passes the whole of ${name} around, so the members that it reads cannot be told`);
    }
    return this.holdsCode(value, name) ? this.table(known, caller) : this.constant(known);
  }

  /** A function as an expression, without the parameters that `bound` settles. */
  helper(known: Known, caller: object, bound: Bound): Tree {
    const objection = this.objection(known, caller);
    if (objection) throw new NotPortable(objection);
    return this.translated(known, bound);
  }

  /** What stands for a package's value: a check of ours, an equivalent of lodash's helper, or an import. */
  readyMade(known: Known): Tree | undefined {
    const use = libraryUseOf(known, this);
    return use ? libraryValue(use, this) : this.standIn(known);
  }

  /** A function of ours that does what a package's does, when it is called with this many arguments. */
  standIn(known: Known, argumentCount = Infinity): Tree | undefined {
    const { value } = known;
    const check = typeof value === 'function' ? checkNameOf(value.name) : undefined;
    if (check && isFromClassValidator(value as Function)) return ['check', check];
    const name = value instanceof Equivalent ? value.name : lodashNameOf(value);
    const equivalent = name === undefined ? undefined : equivalentNamed(name, argumentCount);
    return equivalent && this.translated({ value: equivalent, name: equivalent.name }, []);
  }

  /** Defines what comes from a library, once. */
  imported(wanted: string, definition: Node): Node {
    const key = JSON.stringify(definition);
    if (!this.imports.has(key)) this.imports.set(key, this.reserve(wanted));
    this.trees.set(this.imports.get(key)!, definition);
    return ['ref', this.imports.get(key)!];
  }

  /** Whether a value here may be a library's, and so have any method. */
  get mayMeetLibraries(): boolean {
    return this.imports.size > 0 || this.reader.libraries.hasAny;
  }

  private translated(known: Known, bound: Bound): Tree {
    const identity = [known.value, known.owner?.value, ...bound.map((argument) => argument && identify(argument))];
    let helper = this.helpers.find((other) => isSameList(other.identity, identity));
    if (!helper) {
      if (this.helpers.length >= MAX_HELPERS) throw new NotPortable('calls too many helpers');
      this.helpers.push((helper = { identity, name: this.reserve(known.name.split('.').at(-1)!) }));
      this.trees.set(helper.name, this.reader.translate(known, bound, this));
    }
    return ['ref', helper.name];
  }

  isFirstParty(known: Known, caller: object): boolean {
    return typeof known.value === 'function' && !known.instance && !this.objection(known, caller);
  }

  /** Why a function cannot be a helper of `caller`. */
  private objection({ value, name }: Known, caller: object): string | undefined {
    const fn = value as object;
    const home = this.packageOf(fn);
    if (home && home.folder !== this.packageOf(caller)?.folder) {
      return `calls ${name.split('.').at(-1)} from ${home.folder ? 'the package ' : ''}${home.name}`;
    }
    if (isAsync(fn)) return `calls the asynchronous function ${name}`;
    if (/^class\b/.test(textOf(fn))) return `uses the class ${name}`;
    return locationOf(fn) ? undefined : `calls the native or bound function ${name}`;
  }

  private packageOf(fn: object): { name: string; folder: string } | undefined {
    const url = urlOf(fn).replaceAll('\\', '/');
    if (url.startsWith('node:'))
      return { name: `node:${url.slice(5).replace('internal/', '').split('/')[0]}`, folder: '' };
    const [folder, name] = /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(url) ?? [];
    return folder && name ? { name, folder } : undefined;
  }

  private constant({ value, name }: Known): Tree {
    let reference = this.constants.get(value);
    if (!reference) {
      this.constants.set(value, (reference = this.reserve(name)));
      this.trees.set(reference, ['value', encodeValue(value, { ordered: true }), name]);
    }
    return ['ref', reference];
  }

  /** Whether an object that is about to cross holds functions or getters, which encoding would refuse or run. */
  private holdsCode(value: unknown, name: string, open: unknown[] = []): boolean {
    if (!Array.isArray(value) && !isPlainObject(value)) return typeof value === 'function';
    if (open.includes(value)) throw new NotPortable(`uses ${name}, which contains itself`);
    if (value === process.env) refuseGlobal('process.env');
    this.crossed.add(value);
    const members = Object.values(Object.getOwnPropertyDescriptors(value));
    return members.filter(({ value: inner, get }) => get || this.holdsCode(inner, name, [...open, value])).length > 0;
  }

  /** A table that holds functions, written out member by member. */
  private table(known: Known, caller: object): Tree {
    this.reader.constancy.requireContents(known.value as object, known.name);
    const keys = Object.keys(known.value as object);
    const outer = this.tables.length;
    const items = keys.map((key) => {
      const member = memberOf(known, key, this.reader);
      if (!member) throw new NotPortable(`reads ${known.name}.${key}`);
      return this.emit(member, caller, true);
    });
    this.tables.splice(outer, Infinity, known.value as object);
    return Array.isArray(known.value)
      ? ['[]', ...items]
      : ['{}', ...keys.map((key, index) => [':', key, items[index]!])];
  }

  private reserve(wanted: string): string {
    const base = toName(wanted);
    let name = base;
    for (let count = 2; this.trees.has(name); count++) name = `${base}${count}`;
    this.trees.set(name, null);
    return name;
  }
}

/** The nearest name that the tree format takes. */
export function toName(text: string): string {
  return text
    .replace(/^this\./, '')
    .replace(/[^\w$]/g, '_')
    .replace(/^(?![A-Za-z_$])/, '_');
}

function emitGlobal(name: string): Tree {
  if (FUNCTIONS.has(name)) return ['global', name];
  const value = /^(NaN|Infinity|(Math|Number)\.[A-Z\d_aN]+)$/.test(name) ? globalAt(name) : undefined;
  if (typeof value !== 'number') refuseGlobal(name);
  return Number.isFinite(value) ? value : ['value', encodeValue(value)];
}

function identify({ global, value }: Known): unknown {
  return global ? Symbol.for(global) : value === undefined ? Symbol.for('undefined') : value;
}

function isSameList(a: unknown[], b: unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => Object.is(item, b[index]));
}
