// Stands between lifted code and a library. Data crosses as copies. Everything else that the library exports or returns
// is seen through a proxy, which reads members and calls methods, and throws UNDECIDED at anything more.
import { SHAPE } from '../../rules/shape-mark.js';
import { rethrowUndecided, type Loose } from '../lifted.js';
import { undecided } from '../undecided.js';
import { copyAcross, isPrototype, type Crossing } from './copy.js';
import { leadsOutOfData, refusalOf, type Place } from './refusals.js';
import { fingerprinter } from './settings.js';

export interface LibraryOptions {
  /** The exports that hold settings, each with the fingerprint of the server's. */
  settings?: Record<string, [exported: unknown, fingerprint: string]>;
  /** Rulecast ships it, and knows that it takes no paths and keeps no settings. */
  shipped?: true;
}

/** One module, as lifted code may use it. */
export interface Library {
  /** Its package, whose modules may be handed each other's values. */
  home: string;
  isShipped: boolean;
  /** The exports that are in use. */
  exports: Map<string, unknown>;
  hasServerSettings(): boolean;
}

/** What each proxy stands for. */
const originals = /* @__PURE__ */ new WeakMap<object, { value: object; home: string }>();
const proxies = /* @__PURE__ */ new WeakMap<object, object>();

const REFUSED = /* @__PURE__ */ new Proxy(function () {}, {
  apply: undecided,
  construct: undecided,
  get: undecided,
  has: undecided,
  getPrototypeOf: undecided,
});

export function library(module: string, { settings = {}, shipped }: LibraryOptions = {}): Library {
  const tests = Object.entries(settings).map(([key, [exported, expected]]) => {
    const fingerprint = fingerprinter(key, exported);
    return () => fingerprint?.() === expected;
  });
  const [home] = /^(@[^/]*\/)?[^/]*/.exec(module)!;
  return { home, isShipped: Boolean(shipped), exports: new Map(), hasServerSettings: () => tests.every((it) => it()) };
}

/** An export of a library, behind its guard. */
export function guarded(from: Library, name: string, imported: unknown): Loose {
  // Node wraps a function from a CommonJS module that also has named exports.
  const value = from.isShipped && typeof imported === 'object' ? (imported as Loose).default : imported;
  if (Object(value) !== value || refusalOf(name, 'export')) return REFUSED;
  from.exports.set(name, value);
  return proxyOf(from, value as object, 'static');
}

function proxyOf(from: Library, value: Loose, place: Place): object {
  // The target is blank, so that no invariant of proxies gives a member away. A bound function can be constructed.
  const proxy = new Proxy(typeof value === 'function' ? function () {}.bind(null) : {}, {
    apply: (_, __, args) => call(from, args, (given) => value(...given)),
    construct: (_, args) => call(from, args, (given) => new value(...given)),
    get: (_, key) => memberOf(from, value, key, place),
    has: (_, key) => key === SHAPE || key in value,
    getPrototypeOf: () => Object.getPrototypeOf(value) as object,
    getOwnPropertyDescriptor(_, key) {
      const { enumerable } = Object.getOwnPropertyDescriptor(value, key) ?? {};
      return enumerable === undefined ? undefined : { enumerable, configurable: true };
    },
    ownKeys: undecided,
    set: undecided,
    defineProperty: undecided,
    deleteProperty: undecided,
  });
  originals.set(proxy, { value, home: from.home });
  return proxy;
}

function memberOf(from: Library, owner: Loose, key: string | symbol, place: Place): unknown {
  if (key === SHAPE) return shapeOf(from, owner);
  if (typeof owner === 'function') {
    // A tree writes these two operators as methods of the class.
    if (key === 'new') return (...args: unknown[]) => call(from, args, (given) => new owner(...given));
    if (key === 'instanceof' || key === Symbol.hasInstance) {
      return (value: object) => (originals.get(value)?.value ?? value) instanceof owner;
    }
    if (!Object.hasOwn(owner, key)) undecided();
  }
  if (typeof key === 'string' && refusalOf(key, place)) undecided();
  const member = run(from, () => owner[key]);
  if (typeof member !== 'function') return outward(from, member);
  if (typeof key === 'symbol' && key !== Symbol.toPrimitive) undecided();
  return (...args: unknown[]) => call(from, args, (given) => Reflect.apply(member, owner, given));
}

/** What `@IsInstance` and `@ValidateNested` ask of an object. A minifier renames classes, but not exports. */
function shapeOf(from: Library, value: object) {
  const includes = (name: string) => value instanceof ((from.exports.get(name) ?? undecided()) as Function);
  return { classes: { includes }, check: undecided };
}

function call(from: Library, args: unknown[], perform: (given: unknown[]) => unknown): Loose {
  const crossing: Crossing = {
    text: (text) => leadsOutOfData(text) && undecided(),
    // Data in the place of a locale's name defines a locale for everyone.
    member: (key, value) =>
      key === 'locale' && Object(value) === value && !originals.has(value as object) && undecided(),
    instance: (object) => (originals.get(object)?.home === from.home ? originals.get(object)!.value : undecided()),
  };
  const given = args.map((arg) => copyAcross(arg, from.isShipped ? { instance: crossing.instance } : crossing));
  return outward(
    from,
    run(from, () => perform(given)),
  );
}

function run(from: Library, perform: () => unknown): unknown {
  if (!from.hasServerSettings()) undecided();
  try {
    return perform();
  } catch (error) {
    rethrowUndecided(error);
    throw outward(from, error);
  }
}

function outward(from: Library, result: unknown): unknown {
  return copyAcross(result, {
    instance(object) {
      // The methods of a built-in class would not take a proxy for one of its own.
      const isBuiltIn = [Date, RegExp, Set, Map, Promise].some((type) => object instanceof type);
      if (isBuiltIn || object === globalThis || isPrototype(object)) undecided();
      return proxies.get(object) ?? proxies.set(object, proxyOf(from, object, 'member')).get(object);
    },
  });
}
