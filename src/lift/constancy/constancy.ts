import { types } from 'node:util';
import { shown } from '../../files/paths.js';
import { isPlainObject } from '../../schema/json.js';
import { holderOf, type Scope } from '../closure/inspector.js';
import { isCollection, isObject } from '../closure/known.js';
import { NotPortable } from '../not-portable.js';
import { Changes } from './changes.js';
import { ANY } from './flow/held.js';
import type { Holder } from './holders.js';
import { readsOf } from './initialisers.js';
import { functionIn, isModule, memberIn, objectsIn } from './live-values.js';
import { Reassignments } from './reassignments.js';
import { ProjectScripts } from './scripts/project-scripts.js';
import type { Script } from './scripts/script.js';

export interface ValueUse {
  /** What the source calls it. Default: the name of a variable that holds it. */
  name?: string;
  /** Whether a member of a plain object matters. Default: all do. */
  keeps?(object: object, key: string): boolean;
  /** The class whose decorators were given it. */
  model?: object;
}

/**
 * Decides whether the running server keeps a value as it is now. Each `require…` method throws `NotPortable` where the
 * project's source may change it after loading.
 */
export class Constancy {
  private readonly scripts = new ProjectScripts();
  private readonly changes = new Changes(this.scripts);
  private readonly reassignments = new Reassignments(this.scripts);
  /** Holders that the lifter has come by. Most lead to no question about an object, which would start the search. */
  private readonly unheld: [object, Holder][] = [];

  constructor(private readonly scopesOf: (fn: object) => Scope[]) {}

  /** A variable of `fn`'s closure keeps this value. */
  requireVariable(fn: object, name: string, value: unknown): void {
    refuse(name, this.reassignments.ofVariable(fn, name, value));
    if (isObject(value) && !isModule(value)) this.unheld.push([value, { kind: 'variable', fn, name }]);
  }

  /** An object keeps its member of this key. */
  requireMember(owner: object, key: string, name: string): void {
    if (isModule(owner)) {
      const value = memberIn(owner, key);
      if (isObject(value)) this.unheld.push([value, { kind: 'export', name: key, exporter: undefined }]);
      return refuse(name, this.reassignments.ofExport(key, value));
    }
    const writes = this.writesTo(owner);
    refuse(name, writes.get(key) ?? writes.get(ANY));
  }

  /** The server's own instance of a constraint class has this field as `instance` does, and keeps it. */
  requireField(instance: object, key: string, name: string): void {
    this.changes.addInstance(instance, key);
    this.requireMember(instance, key, name);
    const value = memberIn(instance, key);
    if (typeof value === 'function' || isPlainObject(instance)) return;
    // Where the field is the very object that a variable holds, only the members that are read from it matter.
    this.requireInitial(instance.constructor, key, value);
  }

  /** An object keeps its keys and their values, or a collection its contents. */
  requireContents(object: object, name: string): void {
    refuse(name, this.writesTo(object).values().next().value);
  }

  /** A value stays as it is, with all that it holds. */
  requireValue(value: unknown, { name, keeps = () => true, model }: ValueUse = {}): void {
    const objects = new Set(mayHoldData(value) ? [value] : []);
    if (model && objects.size > 0) this.changes.holders.include(model);
    for (const object of objects) {
      const matters = (key: string | undefined) =>
        key === undefined || !isPlainObject(object) || !Object.hasOwn(object, key) || keeps(object, key);
      const [, writer] = [...this.writesTo(object)].find(([key]) => matters(key)) ?? [];
      if (writer) refuse(name ?? this.changes.holders.nameOf(object), writer);
      for (const [key, member] of objectsIn(object)) if (mayHoldData(member) && matters(key)) objects.add(member);
    }
  }

  /** Each new instance of a class starts with the same value in this field. */
  requireInitial(type: object, field: string, shared?: unknown): void {
    for (let owner = type; typeof owner === 'function'; owner = Object.getPrototypeOf(owner)) {
      this.requireReads(owner, field, new Set([shared]));
    }
  }

  /** Notes that the server makes `copy` anew from the members of `source` each time. */
  noteCopy(copy: object, source: object): void {
    this.writesTo(source);
    this.changes.addCopy(copy, source);
  }

  private writesTo(object: object): Map<string, Script> {
    for (const [value, holder] of this.unheld.splice(0)) this.changes.holders.include(value, holder);
    return this.changes.to(object);
  }

  private requireState(owner: object, name: string): void {
    this.requireContents(owner, name);
    for (const [, member] of objectsIn(owner)) this.requireValue(member, { name });
  }

  private requireReads(fn: object, field: string | undefined, seen: Set<unknown>): void {
    for (const [variable, ...keys] of readsOf(fn, field)) {
      const holder = holderOf(variable, this.scopesOf(fn));
      let value = holder ? holder[variable] : variable === (fn as Function).name ? fn : undefined;
      let name = variable;
      if (holder) this.requireVariable(fn, variable, value);
      for (const key of keys) {
        if (!isObject(value) || isCollection(value) || types.isProxy(value)) break;
        const method = isModule(value) ? undefined : functionIn(value, key);
        name = isModule(value) ? key : `${name}.${key}`;
        this.requireMember(value, key, name);
        // A method or a getter may read any member of its object.
        if (method && /\bthis\b/.test(String(method))) this.requireState(value, name);
        value = method ?? memberIn(value, key);
      }
      if (seen.has(value)) continue;
      seen.add(value);
      if (typeof value !== 'function') this.requireValue(value, { name });
      else if (this.scripts.supply.scriptOf(value)) this.requireReads(value, undefined, seen);
    }
  }
}

/** A pattern cannot change, and a function crosses as code. */
function mayHoldData(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !types.isRegExp(value) && !types.isProxy(value);
}

function refuse(name: string | undefined, writer: Script | undefined): void {
  if (!writer) return;
  const { file } = writer.source;
  const doubt = writer.isReadable ? 'changes' : 'may change, as it cannot be parsed';
  const what = name === undefined ? 'a mutable value' : `the mutable variable ${name}`;
  throw new NotPortable(`reads ${what}${file ? `, which ${shown(file)} ${doubt}` : ''}`);
}
