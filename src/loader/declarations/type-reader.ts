import type { Node } from 'oxc-parser';
import type { TypeRequest } from '../../introspect/declarations.js';
import { hasValues } from '../../keywords/value-type.js';
import {
  ANY_OBJECT,
  has,
  literalsOf,
  optionsOf,
  unionOf,
  withoutNull,
  type DeclaredType,
} from '../../schema/declared-type.js';
import { constantValue } from '../compiler/enum-values.js';
import type { Symbols } from '../compiler/symbols.js';
import { decoratorName } from '../compiler/syntax.js';
import type { Enums } from './enums.js';
import { packageOf } from './find-class.js';
import type { Member, Shape } from './members.js';
import type { Shapes } from './shapes.js';
import { aliasedBy, declarationIn, lastName, referenceOf, unwrapped, variableIn } from './site.js';
import type { Reference, Written } from './site.js';

export interface ReaderContext {
  symbols: Symbols;
  shapes: Shapes;
  enums: Enums;
}

const NEVER = unionOf([]);

const KEYWORDS: Partial<Record<Node['type'], DeclaredType>> = {
  TSStringKeyword: 'string',
  TSNumberKeyword: 'number',
  TSBooleanKeyword: 'boolean',
  TSNullKeyword: 'null',
  TSObjectKeyword: ANY_OBJECT,
  TSUndefinedKeyword: NEVER,
  TSVoidKeyword: NEVER,
  TSNeverKeyword: NEVER,
};

const TEXTS = /^(String|Date|URL|Uppercase|Lowercase|Capitalize|Uncapitalize)$/;

/** An entity reaches a whole database. Past so many members, a field's further objects are left open. */
const MAX_MEMBERS = 100;
/** Aliases can double at each step. */
const MAX_STEPS = 20_000;

/** Works out the JSON of one field's type. What takes a checker to know is `unknown`. */
export class TypeReader {
  private readonly open = new Set<Node>();
  private members = 0;
  private steps = 0;

  constructor(
    private readonly context: ReaderContext,
    private readonly request: TypeRequest,
    /** The file of the field's class. */
    private readonly home: string,
  ) {}

  /** Of a type, or of a value. */
  read(given: Written | undefined): DeclaredType {
    if (!given || ++this.steps > MAX_STEPS) return 'unknown';
    const written = unwrapped(given);
    const { node, site } = written;
    const read = (part: Node | null) => this.read(part ? { node: part, site } : undefined);
    switch (node.type) {
      case 'TSUnionType':
        return unionOf(node.types.map(read));
      case 'TSConditionalType':
        return unionOf([read(node.trueType), read(node.falseType)]);
      case 'TSArrayType':
        return { items: read(node.elementType) };
      case 'TSTupleType':
        return { items: unionOf(node.elementTypes.map(read)) };
      case 'ArrayExpression':
        return { items: node.elements.length > 0 ? unionOf(node.elements.map(read)) : 'unknown' };
      case 'TSRestType':
        return itemsOf(read(node.typeAnnotation));
      case 'SpreadElement':
        return itemsOf(read(node.argument));
      case 'TSIntersectionType': {
        // A brand is no part of the JSON.
        const outlines = node.types.map((part) => this.shallow().read({ node: part, site }));
        const plain = outlines.findIndex((type) => type !== 'unknown' && !has(optionsOf(type)[0], 'properties'));
        return plain < 0 ? this.objectOf(written) : read(node.types[plain]!);
      }
      case 'TSTypeLiteral':
      case 'TSMappedType':
        return this.objectOf(written);
      case 'ObjectExpression':
        return site.isConst ? this.objectOf(written) : ANY_OBJECT;
      case 'TSTypeOperator': {
        const shape = this.context.shapes.of({ node: node.typeAnnotation, site });
        if (!shape || node.operator !== 'keyof') return 'unknown';
        return shape.values ? 'string' : unionOf([...shape.members.keys()].map((literal) => ({ literal })));
      }
      case 'TSIndexedAccessType':
        return this.once(node, () => this.indexed({ node: node.objectType, site }, read(node.indexType)));
      case 'TSTemplateLiteralType': {
        const only = node.types.length === 1 && node.quasis.every(({ value }) => !value.raw) && read(node.types[0]!);
        return only && literalsOf(only)?.every((value) => typeof value === 'string') ? only : 'string';
      }
      case 'TSTypeQuery':
        return this.read({ node: node.exprName, site: { ...site, isConst: true } });
      case 'NewExpression':
        return lastName(node.callee) === 'Date' ? 'string' : 'unknown';
      default: {
        if (node.type in KEYWORDS) return KEYWORDS[node.type]!;
        const reference = referenceOf(written, this.context.symbols);
        if (!reference) return this.ofValue(written);
        const declaration = reference.entity?.nodes[0] ?? node;
        if (declaration.type === 'TSTypeParameter') return this.read(aliasedBy(reference, site));
        // A generic type may be its own argument without leading back to itself.
        return this.once(reference.args.length > 0 ? node : declaration, () => this.ofReference(reference, written));
      }
    }
  }

