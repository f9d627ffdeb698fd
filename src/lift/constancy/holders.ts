import { types } from 'node:util';
import { locationOf, scopesOf, type Scope } from '../closure/inspector.js';
import { isCollection, isObject } from '../closure/known.js';
import { isModule, objectsIn, privateObjectsIn } from './live-values.js';
import type { ProjectScripts } from './scripts/project-scripts.js';
import type { Script } from './scripts/script.js';
import { append } from './scripts/tree.js';

/** One way in which the project's code can get at an object. */
export type Holder =
  | { kind: 'member'; owner: object; key: string | undefined }
  | { kind: 'variable'; fn: object; name: string }
  | { kind: 'private'; accessor: object }
  | { kind: 'export'; name: string; exporter: Script | undefined }
  | { kind: 'module'; exporter: Script };

/** Reading a closure is slow, so a process that exports many times reads each just once. */
const closures = new WeakMap<object, Scope[]>();

/** Who holds each live object. Whatever can change later has to be within reach of an export or a closure. */
export class Holders {
  private readonly holders = new Map<object, Holder[]>();
  private readonly seen = new Set<object>();
  private readonly exporters = new Map<unknown, Script>();
  private readonly topLevelsRead = new Set<Script>();
  private hasWalked = false;

  /** `onHeld` hears of each holder as it is found. */
  constructor(
    private readonly scripts: ProjectScripts,
    private readonly onHeld: (object: object, holder: Holder) => void,
  ) {}

  of(object: object): Holder[] {
    if (!this.hasWalked) {
      this.hasWalked = true;
      const roots = this.scripts.supply.roots();
      for (const [value, exporter] of roots) if (exporter) this.exporters.set(value, exporter);
      for (const [value, exporter] of roots) {
        if (exporter && isObject(value) && !isModule(value)) this.hold(value, { kind: 'module', exporter });
        this.walk(value);
      }
    }
    return this.holders.get(object) ?? [];
  }

  /** Adds what can be reached from a value that the project's modules may not lead to. */
  include(value: object, holder?: Holder): void {
    this.of(value);
    if (holder) this.hold(value, holder);
    this.walk(value);
  }

  /** What the source calls an object, such as `settings.plans`. */
  nameOf(object: object): string | undefined {
    const names = new Map([[object, '']]);
    for (const [inner, path] of names) {
      for (const holder of this.of(inner)) {
        if (holder.kind === 'variable' || (holder.kind === 'export' && holder.name !== 'default'))
          return holder.name + path;
        if (holder.kind !== 'member' || names.has(holder.owner)) continue;
        names.set(holder.owner, /^\D/.test(holder.key ?? '') ? `.${holder.key}${path}` : '');
      }
    }
    return undefined;
  }

  private hold(object: object, holder: Holder): void {
    append(this.holders, object, holder);
    this.onHeld(object, holder);
  }

  private walk(start: unknown): void {
    const pending = isObject(start) ? [start] : [];
    for (const object of pending) {
      if (this.seen.has(object)) continue;
      this.seen.add(object);
      if (!this.isOpen(object)) continue;
      for (const [inner, holder] of [...this.members(object), ...this.variables(object)]) {
        this.hold(inner, holder);
        pending.push(inner);
      }
      // A subclass may be all that is left of its parent.
      const parent: unknown = Object.getPrototypeOf(object);
      if (isObject(parent)) pending.push(typeof object === 'function' ? parent : (classOf(parent) ?? parent));
    }
  }

  /** A package's functions and instances lead to all of its insides, which the project's code does not write. */
  private isOpen(object: object): boolean {
    if (types.isProxy(object) || object === globalThis || object === process.env) return false;
    if (typeof object === 'function') return this.scripts.supply.scriptOf(object) !== undefined;
    const prototype = Object.getPrototypeOf(object) as object | null;
    if (!prototype || !Object.getPrototypeOf(prototype) || isCollection(object) || isModule(object)) return true;
    const type = classOf(prototype);
    return !type || this.isOpen(type);
  }

  private members(owner: object): [object, Holder][] {
    const exporter = this.exporters.get(owner);
    const areExports = isModule(owner);
    const open = objectsIn(owner).map(([key, member]): [object, Holder] => [
      member,
      areExports ? { kind: 'export', name: key!, exporter } : { kind: 'member', owner, key },
    ]);
    const hidden = typeof owner === 'function' ? [] : privateObjectsIn(owner);
    return [...open, ...hidden.map(([accessor, member]): [object, Holder] => [member, { kind: 'private', accessor }])];
  }

  private variables(fn: object): [object, Holder][] {
    if (typeof fn !== 'function' || !this.scripts.supply.hasOwnClosure(fn)) return [];
    const script = this.scripts.supply.scriptOf(fn)!;
    if (this.topLevelsRead.has(script) && script.isAtTopLevel(locationOf(fn)!)) return [];
    this.topLevelsRead.add(script);
    if (!closures.has(fn)) closures.set(fn, scopesOf(fn));
    const scopes = closures.get(fn)!.filter(({ description }) => description !== 'Global');
    return scopes.flatMap(({ object }) =>
      Object.entries(object).flatMap(([name, value]): [object, Holder][] =>
        isObject(value) && !WRAPPER_VARIABLE.test(name) ? [[value, { kind: 'variable', fn, name }]] : [],
      ),
    );
  }
}

/** What a module system hands to each module. */
const WRAPPER_VARIABLE = /^(require|module|jest|arguments|__rulecast|babelHelpers|__vite_ssr_import_meta__)$/;

export function classOf(prototype: object): object | undefined {
  const type: unknown = types.isProxy(prototype) || Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  return typeof type === 'function' ? type : undefined;
}
