// Gives a function the libraries that it imports. A schema only names them: the frontend chooses what there is.
import { exportsNeededBy, importOf, packageOf, type Import } from '../expression/imports.js';
import { partsOf } from '../expression/tree.js';
import { guarded, library } from '../runtime/libraries/guard.js';
import { refusalOf, textRunnerIn } from '../runtime/libraries/refusals.js';
import type { Lifted } from '../schema/document.js';

/** Modules by the names that a schema knows them by. */
export type Modules = Record<string, object>;

export interface LinkContext {
  /** The modules that the frontend offers. */
  given: Modules | undefined;
  /** The server's versions. */
  packages: Record<string, string> | undefined;
}

/** Puts each import that is at hand into `values`, under the name of its definition. The others stay deferred. */
export type Link = (lifted: Lifted, values: Map<string, unknown>, context: LinkContext) => unknown;

/** `shipped` has a loader for each module that Rulecast ships. */
export function linker(shipped: Record<string, () => object | Promise<object>>): Link {
  return (lifted, values, { given, packages }) => {
    const libraries = new Map<string, ReturnType<typeof library>>();
    const loading: unknown[] = [];

    function define(name: string, wanted: Import, module: object | undefined, isShipped?: true): void {
      if (!module || textRunnerIn(module) || !exportsNeededBy(wanted).every((it) => exportOf(module, it))) return;
      const entries = Object.entries(wanted.settings).map(([key, print]) => [key, [exportOf(module, key), print]]);
      const from =
        libraries.get(wanted.module) ??
        library(wanted.module, { settings: Object.fromEntries(entries), shipped: isShipped });
      libraries.set(wanted.module, from);
      if (!isShipped) compareVersions(wanted.module, module, own(packages, packageOf(wanted.module)));
      values.set(name, guarded(from, wanted.exported, exportOf(module, wanted.exported)));
    }

    for (const [name, definition] of partsOf(lifted).definitions) {
      if (definition[0] !== 'import') continue;
      const wanted = importOf(definition);
      const module = own(shipped, wanted.module)?.();
      if (module instanceof Promise) loading.push(module.then((loaded: object) => define(name, wanted, loaded, true)));
      else define(name, wanted, module ?? own(given, wanted.module), module && true);
    }
    return loading.length > 0 && Promise.all(loading);
  };
}

const warned = new Set<string>();

/** Few modules tell their version. `generate` reads it from the package instead. */
function compareVersions(name: string, module: object, server: string | undefined): void {
  const version = exportOf(module, 'VERSION') ?? exportOf(module, 'version');
  if (!server || typeof version !== 'string' || parseInt(version) === parseInt(server)) return;
  const warning = `Rulecast: the server has ${name} ${parseInt(server)} and this page has ${version}, so their verdicts can differ. Install the server's version.`;
  if (!warned.has(warning)) console.warn(warning);
  warned.add(warning);
}

/** Not the runtime's, since sharing its module would split the chunk that every page loads. */
function own<T>(table: Record<string, T> | undefined, name: string): T | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}

/** `module` may be a namespace, what `require` gives, or a default export. */
function exportOf(module: object, name: string): unknown {
  const main = own(module as Record<string, unknown>, 'default') ?? module;
  if (name === 'default') return main;
  const member = own(Object(main) as Record<string, unknown>, name);
  // Where a CommonJS module is a class, its static members pass for exports.
  if (typeof main === 'function' && member !== undefined && refusalOf(name, 'static')) return undefined;
  return own(module as Record<string, unknown>, name) ?? member;
}
