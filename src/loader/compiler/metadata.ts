import type { Node, TSTypeReference } from 'oxc-parser';
import { accessorsLike, parametersOf, type Member } from './members.js';
import type { Scope } from './scope.js';
import type { Symbols } from './symbols.js';
import { annotationOf, boundNames, decoratorName } from './syntax.js';
import { plainKind, standardKind, type TypeKinds } from './type-kinds.js';

export interface MetadataContext {
  text: string;
  symbols: Symbols;
  kinds: TypeKinds;
  strictNullChecks: boolean;
  /** The code that reads a variable, which may be an import. */
  read(name: string, scope: Scope): string;
}

/**
 * Writes the decorator metadata that tsc would. Single-file compilers cannot: whether `kind: Kind` is a `String`, a
 * `Number` or an `Object` is written in another file, and under implicit conversion it decides the verdict.
 */
export class Metadata {
  /** The last type that could not be worked out. */
  private unknown: string | undefined;

  constructor(private readonly context: MetadataContext) {}

  /** The decorator that records a constructor's parameters. */
  ofConstructor(constructor: Member, scope: Scope): string {
    return this.decorator({ paramtypes: this.parameters(constructor, scope) });
  }

  /** The decorator that records a member's types. */
  ofMember(member: Member, members: Member[], scope: Scope): string {
    this.unknown = undefined;
    const decisive = !member.decorators.some((decorator) => decoratorName(decorator) === 'Type');
    if (!('kind' in member)) return this.decorator({ type: this.serialize(member.typeAnnotation, scope) }, decisive);
    if (member.kind === 'method') {
      const { returnType, async, generator } = member.value;
      const returntype = returnType ? this.serialize(returnType, scope) : async && !generator ? 'Promise' : 'void 0';
      return this.decorator({ type: 'Function', paramtypes: this.parameters(member, scope), returntype });
    }
    const { get, set } = accessorsLike(member, members);
    const type = this.serialize(annotationOf(parametersOf(set)[0]) ?? get?.value.returnType, scope);
    return this.decorator({ type, paramtypes: this.parameters(set, scope) }, decisive);
  }

  /** `decisive` marks a property whose conversion rests on this metadata alone. */
  private decorator(design: Record<string, string>, decisive = false): string {
    const entries = Object.entries(design).map(([key, code]) => `${key}: ${code}`);
    // A read from another module is put off, so that the loader can tell whether it came too early.
    const types = entries.some((entry) => /[.[]/.test(entry))
      ? `() => ({ ${entries.join(', ')} })`
      : `{ ${entries.join(', ')} }`;
    const doubt = decisive ? `, { unknown: ${JSON.stringify(this.unknown)} }` : '';
    return `__rulecast.design(${types}${doubt})`;
  }

  private parameters(method: Member | undefined, scope: Scope): string {
    const types = parametersOf(method).map((parameter) => {
      const annotation = annotationOf(parameter);
      if (parameter.type !== 'RestElement') return annotation;
      if (annotation?.type === 'TSTypeReference') return annotation.typeArguments?.params[0];
      return annotation?.type === 'TSArrayType' ? annotation.elementType : undefined;
    });
    return `[${types.map((type) => this.serialize(type, scope)).join(', ')}]`;
  }

  private serialize(node: Node | null | undefined, scope: Scope): string {
    switch (node?.type) {
      case undefined:
        return 'Object';
      case 'TSTypeAnnotation':
      case 'TSParenthesizedType':
        return this.serialize(node.typeAnnotation, scope);
      case 'TSTypeOperator':
        return node.operator === 'readonly' ? this.serialize(node.typeAnnotation, scope) : 'Object';
      case 'TSUnionType':
      case 'TSIntersectionType':
        return this.common(node.types, scope, node.type === 'TSIntersectionType');
      case 'TSConditionalType':
        return this.common([node.trueType, node.falseType], scope, false);
      case 'TSTypePredicate':
        return node.asserts ? 'void 0' : 'Boolean';
      case 'TSTypeReference':
        return this.reference(node, scope);
      default:
        return plainKind(node!) ?? 'Object';
    }
  }

  private common(written: Node[], scope: Scope, intersection: boolean): string {
    const types = written.map(unwrapped);
    if (intersection && types.some(({ type }) => type === 'TSNeverKeyword')) return 'void 0';
    const ignored = [intersection ? 'TSUnknownKeyword' : 'TSNeverKeyword'];
    if (!this.context.strictNullChecks) ignored.push('TSNullKeyword', 'TSUndefinedKeyword');
    const codes = new Set(
      types.filter(({ type }) => !ignored.includes(type)).map((type) => this.serialize(type, scope)),
    );
    return codes.size > 1 ? 'Object' : ([...codes][0] ?? 'void 0');
  }

  private reference({ typeName }: TSTypeReference, scope: Scope): string {
    const { text, symbols, kinds, read } = this.context;
    const written = text.slice(typeName.start, typeName.end);
    const [root = ''] = boundNames(typeName);
    const imported = scope.importOf(root);
    const value = () => read(root, scope) + written.slice(root.length);
    const entity = symbols.resolve(typeName, scope);
    if (!entity && !imported && typeof Reflect.get(globalThis, written.replace(/^globalThis\./, '')) === 'function')
      return written;
    if (entity?.nodes.some(({ type }) => type === 'ClassDeclaration')) return imported?.typeOnly ? 'Function' : value();

    const kind = entity ? kinds.ofEntity(entity) : imported ? undefined : standardKind(written);
    // A variable that shares its name with a type may hold a class.
    const variable = entity?.nodes.some(({ type }) => type === 'VariableDeclaration') && !imported?.typeOnly;
    if (kind === 'Object' && variable) return `__rulecast.classOrObject(${value()})`;
    if (!kind) this.unknown = written;
    return kind ?? 'Object';
  }
}

const unwrapped = (type: Node): Node => (type.type === 'TSParenthesizedType' ? unwrapped(type.typeAnnotation) : type);
