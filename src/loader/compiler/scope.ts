import type { Node, TSModuleDeclaration } from 'oxc-parser';
import { boundNames, eachChild, nameOf } from './syntax.js';

/** A name taken from another module. `*` is the whole module. */
export interface Imported {
  from: string;
  name: string;
  typeOnly: boolean;
}

const TYPE_DECLARATIONS = new Set(['TSInterfaceDeclaration', 'TSTypeAliasDeclaration', 'TSTypeParameter']);

/** Whether a declaration names something that exists when the program runs. */
export function declaresValue(node: Node): boolean {
  if (node.type === 'ExportNamedDeclaration') return !node.declaration || declaresValue(node.declaration);
  if (node.type === 'TSModuleDeclaration') return node.body?.body.some(declaresValue) ?? false;
  return !TYPE_DECLARATIONS.has(node.type);
}

/** The names that a module, a namespace, a function or a block declares. */
export class Scope {
  readonly declared = new Map<string, Node[]>();
  readonly imported = new Map<string, Imported>();
  /** Each export's local name, or where it comes from. `export =` is filed under `=`. */
  readonly exported = new Map<string, string | Imported>();
  /** The modules of `export *`. */
  readonly starred: string[] = [];
  private readonly exportedVariables = new Set<string>();
  private readonly inner = new Map<Node, Scope>();

  constructor(
    readonly file: string,
    statements: readonly Node[],
    readonly parent?: Scope,
    /** The node that opens it. */
    readonly owner?: Node,
  ) {
    for (const statement of statements) this.add(statement);
  }

  /** The scope inside `node`, which is this one where the node opens none. */
  enter(node: Node): Scope {
    let scope = this.inner.get(node);
    if (scope) return scope;
    const declarations = declaredBy(node);
    if (declarations.length === 0 && !isMergeable(node)) return this;
    this.inner.set(node, (scope = new Scope(this.file, declarations, this, node)));
    return scope;
  }

  /** Every block of the namespace or the enum that this is a block of. */
  blocks(): Scope[] {
    if (!this.owner || !this.parent || !isMergeable(this.owner)) return [];
    const [name = ''] = boundNames(this.owner);
    const homes = this.parent.exported.has(name) && this.parent.owner ? this.parent.blocks() : [this.parent];
    return homes.flatMap((home) =>
      (home.declared.get(name) ?? []).filter(({ type }) => type === this.owner!.type).map((node) => home.enter(node)),
    );
  }

  /** The other block that gives this one a name. */
  blockWith(name: string): Scope | undefined {
    const isEnum = this.owner?.type === 'TSEnumDeclaration';
    return this.blocks().find((block) => block !== this && (isEnum ? block.declared : block.exported).has(name));
  }

  /** The import that a variable refers to here, unless a nearer variable hides it. */
  importOf(name: string): Imported | undefined {
    if (this.holds(name) || this.blockWith(name)?.holds(name)) return undefined;
    return this.imported.get(name) ?? this.parent?.importOf(name);
  }

  /** The namespace that a variable is read from: one that another block exports, or that can change. */
  namespaceOf(name: string, offset?: number): string | undefined {
    const namespace = this.owner?.type === 'TSModuleDeclaration' ? nameOf(this.owner.id) : undefined;
    if (!this.holds(name))
      return this.blockWith(name)?.holds(name) ? namespace : this.parent?.namespaceOf(name, offset);
    const variable = this.declared.get(name)!.find((node) => node.type === 'VariableDeclaration');
    if (!variable || variable.kind === 'const' || !this.exported.has(name)) return undefined;
    const isDeclaredHere = variable.declarations.some(({ id }) => id.start <= offset! && offset! < id.end);
    return isDeclaredHere ? undefined : namespace;
  }

  /** Whether this is a variable of `export const`, which tsc's CommonJS reads from `exports`. */
  isExportedVariable(name: string): boolean {
    if (!this.declared.has(name)) return this.parent?.isExportedVariable(name) ?? false;
    return !this.parent && this.exportedVariables.has(name);
  }

  private holds(name: string): boolean {
    return this.declared.get(name)?.some(declaresValue) ?? false;
  }

