import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInThisContext } from 'node:vm';
import { inThisPackage } from '../files/own-files.js';
import { loadedModules } from '../lift/constancy/scripts/loader-scripts.js';
import type { BuildSettings, Compiled } from './compiler/compile.js';
import { offsetAt } from './compiler/syntax.js';
import { decoratedIn } from './declarations/find-class.js';
import { exportAll, forward, guardExports, withDefault, type Exports } from './exports.js';
import { rememberScript } from './stack-places.js';

/** A property whose declared type is not certain to be the one that the user's build records. */
export interface Doubt {
  file: string;
  owner: Function;
  property: string;
  /** The type's name. */
  type: string;
  circular: boolean;
}

/** What a running module asks of the loader. */
export interface Host {
  require(specifier: string): unknown;
  import(specifier: string): Promise<unknown>;
  isEsm(module: unknown): boolean;
  tooEarly(name: string): undefined;
  /** Runs `read`, and gives the name that it read too early, if any. Such a read is no fault: tsc's output has it too. */
  tolerating<T>(read: () => T): [T, string | undefined];
  doubt(doubt: Doubt): void;
}

const ownRequire = createRequire(inThisPackage('package.json'));
const babelHelpers = new Proxy({} as Exports, {
  get: (loaded, name: string) => (loaded[name] ??= ownRequire(`@oxc-project/runtime/helpers/${name}`)),
});

/** Runs a compiled module under its real path, which is how the exporter knows the project's own functions. */
export function runModule(
  file: string,
  module: { exports: Exports },
  compiled: Compiled,
  build: BuildSettings,
  host: Host,
): unknown {
  const { exports } = module;
  const require = Object.assign((specifier: string) => host.require(specifier), createRequire(file));
  const interop = (loaded: unknown) => withDefault(loaded as Exports, !build.nodeInterop || host.isEsm(loaded));
  const support = {
    /** A function from the module's top level, whose closure shows the exporter its variables. */
    probe: undefined as object | undefined,
    require,
    load: host.import,
    import: (specifier: string) => host.import(specifier).then(interop),
    meta: { url: pathToFileURL(file).href, filename: file, dirname: dirname(file) },
    withDefault: interop,
    declare: (names: string[]) => guardExports(exports, names, host.tooEarly),
    exportAll: (source: Exports) => exportAll(exports, source),
    forward: (name: string, read: () => unknown) =>
      forward(exports, name, () => {
        try {
          return read();
        } catch {
          return host.tooEarly(name);
        }
      }),
    classOrObject: (value: unknown) => (typeof value === 'function' ? value : Object),
    design:
      (types: object | (() => object), decisive?: { unknown?: string }) => (target: object, property?: string) => {
        const [design, early] = typeof types === 'function' ? host.tolerating(() => types()) : [types];
        const { defineMetadata } = Reflect as { defineMetadata?: (...args: unknown[]) => void };
        for (const [key, value] of Object.entries(design)) defineMetadata?.(`design:${key}`, value, target, property);
        if (property) decoratedIn.set(target.constructor, file);
        const type = decisive && (early ?? decisive.unknown);
        if (type && property) host.doubt({ file, owner: target.constructor, property, type, circular: !!early });
      },
  };
  // The inner function lets a module declare its own `require` or `__dirname`. As an arrow, V8 would parse it twice.
  const parameters = 'exports, require, module, __filename, __dirname, __rulecast, babelHelpers';
  const opening = `(function (${parameters}) { return (${compiled.async ? 'async ' : ''}function () {`;
  const source = `${opening}${compiled.code}\n;__rulecast.probe = () => {};}).apply(this, arguments); })`;
  rememberScript(file, compiled.source, (line, column) => {
    const offset = offsetAt(source, line, column) - opening.length;
    return offset >= 0 && offset < compiled.code.length ? compiled.origin(offset) : undefined;
  });
  loadedModules.push({ file, text: source, module, probe: () => support.probe });
  const run = runInThisContext(source, { filename: file }) as Function;
  return run.call(exports, exports, require, module, file, dirname(file), support, babelHelpers);
}
