// The code that only some schemas need. What depends on a library throws `UNDECIDED` until that has loaded.
import type * as evaluator from '../expression/evaluate.js';
import { checksUsed, nodesOf } from '../expression/nodes.js';
import type { Check } from '../rules/check.js';
import * as core from '../rules/checks/core.js';
import { libraryOf } from '../rules/names.js';
import { undecided } from '../runtime/undecided.js';
import type { Lifted } from '../schema/document.js';
import type { Link, LinkContext } from './link.js';

export type Library = 'formats' | 'phone' | 'evaluator' | 'linker';
type Callable = ReturnType<typeof evaluator.toFunction>;

/** Gives a library's exports, at once or later. */
export type LoadLibrary = (library: Library) => object | Promise<object>;

export interface Libraries {
  /** A built-in rule's test. */
  check(name: string): Check;
  lifted(tree: Lifted): Callable;
  /** Resolves when all that has been asked for is there. */
  ready(): Promise<void>;
}

export function librariesFrom(load: LoadLibrary, context: LinkContext): Libraries {
  const loaded = { ...core } as Partial<Record<string, Check> & typeof evaluator & { link: Link }>;
  const loading: unknown[] = [];

  function need(library: Library, use?: () => unknown): void {
    const module = load(library);
    const add = (exports: object) => (Object.assign(loaded, exports), use?.());
    loading.push(module instanceof Promise ? module.then(add) : add(module));
  }

  function check(name: string): Check {
    const library = !loaded[name] && libraryOf(name);
    if (library) need(library as Library);
    return loaded[name] ?? ((...args) => (loaded[name] ?? undecided)(...args));
  }

  function lifted(tree: Lifted): Callable {
    checksUsed(tree).forEach(check);
    const imports = new Map<string, unknown>();
    const hasImports = nodesOf(tree).some(([operation]) => operation === 'import');
    need(hasImports ? 'linker' : 'evaluator', () => loaded.link?.(tree, imports, context));
    let made: Callable | undefined;
    return function (...args) {
      return (made ??= (loaded.toFunction ?? undecided)(tree, check, imports)).apply(this, args);
    };
  }

  return { check, lifted, ready: () => Promise.all(loading).then(() => undefined) };
}