  private add(node: Node): void {
    if (node.type === 'TSModuleDeclaration') nestDottedName(node as TSModuleDeclaration);
    if (node.type === 'ImportDeclaration') {
      for (const specifier of node.specifiers) {
        const named = specifier.type === 'ImportSpecifier';
        const name = named ? nameOf(specifier.imported) : specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
        const typeOnly = node.importKind === 'type' || (named && specifier.importKind === 'type');
        this.imported.set(specifier.local.name, { from: node.source.value, name, typeOnly });
      }
    } else if (node.type === 'ExportAllDeclaration') {
      const from = node.source.value;
      if (node.exported) this.exported.set(nameOf(node.exported), { from, name: '*', typeOnly: false });
      else this.starred.push(from);
    } else if (node.type === 'ExportNamedDeclaration') {
      if (node.declaration) this.add(node.declaration);
      for (const name of boundNames(node.declaration)) {
        this.exported.set(name, name);
        if (node.declaration?.type === 'VariableDeclaration') this.exportedVariables.add(name);
      }
      for (const { local, exported, exportKind } of node.specifiers) {
        const [name, typeOnly] = [nameOf(local), node.exportKind === 'type' || exportKind === 'type'];
        this.exported.set(nameOf(exported), node.source ? { from: node.source.value, name, typeOnly } : name);
      }
    } else if (node.type === 'ExportDefaultDeclaration') {
      if (node.declaration.type !== 'Identifier')
        this.declare(boundNames(node.declaration)[0] ?? 'default', node.declaration);
      this.exported.set('default', boundNames(node.declaration)[0] ?? 'default');
    } else if (node.type === 'TSExportAssignment') {
      this.exported.set('=', nameOf(node.expression));
    } else {
      for (const name of node.type === 'TSTypeParameter' ? [node.name.name] : boundNames(node))
        this.declare(name, node);
    }
  }

  private declare(name: string, node: Node): void {
    this.declared.set(name, [...(this.declared.get(name) ?? []), node]);
  }
}

const isMergeable = ({ type }: Node) => type === 'TSModuleDeclaration' || type === 'TSEnumDeclaration';

/** Makes `namespace A.B {}` the `namespace A { export namespace B {} }` that it stands for. */
function nestDottedName(node: TSModuleDeclaration): void {
  while (node.id.type === 'TSQualifiedName') {
    const { start, end, id } = node;
    const declaration = { ...node, id: id.right };
    const inner = { type: 'ExportNamedDeclaration', start, end, declaration, specifiers: [], attributes: [] };
    Object.assign(node, { id: id.left, body: { type: 'TSModuleBlock', start, end, body: [inner] } });
  }
}

function declaredBy(node: Node): Node[] {
  switch (node.type) {
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      return [node, ...node.params, ...(node.typeParameters?.params ?? []), ...hoisted(node.body)];
    case 'ClassDeclaration':
      return node.typeParameters?.params ?? [];
    case 'ClassExpression':
      return [node, ...(node.typeParameters?.params ?? [])];
    case 'BlockStatement':
    case 'StaticBlock':
      return node.body;
    case 'TSModuleDeclaration':
      return node.body?.body ?? [];
    case 'SwitchStatement':
      return node.cases.flatMap(({ consequent }) => consequent);
    case 'ForStatement':
      return node.init?.type === 'VariableDeclaration' ? [node.init] : [];
    case 'ForInStatement':
    case 'ForOfStatement':
      return node.left.type === 'VariableDeclaration' ? [node.left] : [];
    case 'CatchClause':
      return node.param ? [node.param] : [];
    case 'TSEnumDeclaration':
      return node.body.members;
    default:
      return [];
  }
}

/** The `var` declarations in a function's body, however deep in its blocks. */
function hoisted(node: Node | null): Node[] {
  if (node?.type === 'VariableDeclaration') return node.kind === 'var' ? [node] : [];
  const found: Node[] = [];
  if (node && /Statement$|^SwitchCase$|^CatchClause$/.test(node.type)) {
    eachChild(node, (child) => found.push(...hoisted(child)));
  }
  return found;
}
