import { types } from 'node:util';

export type Exports = Record<string, unknown>;

/** The barrels that pass on all of a module's exports. */
const barrels = new WeakMap<object, Exports[]>();

/** Makes `exports` report each read of something that a circular import has kept its module from defining yet. */
export function guardExports(exports: Exports, names: string[], tooEarly: (name: string) => undefined): void {
  Object.defineProperty(exports, '__esModule', { value: true });
  for (const name of names) {
    const set = (value: unknown) => Object.defineProperty(exports, name, { value, writable: true });
    Object.defineProperty(exports, name, { get: () => tooEarly(name), set, enumerable: true, configurable: true });
  }
  const get = (base: object, name: string | symbol) =>
    typeof name === 'symbol' || name === 'then' || name in base ? Reflect.get(base, name) : tooEarly(name);
  Object.setPrototypeOf(exports, new Proxy({}, { get }));
}

export function forward(exports: Exports, name: string, get: () => unknown): void {
  Object.defineProperty(exports, name, { get, enumerable: true, configurable: true });
}

/** `export *`. In a cycle the source is unfinished, so names that it gains later follow. */
export function exportAll(exports: Exports, source: Exports): void {
  barrels.set(source, [...(barrels.get(source) ?? []), exports]);
  passOn(source, exports);
}

function passOn(source: Exports, barrel: Exports): void {
  const names = Object.keys(source).filter((name) => name !== 'default' && !Object.hasOwn(barrel, name));
  for (const name of names) forward(barrel, name, () => source[name]);
  if (names.length > 0) for (const outer of barrels.get(barrel) ?? []) passOn(barrel, outer);
}

/** A module with the `default` that an `import` sees. `marksCount` is false under Node's rule, which ignores them. */
export function withDefault(module: Exports, marksCount: boolean): Exports {
  const hasOwnDefault = types.isModuleNamespaceObject(module) || (marksCount && module?.__esModule);
  return hasOwnDefault ? module : { ...module, default: module };
}
