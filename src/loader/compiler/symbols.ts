import type { Node } from 'oxc-parser';
import { isInstalled } from '../../files/paths.js';
import { Scope, type Imported } from './scope.js';
import { nameOf, parseFile, rootOf, type SourceFile } from './syntax.js';

/** What a name stands for: its declarations, which TypeScript merges, and the scope that holds them. */
export interface Entity {
  /** Empty for a whole module, which `scope` then is. */
  nodes: Node[];
  scope: Scope;
}

/** Follows names through imports, barrels and declaration files, parsing each file once. */
export class Symbols {
  private readonly files = new Map<string, SourceFile & { scope: Scope }>();

  constructor(
    private readonly findTypes: (specifier: string, importer: string) => string | undefined,
    private readonly inputs: Set<string>,
  ) {}

  source(file: string): SourceFile & { scope: Scope } {
    if (!this.files.has(file)) {
      this.inputs.add(file);
      const source = parseFile(file);
      this.files.set(file, { ...source, scope: new Scope(file, source.parsed.program.body) });
    }
    return this.files.get(file)!;
  }

  /** The entity behind `A` or `A.B.C`, written as a type or as an expression. */
  resolve(name: Node, scope: Scope): Entity | undefined {
    if (name.type === 'Identifier') return this.lookUp(name.name, scope, new Set());
    if (name.type === 'TSQualifiedName') return this.member(this.resolve(name.left, scope), name.right.name);
    if (name.type !== 'MemberExpression' || (name.computed && name.property.type !== 'Literal')) return undefined;
    return this.member(this.resolve(name.object, scope), nameOf(name.property));
  }

  /** The entity behind `A.B` in `import('module').A.B`. */
  resolveIn(module: Entity, name: Node): Entity | undefined {
    if (name.type !== 'TSQualifiedName') return this.member(module, nameOf(name));
    return this.member(this.resolveIn(module, name.left), name.right.name);
  }

  /** Whether an expression is a name that can be resolved without reading a package's declarations, which is slow. */
  isNearby(name: Node, scope: Scope): boolean {
    const imported = scope.importOf(rootOf(name));
    return !imported || !isInstalled(this.findTypes(imported.from, scope.file) ?? '');
  }

  /** `seen` ends cycles among barrels. */
  follow({ from, name }: Imported, importer: string, seen = new Set<string>()): Entity | undefined {
    const file = this.findTypes(from, importer);
    if (!file || !/\.[cm]?tsx?$/.test(file) || seen.has(`${file}\0${name}`)) return undefined;
    seen.add(`${file}\0${name}`);
    const { scope } = this.source(file);
    const assigned = scope.exported.has('=') ? this.exportOf(scope, '=', seen) : undefined;
    if (assigned) return name === '*' || name === 'default' ? assigned : this.member(assigned, name);
    return name === '*' ? { nodes: [], scope } : this.exportOf(scope, name, seen);
  }

  private lookUp(name: string, scope: Scope, seen: Set<string>): Entity | undefined {
    const nodes = scope.declared.get(name);
    const [first] = nodes ?? [];
    if (first?.type === 'TSImportEqualsDeclaration') {
      const target = first.moduleReference;
      if (target.type !== 'TSExternalModuleReference') return this.resolve(target, scope);
      return this.follow({ from: target.expression.value, name: '*', typeOnly: false }, scope.file, seen);
    }
    if (nodes) return { nodes, scope };
    const imported = scope.imported.get(name);
    if (imported) return this.follow(imported, scope.file, seen);
    const next = scope.blockWith(name) ?? scope.parent;
    return next && this.lookUp(name, next, seen);
  }

  private exportOf(scope: Scope, name: string, seen: Set<string>): Entity | undefined {
    const exported = scope.exported.get(name);
    if (typeof exported === 'string') return this.lookUp(exported, scope, seen);
    if (exported) return this.follow(exported, scope.file, seen);
    for (const from of scope.starred) {
      const found = this.follow({ from, name, typeOnly: false }, scope.file, seen);
      if (found) return found;
    }
    // In a declaration file, what is declared is exported.
    return /\.d\.[cm]?ts$/.test(scope.file) && scope.declared.has(name) ? this.lookUp(name, scope, seen) : undefined;
  }

  private member(owner: Entity | undefined, name: string): Entity | undefined {
    if (!owner) return undefined;
    const { nodes, scope } = owner;
    if (nodes.length === 0) return this.exportOf(scope, name, new Set());
    for (const block of nodes.flatMap((node) =>
      scope
        .enter(node)
        .blocks()
        .filter(({ owner }) => owner?.type === node.type),
    )) {
      const isEnum = block.owner?.type === 'TSEnumDeclaration';
      const members = isEnum ? block.declared.get(name) : undefined;
      const found = isEnum ? members && { nodes: members, scope: block } : this.exportOf(block, name, new Set());
      if (found) return found;
    }
    return undefined;
  }
}
