import {
  analyse,
  childrenOf,
  isFunction,
  parse,
  type Bindings,
  type FunctionSyntax,
  type Syntax,
  type Variable,
} from '../../source/syntax.js';

/** A script's syntax, with what it takes to walk it from any node. */
export class ScriptTree {
  readonly nodes: Syntax[] = [];
  private readonly bindings: Bindings;
  private readonly parents = new Map<Syntax, Syntax>();
  private readonly byKey = new Map<string, Syntax[]>();
  private readonly thisUses = new Map<Syntax, Syntax[]>();
  private readonly scopes = new Map<Syntax, Bindings['scopes']>();
  /** The functions and classes, by where they start. */
  private readonly callables: Syntax[] = [];

  static of(text: string): ScriptTree | undefined {
    const program = parse(text);
    return program && new ScriptTree(program);
  }

  private constructor(readonly program: Extract<Syntax, { type: 'Program' }>) {
    this.bindings = analyse(program);
    for (const scope of this.bindings.scopes) append(this.scopes, scope.block, scope);
    const pending: [Syntax, self: Syntax][] = [[program, program]];
    for (const [node, outerSelf] of pending) {
      this.nodes.push(node);
      const key = keyIn(node);
      if (key !== undefined) append(this.byKey, key, node);
      if (node.type === 'ThisExpression') append(this.thisUses, outerSelf, node);
      if (isFunction(node) || isClass(node)) this.callables.push(node);
      const self = /^(Function\w+|PropertyDefinition|StaticBlock)$/.test(node.type) ? node : outerSelf;
      for (const child of childrenOf(node)) {
        this.parents.set(child, node);
        pending.push([child, self]);
      }
    }
    this.callables.sort((a, b) => a.start - b.start);
  }

  parentOf(node: Syntax): Syntax {
    return this.parents.get(node) ?? this.program;
  }

  /** The nearest node above that passes `test`. */
  around<Found extends Syntax>(node: Syntax, test: (outer: Syntax) => outer is Found): Found | undefined {
    let outer = this.parents.get(node);
    while (outer && !test(outer)) outer = this.parents.get(outer);
    return outer;
  }

  variableOf(node: Syntax): Variable | undefined {
    return this.bindings.variables.get(node);
  }

  /** The member expressions, properties, fields and methods of this name. */
  withKey(key: string): Syntax[] {
    return this.byKey.get(key) ?? [];
  }

  /** Each `this` that belongs to a function, a field or a static block. */
  thisIn(owner: Syntax): Syntax[] {
    return this.thisUses.get(owner) ?? [];
  }

  /** The innermost function or class at an offset. */
  callableAt(offset: number): Syntax | undefined {
    let [low, high] = [0, this.callables.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.callables[middle]!.start <= offset) low = middle + 1;
      else high = middle;
    }
    let node = this.callables[low - 1];
    while (node && node.end <= offset) node = this.around(node, isCallable);
    return node;
  }

  /** The variable that `name` means to the code around a node. */
  variableAround(node: Syntax, name: string): Variable | undefined {
    for (let outer: Syntax | undefined = node; outer; outer = this.parents.get(outer)) {
      // What a function declares itself is no part of its closure.
      const scopes = (this.scopes.get(outer) ?? []).filter(({ type }) => outer !== node || type !== 'function');
      const found = scopes.flatMap(({ variables }) => variables).findLast((variable) => variable.name === name);
      if (found) return found;
    }
    return undefined;
  }
}

export type ClassSyntax = Extract<Syntax, { type: 'ClassDeclaration' | 'ClassExpression' }>;

export function isClass(node: Syntax | null | undefined): node is ClassSyntax {
  return node?.type === 'ClassDeclaration' || node?.type === 'ClassExpression';
}

const isCallable = (node: Syntax): node is FunctionSyntax | ClassSyntax => isFunction(node) || isClass(node);

/** The name of a member, a property, a field or a method, where the source spells it out. */
export function keyIn(node: Syntax): string | undefined {
  const key = node.type === 'MemberExpression' ? node.property : 'key' in node ? node.key : undefined;
  if (key?.type === 'Literal') return String(key.value);
  if (key?.type === 'PrivateIdentifier') return `#${key.name}`;
  return key?.type === 'Identifier' && !(node as { computed?: boolean }).computed ? key.name : undefined;
}

/** The helpers with which compilers give an instance its fields. */
export const DEFINES_FIELD = /(^|\.)_+(define_?property|publicField)(\._)?$|^babelHelpers\.defineProperty$/i;

/** The text of a string literal, or the name of an identifier. */
export function nameIn(node: Syntax | null | undefined): string {
  return node?.type === 'Identifier' ? node.name : node?.type === 'Literal' ? String(node.value) : '';
}

/** `a.b.c` for a chain of names, also inside a compiler's `(0, a.b)`. */
export function dottedName(node: Syntax): string {
  if (node.type === 'SequenceExpression') return dottedName(node.expressions.at(-1)!);
  if (node.type === 'MemberExpression') return `${dottedName(node.object)}.${keyIn(node) ?? ''}`;
  return node.type === 'Identifier' ? node.name : '';
}

/** Whether an expression is assigned to, counted up or down, or deleted. */
export function isTarget(tree: ScriptTree, node: Syntax): boolean {
  const parent = tree.parentOf(node);
  switch (parent.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return parent.left === node;
    case 'UnaryExpression':
      return parent.operator === 'delete';
    case 'ChainExpression':
      return isTarget(tree, parent);
    case 'Property':
      return parent.value === node && tree.parentOf(parent).type === 'ObjectPattern';
    default:
      return /^(UpdateExpression|ArrayPattern|RestElement)$/.test(parent.type);
  }
}

export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}
