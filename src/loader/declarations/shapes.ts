import type { Class, Node } from 'oxc-parser';
import type { Scope } from '../compiler/scope.js';
import type { Entity, Symbols } from '../compiler/symbols.js';
import { merged, ownShape, withMembers, type Member, type Shape } from './members.js';
import {
  aliasedBy,
  declarationIn,
  inside,
  lastName,
  referenceOf,
  unwrapped,
  variableIn,
  type Reference,
  type Written,
} from './site.js';

/** Deeper than any type that people write. It ends those that lead back to themselves. */
const MAX_DEPTH = 24;

/** Lists the members of object types, through inheritance, TypeScript's utility types and NestJS's mapped types. */
export class Shapes {
  private readonly open = new Set<Node>();

  constructor(
    private readonly symbols: Symbols,
    /** The keys that a type or a list of literals names. */
    private readonly keysOf: (type: Written) => string[] | undefined,
  ) {}

  /** Of a type, or of a value. Nothing where that is not one object. */
  of(written: Written | undefined): Shape | undefined {
    return written && this.guarded(written.node, () => this.ofNode(unwrapped(written)));
  }

  ofClass(node: Class, scope: Scope, args?: Written[]): Shape {
    const site = inside(node, scope, args);
    const own = ownShape(node.body, node.body.body, site, node.id?.name);
    if (!node.superClass) return own;
    const given = node.superTypeArguments?.params.map((param) => ({ node: param, site }));
    return merged([this.ofInstances({ node: node.superClass, site }, given), own]);
  }

  private ofNode({ node, site }: Written): Shape | undefined {
    const of = (part: Node) => this.of({ node: part, site });
    switch (node.type) {
      case 'TSTypeLiteral':
        return ownShape(node, node.members, site);
      case 'ObjectExpression':
        return ownShape(node, node.properties, site);
      case 'TSIntersectionType':
        return merged(node.types.map(of));
      case 'TSMappedType': {
        if (node.nameType || !node.typeAnnotation) return undefined;
        return this.ofRecord({ node: node.constraint, site }, { node: node.typeAnnotation, site }, !!node.optional);
      }
      case 'TSTypeQuery':
        return of(node.exprName);
      case 'Identifier':
      case 'TSQualifiedName':
      case 'MemberExpression': {
        const entity = this.symbols.resolve(node, site.scope);
        const variable = variableIn(entity, lastName(node));
        return variable ? this.of({ ...variable, site: { ...variable.site, isConst: site.isConst } }) : ofEnum(entity);
      }
      default: {
        const reference = referenceOf({ node, site }, this.symbols);
        const aliased = reference && aliasedBy(reference, site);
        return aliased ? this.of(aliased) : reference && this.ofReference(reference);
      }
    }
  }

  private ofReference({ name, entity, args }: Reference): Shape | undefined {
    if (!entity) {
      if (/^(Record|(Readonly)?Map)$/.test(name)) return args[1] && this.ofRecord(args[0]!, args[1], name !== 'Record');
      return /^(Partial|Required|Readonly|Pick|Omit)$/.test(name)
        ? this.mapped(name, this.of(args[0]), args[1])
        : undefined;
    }
    const shapes = entity.nodes.flatMap((node) => {
      if (node.type === 'ClassDeclaration') return this.ofClass(node, entity.scope, args);
      if (node.type !== 'TSInterfaceDeclaration') return [];
      const site = inside(node, entity.scope, args);
      return [...node.extends.map((base) => this.of({ node: base, site })), ownShape(node.body, node.body.body, site)];
    });
    return shapes.length > 0 ? merged(shapes) : undefined;
  }

  private ofRecord(keys: Written, type: Written, isOptional: boolean): Shape {
    const names = this.keysOf(keys);
    const member: Member = { type, isOptional, kind: 'data' };
    return { members: new Map(names?.map((name) => [name, member])), values: names ? undefined : type };
  }

  private mapped(utility: string, shape: Shape | undefined, keys: Written | undefined): Shape | undefined {
    if (!shape || utility === 'Readonly') return shape;
    if (utility === 'Partial' || utility === 'Required')
      return withMembers(shape, (_, member) => ({ ...member, isOptional: utility === 'Partial' }));
    const names = keys && this.keysOf(keys);
    return names && withMembers(shape, (name, it) => (names.includes(name) === (utility === 'Pick') ? it : undefined));
  }

  /** What `new` makes of a value, or of a value of this type. Declaration files spell out what a mixin returns. */
  private ofInstances(written: Written, args?: Written[]): Shape | undefined {
    return this.guarded(written.node, () => {
      const { node, site } = unwrapped(written);
      const of = (part: Node) => this.ofInstances({ node: part, site });
      if (node.type === 'TSIntersectionType') return merged(node.types.map(of));
      if (node.type === 'TSTypeQuery') return of(node.exprName);
      if (node.type === 'TSTypeLiteral') {
        const made = node.members.find((it) => it.type === 'TSConstructSignatureDeclaration')?.returnType;
        return made ? this.of({ node: made.typeAnnotation, site }) : undefined;
      }
      if (node.type === 'CallExpression') {
        const [, utility] = /^(Partial|Pick|Omit|Intersection)Type$/.exec(lastName(node.callee)) ?? [];
        const [base, keys] = node.arguments;
        if (!utility || !base) return undefined;
        if (utility === 'Intersection') return merged(node.arguments.map(of));
        return this.mapped(utility, of(base), keys && { node: keys, site: { ...site, isConst: true } });
      }
      const entity = this.symbols.resolve(node, site.scope);
      const declaration = declarationIn(entity, 'ClassDeclaration');
      if (declaration) return this.ofClass(declaration, entity!.scope, args);
      const variable = variableIn(entity, lastName(node));
      return variable && this.ofInstances(variable);
    });
  }

  private guarded(node: Node, read: () => Shape | undefined): Shape | undefined {
    if (this.open.has(node) || this.open.size > MAX_DEPTH) return undefined;
    this.open.add(node);
    try {
      return read();
    } finally {
      this.open.delete(node);
    }
  }
}

/** An enum as the object that it is at run time. */
function ofEnum(entity: Entity | undefined): Shape | undefined {
  const members = (entity?.nodes ?? []).flatMap((node) => {
    if (node.type !== 'TSEnumDeclaration') return [];
    const site = { scope: entity!.scope.enter(node), isConst: true };
    return node.body.members.map((it): [string, Member] => [
      lastName(it.id),
      { type: { node: it, site }, kind: 'data' },
    ]);
  });
  return members.length > 0 ? { members: new Map(members) } : undefined;
}