  private ofReference(reference: Reference, written: Written): DeclaredType {
    const { name, entity } = reference;
    if (!entity) return this.ofGlobal(reference, written);
    const aliased = aliasedBy(reference, written.site);
    if (aliased) {
      const type = this.read(aliased);
      const literals = literalsOf(type);
      const named = literals && this.context.enums.of(entity, name);
      return named && hasValues(named, literals) ? named : type;
    }
    const member = declarationIn(entity, 'TSEnumMember');
    if (member) return this.ofValue({ node: member, site: { scope: entity.scope, isConst: true } });
    if (!declarationIn(entity, 'TSEnumDeclaration'))
      return this.objectOf(written, declarationIn(entity, 'ClassDeclaration') && entity.scope.file);
    const named = this.context.enums.of(entity, name);
    return named?.members ? named : 'unknown';
  }

  private ofGlobal({ name, args: [first, second] }: Reference, written: Written): DeclaredType {
    if (TEXTS.test(name)) return 'string';
    if (name === 'Number' || name === 'Boolean') return name === 'Number' ? 'number' : 'boolean';
    if (/^(Readonly)?(Array|Set)$/.test(name)) return { items: this.read(first) };
    if (name === 'Readonly') return this.read(first);
    if (name === 'NonNullable') return withoutNull(this.read(first));
    if (name !== 'Exclude' && name !== 'Extract') return this.objectOf(written);
    const [all, chosen] = [first, second].map((part) => literalsOf(withoutNull(this.read(part))));
    const kept = chosen && all?.filter((value) => chosen.includes(value) === (name === 'Extract'));
    return kept ? unionOf(kept.map((literal) => ({ literal }))) : this.read(first);
  }

  /** A literal, or a name. As in TypeScript, an initialiser's type is wider than its value. */
  private ofValue({ node, site }: Written): DeclaredType {
    const { symbols, enums } = this.context;
    const value: unknown = constantValue(node, site.scope, symbols);
    if (typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) {
      if (site.isConst) return { literal: value as string };
      const owner = node.type === 'MemberExpression' ? node.object : undefined;
      const named = owner && enums.of(symbols.resolve(owner, site.scope), lastName(owner));
      return named?.members ? named : (typeof value as 'string');
    }
    const variable = variableIn(symbols.resolve(node, site.scope), lastName(node));
    if (!variable) return 'unknown';
    // Only a constant that is a literal itself has that literal as its type.
    const isConst = site.isConst && variable.node.type === 'Literal';
    return this.once(variable.node, () => this.read({ node: variable.node, site: { ...variable.site, isConst } }));
  }

  private indexed(object: Written, index: DeclaredType): DeclaredType {
    const shape = this.context.shapes.of(object);
    if (!shape) return index === 'number' ? itemsOf(this.read(object)) : 'unknown';
    const members = literalsOf(index)?.map((key) => shape.members.get(String(key)));
    return members ? unionOf(members.map((member) => this.ofMember(member))) : 'unknown';
  }

  /** `classFile` is where the type is declared, if it is a class. */
  private objectOf(written: Written, classFile?: string): DeclaredType {
    const shape = this.context.shapes.of(written);
    if (!shape) return 'unknown';
    const toJson = shape.members.get('toJSON');
    if (toJson) return this.read(toJson.type);
    const data = [...shape.members].filter(([, member]) => member.kind === 'data' && !isMarked(member, 'Exclude'));
    if (classFile && (data.length === 0 || this.isLibraryClass(classFile, shape))) return 'unknown';
    if (this.request.isShallow || this.members + data.length > MAX_MEMBERS) return ANY_OBJECT;
    this.members += data.length;

    const isLoose = !!classFile && !!this.request.isTransformed;
    const properties = data.map(([name, member]) => ({
      name,
      type: this.ofMember(member, name),
      ...((member.isOptional || isLoose) && { optional: true as const }),
    }));
    const values = typeof shape.values === 'object' ? this.read(shape.values) : shape.values;
    const rest = isLoose || (properties.length === 0 && !values) ? 'unknown' : values;
    return { properties, ...(rest && { values: rest }) };
  }

  private ofMember(member: Member | undefined, name = ''): DeclaredType {
    for (let each = member; each; each = each.overridden) {
      const className = each.origin?.className;
      if (isMarked(each, 'ServerOnly') || (className && this.request.isWithheld(className, name))) return 'unknown';
    }
    return this.read(member?.type);
  }

  /** Such as a stream or a stored file, which is never sent as its members. */
  private isLibraryClass(file: string, { members }: Shape): boolean {
    const isForeign = packageOf(file) !== undefined && packageOf(file) !== packageOf(this.home);
    return isForeign && [...members.values()].some(({ kind }) => kind === 'method');
  }

  private shallow(): TypeReader {
    return Object.assign(Object.create(this) as TypeReader, { request: { ...this.request, isShallow: true } });
  }

  /** Where a type leads back to itself, the rest is unknown. */
  private once(node: Node, read: () => DeclaredType): DeclaredType {
    if (this.open.has(node)) return 'unknown';
    this.open.add(node);
    const type = read();
    this.open.delete(node);
    return type;
  }
}

const itemsOf = (type: DeclaredType) => (has(type, 'items') ? type.items : 'unknown');

const isMarked = ({ origin }: Member, name: string) => !!origin?.decorators.some((it) => decoratorName(it) === name);
