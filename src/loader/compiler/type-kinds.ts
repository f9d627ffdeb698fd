import type { Node } from 'oxc-parser';
import { Scope } from './scope.js';
import type { Entity, Symbols } from './symbols.js';
import { annotationOf, nameOf } from './syntax.js';

/** What tsc writes into decorator metadata for a type that is no class. `undefined` where only a checker could tell. */
export type Kind = 'String' | 'Number' | 'Boolean' | 'BigInt' | 'Symbol' | 'Array' | 'Function' | 'Object' | 'void 0';

const PLAIN: Partial<Record<Node['type'], Kind>> = {
  TSStringKeyword: 'String',
  TSTemplateLiteralType: 'String',
  TemplateLiteral: 'String',
  TSNumberKeyword: 'Number',
  TSBooleanKeyword: 'Boolean',
  TSBigIntKeyword: 'BigInt',
  TSSymbolKeyword: 'Symbol',
  TSArrayType: 'Array',
  TSTupleType: 'Array',
  TSFunctionType: 'Function',
  TSConstructorType: 'Function',
  TSVoidKeyword: 'void 0',
  TSUndefinedKeyword: 'void 0',
  TSNullKeyword: 'void 0',
  TSNeverKeyword: 'void 0',
  TSAnyKeyword: 'Object',
  TSUnknownKeyword: 'Object',
  TSObjectKeyword: 'Object',
  TSTypeLiteral: 'Object',
  TSMappedType: 'Object',
  ObjectExpression: 'Object',
};

const LITERALS: Record<string, Kind> = { string: 'String', number: 'Number', boolean: 'Boolean', bigint: 'BigInt' };
const PRIMITIVES: (Kind | undefined)[] = Object.values(LITERALS);
/** Standard types that give a part of their first argument. */
const FILTERS = /^(Exclude|Extract|NonNullable|Readonly)$/;
const STANDARD_OBJECTS = /^(Record|Partial|Required|Pick|Omit|Readonly(Map|Set)|Iterable|ArrayLike|PromiseLike)$/;

/** The kind of a type that its syntax alone decides. */
export function plainKind(node: Node): Kind | undefined {
  if (node.type === 'TSLiteralType') return plainKind(node.literal);
  if (node.type === 'UnaryExpression') return plainKind(node.argument);
  return node.type === 'Literal' ? LITERALS[typeof node.value] : PLAIN[node.type];
}

/** The kind of a name that TypeScript's own library declares. */
export function standardKind(name: string): Kind | undefined {
  if (/^(Readonly)?Array$/.test(name)) return 'Array';
  if (/^(Uppercase|Lowercase|Capitalize|Uncapitalize)$/.test(name)) return 'String';
  const isClass = typeof Reflect.get(globalThis, name) === 'function';
  return isClass || STANDARD_OBJECTS.test(name) || FILTERS.test(name) ? 'Object' : undefined;
}

/** As much of TypeScript's checker as it takes to tell which kind a named type is. */
export class TypeKinds {
  /** The declarations being worked out, which ends recursive types. */
  private readonly open = new Set<Node>();
  /** The kinds of the type arguments of the generic aliases being worked out. */
  private bound = new Map<Node, Kind | undefined>();

  constructor(
    private readonly symbols: Symbols,
    private readonly strictNullChecks: boolean,
  ) {}

  /** Without `given`, a generic alias keeps its parameters, as it does when tsc serialises it. */
  ofEntity({ nodes, scope }: Entity, given: (Kind | undefined)[] = []): Kind | undefined {
    const node = nodes.find(({ type }) => /^TS(TypeAlias|Enum|TypeParameter)/.test(type));
    if (!node) return nodes.some(isCallable) ? 'Function' : 'Object';
    if (this.open.has(node)) return 'Object';
    const outer = this.bound;
    this.open.add(node);
    try {
      if (node.type === 'TSTypeAliasDeclaration') {
        const parameters = node.typeParameters?.params ?? [];
        this.bound = new Map(parameters.slice(0, given.length).map((parameter, index) => [parameter, given[index]]));
        return this.ofType(node.typeAnnotation, new Scope(scope.file, parameters, scope));
      }
      if (node.type === 'TSTypeParameter') {
        if (this.bound.has(node)) return this.bound.get(node);
        const limit = node.constraint ? this.ofType(node.constraint, scope) : 'Object';
        return limit === 'Function' || limit === 'Array' ? 'Object' : limit;
      }
      if (node.type === 'TSEnumMember')
        return node.initializer ? (this.ofValue(node.initializer, scope) ?? 'Number') : 'Number';
      const kinds = nodes.flatMap((part) =>
        part.type === 'TSEnumDeclaration'
          ? part.body.members.map((member) => this.ofEntity({ nodes: [member], scope: scope.enter(part) }))
          : [],
      );
      return kinds.length > 0 ? this.union(kinds) : 'Number';
    } finally {
      this.open.delete(node);
      this.bound = outer;
    }
  }

  /** The kind of a constant expression. */
  ofValue(expression: Node, scope: Scope): Kind | undefined {
    const { node, scope: home } = this.constant(expression, scope);
    if (node.type === 'TSEnumMember') return this.ofEntity({ nodes: [node], scope: home });
    if (node.type === 'ArrayExpression') return 'Array';
    if (node.type !== 'BinaryExpression') return plainKind(node);
    return [node.left, node.right].some((side) => this.ofValue(side, home) === 'String') ? 'String' : 'Number';
  }

