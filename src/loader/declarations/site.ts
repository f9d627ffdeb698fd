// Follows a name in a type to what it stands for.
import type { Node } from 'oxc-parser';
import { Scope } from '../compiler/scope.js';
import type { Entity, Symbols } from '../compiler/symbols.js';
import { annotationOf, nameOf } from '../compiler/syntax.js';

/** Where a type or a value is written, and what the names around it stand for. */
export interface Site {
  scope: Scope;
  /** The argument of each type parameter. */
  bound?: ReadonlyMap<Node, Written>;
  /** Under `as const`, literals stay literal. */
  isConst?: boolean;
}

export interface Written {
  node: Node;
  site: Site;
}

/** A name and its type arguments. Without an entity, it is a global or could not be found. */
export interface Reference {
  name: string;
  entity: Entity | undefined;
  args: Written[];
}

export function referenceOf({ node, site }: Written, symbols: Symbols): Reference | undefined {
  const named = (name: Node, entity: Entity | undefined, given?: { params: Node[] } | null): Reference => ({
    name: lastName(name),
    // A value does not hide a global type, as class-transformer's `Exclude` does not hide TypeScript's.
    entity: entity?.nodes.some(({ type }) => !/Variable|Function/.test(type)) ? entity : undefined,
    args: (given?.params ?? []).map((param) => ({ node: param, site })),
  });
  switch (node.type) {
    case 'TSTypeReference':
      return named(node.typeName, symbols.resolve(node.typeName, site.scope), node.typeArguments);
    case 'TSInterfaceHeritage':
      return named(node.expression, symbols.resolve(node.expression, site.scope), node.typeArguments);
    case 'TSImportType': {
      if (!node.qualifier) return undefined;
      const imported = { from: node.source.value, name: '*', typeOnly: true };
      const module = symbols.follow(imported, site.scope.file);
      return named(node.qualifier, module && symbols.resolveIn(module, node.qualifier), node.typeArguments);
    }
    default:
      return undefined;
  }
}

export function lastName(name: Node): string {
  if (name.type === 'TSQualifiedName') return name.right.name;
  return nameOf(name.type === 'MemberExpression' ? name.property : name);
}

export function declarationIn<Type extends Node['type']>(entity: Entity | undefined, type: Type) {
  return entity?.nodes.find((node): node is Node & { type: Type } => node.type === type);
}

/** The inside of a generic declaration, with its parameters bound to these arguments. */
export function inside(declaration: Node, scope: Scope, args: Written[] = []): Site {
  const parameters = 'typeParameters' in declaration ? (declaration.typeParameters?.params ?? []) : [];
  if (parameters.length === 0) return { scope };
  const bound = new Map<Node, Written>();
  const site = { scope: new Scope(scope.file, parameters, scope), bound };
  parameters.forEach((parameter, index) => {
    const fallback = parameter.default ?? parameter.constraint;
    if (args[index] ?? fallback) bound.set(parameter, args[index] ?? { node: fallback!, site });
  });
  return site;
}

/** What an alias or a type parameter stands for. */
export function aliasedBy({ entity, args }: Reference, { bound }: Site): Written | undefined {
  const alias = declarationIn(entity, 'TSTypeAliasDeclaration');
  if (alias) return { node: alias.typeAnnotation, site: inside(alias, entity!.scope, args) };
  const parameter = declarationIn(entity, 'TSTypeParameter');
  return parameter && bound?.get(parameter);
}

/** The declared type of a variable, or else its initialiser. `name` is the one that it was asked for by. */
export function variableIn(entity: Entity | undefined, name: string): (Written & { name: string }) | undefined {
  const { declarations = [] } = declarationIn(entity, 'VariableDeclaration') ?? {};
  const declarator = declarations.length === 1 ? declarations[0] : declarations.find(({ id }) => nameOf(id) === name);
  const node = declarator?.id.type === 'Identifier' && (annotationOf(declarator.id) ?? declarator.init);
  return node ? { node, site: { scope: entity!.scope }, name: nameOf(declarator.id) } : undefined;
}

/** What is inside brackets, assertions and other wrappers that change no JSON. */
export function unwrapped({ node, site }: Written): Written {
  const inner = (part: Node, isConst = site.isConst) => unwrapped({ node: part, site: { ...site, isConst } });
  switch (node.type) {
    case 'TSParenthesizedType':
    case 'TSOptionalType':
      return inner(node.typeAnnotation);
    case 'TSTypeOperator':
      return node.operator === 'readonly' ? inner(node.typeAnnotation) : { node, site };
    case 'TSNamedTupleMember':
      return inner(node.elementType);
    case 'TSLiteralType':
      return inner(node.literal, true);
    case 'ParenthesizedExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
      return inner(node.expression);
    case 'TSAsExpression':
    case 'TSTypeAssertion': {
      const type = node.typeAnnotation;
      const isConst = type.type === 'TSTypeReference' && nameOf(type.typeName) === 'const';
      return isConst ? inner(node.expression, true) : inner(type);
    }
    case 'CallExpression':
      return lastName(node.callee) === 'freeze' && node.arguments[0] ? inner(node.arguments[0], true) : { node, site };
    default:
      return { node, site };
  }
}
