import { RESERVED_WORDS, TYPE_KEYWORDS } from '../schema/names.js';
import { isIdentifierName, printList, quote } from './literals.js';

/** Globals that generated code names. */
const GLOBALS =
  'Array Boolean Date Error JSON Map Math Number Object RangeError Record RegExp Set String SyntaxError TypeError ' +
  'URL globalThis decodeURI decodeURIComponent encodeURI encodeURIComponent isFinite isNaN parseFloat parseInt';

const RESERVED = new Set([...RESERVED_WORDS, ...GLOBALS.split(' ')]);

/** The nearest thing to `text` that can name a variable. */
function toIdentifier(text: string): string {
  if (isIdentifierName(text)) return text;
  const joined = text.replace(/[^\w$]+(.?)/g, (_, next: string) => next.toUpperCase()).replace(/[^\w$]/g, '');
  return /^[A-Za-z_$]/.test(joined) ? joined : `_${joined}`;
}

/** Values first, then types. */
const sortKey = (specifier: string) => specifier.replace(/^type /, '~').toLowerCase();

/** The top level of one generated module: its imports and declarations, each under a name that nothing shadows. */
export class ModuleScope {
  private readonly taken = new Set<string>();
  /** Where to go on counting, for a name that is wanted again. */
  private readonly suffixes = new Map<string, number>();
  private readonly locals = new Set<string>();
  private readonly imports = new Map<string, string>();
  /** The local name of each export of a library, by its module. */
  private readonly libraryImports = new Map<string, Map<string, string>>();
  private readonly constants = new Map<string, string>();
  private readonly declarations = new Set<string>();

  /** A new top-level name, as close to `wanted` as is free. */
  name(wanted: string): string {
    const isUsed = (candidate: string) => this.locals.has(candidate) || TYPE_KEYWORDS.has(candidate);
    const [name, suffix] = this.free(wanted, isUsed, this.suffixes.get(wanted));
    this.taken.add(name);
    this.suffixes.set(wanted, suffix);
    return name;
  }

  /** A name for a variable inside a function, apart from those in `siblings`, which it joins. */
  local(wanted: string, siblings: Set<string>): string {
    const [name] = this.free(wanted, (candidate) => siblings.has(candidate));
    siblings.add(name);
    this.locals.add(name);
    return name;
  }

  /** The local name of an export of `rulecast/runtime`. */
  runtime(exported: string): string {
    return this.imported(exported, exported);
  }

  /** The local name of a type that `rulecast/runtime` exports. */
  runtimeType(exported: string): string {
    return this.imported(`type ${exported}`, exported);
  }

  /** The local name of an export of a library. */
  importFrom(module: string, exported: string, wanted: string): string {
    const names = this.libraryImports.get(module) ?? new Map<string, string>();
    if (!names.has(exported)) this.libraryImports.set(module, names.set(exported, this.name(wanted)));
    return names.get(exported)!;
  }

  /** The statements that import from libraries. */
  libraryStatements(): string[] {
    return [...this.libraryImports.keys()].sort().map((module) => {
      const names = this.libraryImports.get(module)!;
      const named = [...names].flatMap(([name, local]) => (name === 'default' ? [] : `${name} as ${local}`)).sort();
      const clauses = [names.get('default'), named.length > 0 && printList('{', named, '}')].filter(Boolean);
      return `import ${clauses.join(', ')} from ${quote(module)};`;
    });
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
    this.declarations.add(statement);
  }

  /** The specifiers to import from `rulecast/runtime`, sorted, and the statements declared. */
  contents(): { imports: string[]; declarations: string[] } {
    const imports = [...this.imports].map(([specifier, name]) =>
      specifier.replace('type ', '') === name ? specifier : `${specifier} as ${name}`,
    );
    const keys = new Map(imports.map((specifier) => [specifier, sortKey(specifier)]));
    return {
      imports: imports.sort((a, b) => (keys.get(a)! < keys.get(b)! ? -1 : 1)),
      declarations: [...this.declarations],
    };
  }

  private imported(specifier: string, wanted: string): string {
    const name = this.imports.get(specifier) ?? this.name(wanted);
    this.imports.set(specifier, name);
    return name;
  }

  private free(wanted: string, isUsed: (name: string) => boolean, suffix = 2): [name: string, nextSuffix: number] {
    const base = toIdentifier(wanted);
    let name = base;
    while (RESERVED.has(name) || this.taken.has(name) || isUsed(name)) name = `${base}${suffix++}`;
    return [name, suffix];
  }
}
