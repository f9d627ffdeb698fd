import { TYPE_KEYWORDS } from '../../schema/names.js';
import { RESERVED, toIdentifier } from './identifiers.js';
import { printImports, type Imports } from './import-statements.js';

/** What a generated module exports. `module` is its file's name without `.ts`. */
export interface Export {
  module: string;
  name: string;
}

/** The other modules of a run. */
export interface Siblings {
  importExtension: string;
  /** The export of a helper's own module, which is printed once for each `key`. */
  helper(wanted: string, key: string, print: (name: string, scope: ModuleScope) => string): Export;
}

/** The top level of one generated module: its imports and declarations, each under a name that nothing shadows. */
export class ModuleScope {
  private readonly taken = new Set<string>();
  /** Where to go on counting, for a name that is wanted again. */
  private readonly suffixes = new Map<string, number>();
  private readonly locals = new Set<string>();
  private readonly imports: Imports = new Map();
  private readonly constants = new Map<string, string>();
  private readonly statements = new Set<string>();

  constructor(
    readonly module: string,
    private readonly siblings: Siblings,
  ) {}

  /** A new top-level name, as close to `wanted` as is free. */
  name(wanted: string): string {
    const isUsed = (candidate: string) => this.locals.has(candidate) || TYPE_KEYWORDS.has(candidate);
    const { name, suffix } = this.free(wanted, isUsed, this.suffixes.get(wanted));
    this.taken.add(name);
    this.suffixes.set(wanted, suffix);
    return name;
  }

  /** Keeps the names that the module exports, before any other is given out. */
  reserve(names: string[]): void {
    for (const name of names) this.taken.add(name);
  }

  /** A name for a variable inside a function, apart from those in `siblings`, which it joins. */
  local(wanted: string, siblings: Set<string>): string {
    const { name } = this.free(wanted, (candidate) => siblings.has(candidate));
    siblings.add(name);
    this.locals.add(name);
    return name;
  }

  /** The local name of an export of `rulecast/runtime`. */
  runtime(exported: string): string {
    return this.importFrom('rulecast/runtime', exported, exported);
  }

  /** The local name of a type that `rulecast/runtime` exports. */
  runtimeType(exported: string): string {
    return this.importFrom('rulecast/runtime', `type ${exported}`, exported);
  }

  /** The local name of a generated module's export. */
  generated({ module, name }: Export, kind: '' | 'type ' = ''): string {
    return module === this.module ? name : this.importFrom(this.pathTo(module), kind + name, name);
  }

  /** The local name of a helper, which has a module of its own. `print` gives its declaration there. */
  helper(wanted: string, key: string, print: (name: string, scope: ModuleScope) => string): string {
    return this.generated(this.siblings.helper(wanted, key, print));
  }

  pathTo(module: string): string {
    return `./${module}${this.siblings.importExtension}`;
  }

  /** The local name of a package's export, or with `*`, of all of them. */
  importFrom(path: string, exported: string, wanted: string): string {
    const names = this.imports.get(path) ?? new Map<string, string>();
    let name = names.get(exported);
    if (name === undefined) this.imports.set(path, names.set(exported, (name = this.name(wanted))));
    return name;
  }

  importStatements(): string[] {
    return printImports(this.imports);
  }

  /** Declares a constant once for each distinct initialiser, which must be free of side effects. */
  constant(wanted: string, initialiser: string, type?: string): string {
    const tail = `${type ? `: ${type}` : ''} = ${initialiser};`;
    let name = this.constants.get(tail);
    if (name === undefined) {
      name = this.name(wanted);
      this.constants.set(tail, name);
      this.declare(`const ${name}${tail}`);
    }
    return name;
  }

  /** Adds a top-level statement after those declared so far, unless it is there already. */
  declare(statement: string): void {
    this.statements.add(statement);
  }

  /** The statements declared. One-liners stay together, and anything longer gets room. */
  declarations(): string {
    const all = [...this.statements];
    const gap = (index: number) => (all[index - 1]!.includes('\n') || all[index]!.includes('\n') ? '\n\n' : '\n');
    return all.map((statement, index) => (index === 0 ? statement : gap(index) + statement)).join('');
  }

  private free(wanted: string, isUsed: (name: string) => boolean, suffix = 2): { name: string; suffix: number } {
    const base = toIdentifier(wanted);
    let name = base;
    while (RESERVED.has(name) || this.taken.has(name) || isUsed(name)) name = `${base}${suffix++}`;
    return { name, suffix };
  }
}
