import { HEADER, partNotice } from './header.js';
import { toIdentifier } from './identifiers.js';
import { ModuleScope, type Export, type Siblings } from './module-scope.js';

/** The modules of one run, each under a name that is free on any file system. */
export class Output implements Siblings {
  private readonly printers = new Map<string, () => string>();
  private readonly taken = new Set(['index']);
  private readonly helpers = new Map<string, Export>();

  constructor(readonly importExtension: string) {}

  /** Keeps a module's name for the model that has it. */
  reserve(module: string): void {
    this.taken.add(module.toLowerCase());
  }

  /** A new module's name, as close to `wanted` as is free. */
  claim(wanted: string, ending = ''): string {
    let module = wanted + ending;
    for (let count = 2; this.taken.has(module.toLowerCase()); count++) module = `${wanted}-${count}${ending}`;
    this.reserve(module);
    return module;
  }

  /** Adds a module. `parts` is called last of all, and `isPart` says that it is named after no export of `index.ts`. */
  add(scope: ModuleScope, isPart: boolean, parts: () => string[]): void {
    const file = `${scope.module}.ts`;
    this.printers.set(file, () => {
      const body = parts().filter(Boolean);
      const head = [HEADER, ...(isPart ? [partNotice(file)] : []), ...scope.importStatements()];
      return `${[head.join('\n'), ...body].join('\n\n')}\n`;
    });
  }

  helper(wanted: string, key: string, print: (name: string, scope: ModuleScope) => string): Export {
    if (!this.helpers.has(key)) {
      const scope = new ModuleScope(this.claim(toIdentifier(wanted).slice(0, 60), '.helper'), this);
      const name = scope.name(wanted);
      // Known before it is printed, since helpers can call each other.
      this.helpers.set(key, { module: scope.module, name });
      const statement = `export ${print(name, scope)}`;
      this.add(scope, true, () => [scope.declarations(), statement]);
    }
    return this.helpers.get(key)!;
  }

  /** The text of each file, by its name. */
  files(): [name: string, text: string][] {
    return [...this.printers].sort(([a], [b]) => (a < b ? -1 : 1)).map(([file, print]) => [file, print()]);
  }
}