  private ofType(node: Node, scope: Scope): Kind | undefined {
    switch (node.type) {
      case 'TSParenthesizedType':
        return this.ofType(node.typeAnnotation, scope);
      case 'TSUnionType':
        return this.union(node.types.map((type) => this.ofType(type, scope)));
      case 'TSIntersectionType': {
        const kinds = node.types.map((type) => this.ofType(type, scope));
        return kinds.find((kind) => PRIMITIVES.includes(kind)) ?? (kinds.includes(undefined) ? undefined : 'Object');
      }
      case 'TSTypeOperator':
        if (node.operator !== 'keyof') return this.ofType(node.typeAnnotation, scope);
        return this.union(this.entries(node.typeAnnotation, scope)?.map(({ key }) => key));
      case 'TSIndexedAccessType': {
        const wanted = node.indexType.type === 'TSLiteralType' ? nameOf(node.indexType.literal) : undefined;
        const entries = this.entries(node.objectType, scope)?.filter(({ name }) => name === (wanted ?? name));
        return this.union(entries?.map(({ value }) => value()));
      }
      case 'TSConstructorType':
        // Behind a name, only what can be called is a function.
        return 'Object';
      case 'TSTypeQuery':
        return this.ofValue(node.exprName, scope);
      case 'TSTypeReference': {
        const entity = this.symbols.resolve(node.typeName, scope);
        const given = node.typeArguments?.params.map((type) => this.ofType(type, scope));
        if (entity) return this.ofEntity(entity, given);
        return FILTERS.test(nameOf(node.typeName)) ? filtered(given?.[0]) : standardKind(nameOf(node.typeName));
      }
      default:
        return plainKind(node);
    }
  }

  private union(kinds: (Kind | undefined)[] | undefined): Kind | undefined {
    if (!kinds?.length) return undefined;
    const distinct = new Set(this.strictNullChecks ? kinds : kinds.filter((kind) => kind !== 'void 0'));
    if (distinct.has(undefined)) return distinct.size > 2 || distinct.has('Object') ? 'Object' : undefined;
    return distinct.size > 1 ? 'Object' : ([...distinct][0] ?? 'void 0');
  }

  /** The members of an object type, or of the list, object or enum under a `typeof`. */
  private entries(type: Node, from: Scope): { name: string; key?: Kind; value(): Kind | undefined }[] | undefined {
    if (type.type === 'TSParenthesizedType') return this.entries(type.typeAnnotation, from);
    const named = type.type === 'TSTypeReference' ? this.symbols.resolve(type.typeName, from) : undefined;
    const { node, scope } =
      type.type === 'TSTypeQuery'
        ? this.constant(type.exprName, from)
        : { node: named?.nodes[0] ?? type, scope: named?.scope ?? from };
    if (node.type === 'TSTypeAliasDeclaration')
      return this.open.has(node) ? undefined : this.entries(node.typeAnnotation, scope);
    return membersOf(node)?.map((member) => {
      const key = 'key' in member ? member.key : member.type === 'TSEnumMember' ? member.id : undefined;
      const annotation =
        member.type === 'TSPropertySignature' || member.type === 'PropertyDefinition'
          ? member.typeAnnotation?.typeAnnotation
          : undefined;
      const value = () => {
        if (annotation)
          return this.union([
            this.ofType(annotation, scope),
            ...('optional' in member && member.optional ? ['void 0' as const] : []),
          ]);
        return this.ofValue(member.type === 'Property' ? member.value : member, scope) ?? this.ofType(member, scope);
      };
      return {
        name: key ? nameOf(key) : '',
        key: key && (key.type === 'Identifier' ? 'String' : plainKind(key)),
        value,
      };
    });
  }

  /** The expression, type or declaration that a constant comes down to. */
  private constant(node: Node, scope: Scope, depth = 0): { node: Node; scope: Scope } {
    if (
      node.type === 'TSAsExpression' ||
      node.type === 'TSSatisfiesExpression' ||
      node.type === 'ParenthesizedExpression'
    ) {
      return this.constant(node.expression, scope, depth);
    }
    const entity = depth < 20 ? this.symbols.resolve(node, scope) : undefined;
    const found = entity?.nodes.find(({ type }) => /^(VariableDeclaration|TSEnum)/.test(type));
    if (!entity || !found) return { node, scope };
    if (found.type !== 'VariableDeclaration') return { node: found, scope: entity.scope };
    const name = nameOf(node.type === 'MemberExpression' ? node.property : 'right' in node ? node.right : node);
    const { declarations } = found;
    const declarator = declarations.length === 1 ? declarations[0] : declarations.find(({ id }) => nameOf(id) === name);
    const value = declarator?.id.type === 'Identifier' && (annotationOf(declarator.id) ?? declarator.init);
    return value ? this.constant(value, entity.scope, depth + 1) : { node, scope };
  }
}

/** Filtering a mixed union may leave one kind, and nothing here knows which. */
const filtered = (kind: Kind | undefined) => (kind === 'Object' ? undefined : kind);

const isCallable = (node: Node) =>
  node.type === 'TSInterfaceDeclaration' && node.body.body.some(({ type }) => type === 'TSCallSignatureDeclaration');

function membersOf(node: Node): Node[] | undefined {
  switch (node.type) {
    case 'ObjectExpression':
      return node.properties;
    case 'ArrayExpression':
      return node.elements.filter((element) => element !== null);
    case 'TSTypeOperator':
      return node.operator === 'readonly' ? membersOf(node.typeAnnotation) : undefined;
    case 'TSTupleType':
      return node.elementTypes;
    case 'TSArrayType':
      return [node.elementType];
    case 'TSTypeLiteral':
      return node.members;
    case 'TSEnumDeclaration':
      return node.body.members;
    case 'TSInterfaceDeclaration':
    case 'ClassDeclaration':
      return node.body.body;
    default:
      return undefined;
  }
}
