import type { AnyNode, Identifier, MemberExpression, Program } from 'acorn';
import { acorn, eslintScope } from './parsers.cjs';

export type Syntax = AnyNode;
export type SyntaxOf<Type extends Syntax['type']> = Extract<Syntax, { type: Type }>;
export type FunctionSyntax = SyntaxOf<'FunctionExpression' | 'ArrowFunctionExpression' | 'FunctionDeclaration'>;

/** The parts of eslint-scope's analysis that are used here. */
export interface Variable {
  name: string;
  scope: Scope;
  identifiers: Identifier[];
  references: Reference[];
  defs: { type: string; node: Syntax; parent?: Syntax | null }[];
}

interface Reference {
  identifier: Identifier;
  from: Scope;
  resolved: Variable | null;
  init?: boolean;
  isWrite(): boolean;
}

interface Scope {
  type: string;
  block: Syntax;
  upper: Scope | null;
  /** The nearest function or program. */
  variableScope: Scope;
  variables: Variable[];
  references: Reference[];
}

export interface Bindings {
  scopes: Scope[];
  /** Has no entry for a free variable. */
  variables: Map<Syntax, Variable>;
}

/** Parses whatever V8 has run, be it a module, a script or a piece of a class. */
export function parse(source: string): Program | undefined {
  for (const sourceType of ['module', 'script'] as const) {
    try {
      return acorn().parse(source, {
        ecmaVersion: 'latest',
        sourceType,
        ranges: true,
        allowReturnOutsideFunction: true,
        allowSuperOutsideMethod: true,
        checkPrivateFields: false,
      });
    } catch {
      // Sloppy code parses only as a script.
    }
  }
  return undefined;
}

export function analyse(program: Program): Bindings {
  const options = { ecmaVersion: 2022, sourceType: 'module', fallback: 'iteration', ignoreEval: true };
  const { scopes } = eslintScope().analyze(program, options) as { scopes: Scope[] };
  const variables = new Map<Syntax, Variable>();
  for (const variable of scopes.flatMap((scope) => scope.variables)) {
    for (const identifier of variable.identifiers) variables.set(identifier, variable);
    for (const { identifier } of variable.references) variables.set(identifier, variable);
  }
  return { scopes, variables };
}

export function isSyntax(value: unknown): value is Syntax {
  return typeof (value as Syntax | null | undefined)?.type === 'string';
}

export function childrenOf(node: Syntax): Syntax[] {
  const children: Syntax[] = [];
  for (const value of Object.values(node)) {
    if (typeof value !== 'object' || value === node.range) continue;
    for (const child of Array.isArray(value) ? value : [value]) if (isSyntax(child)) children.push(child);
  }
  return children;
}

export function descendantsOf(node: Syntax, found: Syntax[] = []): Syntax[] {
  found.push(node);
  for (const child of childrenOf(node)) descendantsOf(child, found);
  return found;
}

export function isFunction(node: Syntax | null | undefined): node is FunctionSyntax {
  return /^(Arrow)?Function(Expression|Declaration)$/.test(node?.type ?? '');
}

/** The name of a member or a key, where the source spells it out. */
export function keyOf(node: MemberExpression | SyntaxOf<'Property'>): string | undefined {
  const key = node.type === 'Property' ? node.key : node.property;
  if (key.type === 'Literal') return String(key.value);
  return key.type === 'Identifier' && !node.computed ? key.name : undefined;
}

export function isReassigned(variable: Variable): boolean {
  return variable.defs.length > 1 || variable.references.some((reference) => reference.isWrite() && !reference.init);
}
