import type { Class, Node, TSTypeReference } from 'oxc-parser';
import type { Edits } from './edits.js';
import type { Scope } from './scope.js';
import type { Symbols } from './symbols.js';
import { boundNames, nameOf } from './syntax.js';
import { plainKind, standardKind, type TypeKinds } from './type-kinds.js';

export interface MetadataContext {
  text: string;
  edits: Edits;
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

  addTo(owner: Class, scope: Scope): void {
    const members = owner.body.body;
    const constructor = members.find(
      (member) => member.type === 'MethodDefinition' && member.kind === 'constructor' && member.value.body,
    );
    if (constructor?.type === 'MethodDefinition' && isDecorated(owner, constructor.value.params)) {
      const offset = owner.decorators.at(-1)?.end;
      // Without a class decorator there is no place before `export` to anchor on, and `class` itself serves.
      this.decorate(offset ?? owner.start, { paramtypes: this.parameters(constructor.value.params, scope) });
    }
    for (const member of members) {
      if (!('key' in member) || member === constructor) continue;
      const params = member.type === 'MethodDefinition' ? member.value.params : [];
      if (!isDecorated(member, params)) continue;
      this.unknown = undefined;
      const offset = member.decorators.at(-1)?.end ?? member.start;
      const typed = member.decorators.some(
        ({ expression }) => expression.type === 'CallExpression' && nameOf(expression.callee) === 'Type',
      );
      if (member.type !== 'MethodDefinition') {
        const annotation = 'typeAnnotation' in member ? member.typeAnnotation : undefined;
        this.decorate(offset, { type: this.serialize(annotation, scope) }, !typed);
      } else if (member.kind === 'method') {
        const { returnType, async } = member.value;
        const inside = scope.enter(member.value);
        const returntype = returnType ? this.serialize(returnType, inside) : async ? 'Promise' : 'void 0';
        this.decorate(offset, { type: 'Function', paramtypes: this.parameters(params, inside), returntype });
      } else {
        const accessor = (kind: string) =>
          members.flatMap((other) =>
            other.type === 'MethodDefinition' && other.kind === kind && nameOf(other.key) === nameOf(member.key)
              ? [other.value]
              : [],
          )[0];
        const written = accessor('set')?.params ?? [];
        const type = this.serialize(annotationOf(written[0]) ?? accessor('get')?.returnType, scope);
        this.decorate(offset, { type, paramtypes: this.parameters(written, scope) }, !typed);
      }
    }
  }

  /** `decisive` marks a property whose conversion rests on this metadata alone. */
  private decorate(offset: number, design: Record<string, string>, decisive = false): void {
    const entries = Object.entries(design).map(([key, code]) => `${key}: ${code}`);
    // A read from another module is put off, so that the loader can tell whether it came too early.
    const types = entries.some((entry) => /[.[]/.test(entry))
      ? `() => ({ ${entries.join(', ')} })`
      : `{ ${entries.join(', ')} }`;
    const doubt = decisive ? `, { unknown: ${JSON.stringify(this.unknown)} }` : '';
    this.context.edits.insert(offset, ` @__rulecast.design(${types}${doubt}) `);
  }

  private parameters(params: Node[], scope: Scope): string {
    const types = params
      .filter((param) => nameOf(param) !== 'this')
      .map((param) => {
        const annotation = annotationOf(param);
        if (param.type !== 'RestElement') return annotation;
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
      case 'TSTypeReference':
        return this.reference(node, scope);
      default:
        return plainKind(node!) ?? 'Object';
    }
  }

  private common(types: Node[], scope: Scope, intersection: boolean): string {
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
    if (!entity && !imported && typeof Reflect.get(globalThis, written) === 'function') return written;
    if (entity?.nodes.some(({ type }) => type === 'ClassDeclaration')) return imported?.typeOnly ? 'Function' : value();

    const kind = entity ? kinds.ofEntity(entity) : imported ? undefined : standardKind(written);
    // A variable that shares its name with a type may hold a class.
    const variable = entity?.nodes.some(({ type }) => type === 'VariableDeclaration') && !imported?.typeOnly;
    if (kind === 'Object' && variable) return `__rulecast.classOrObject(${value()})`;
    if (!kind) this.unknown = written;
    return kind ?? 'Object';
  }
}

function isDecorated(node: Node, params: Node[]): boolean {
  return [node, ...params].some((part) => 'decorators' in part && part.decorators?.length);
}

function annotationOf(param: Node | undefined): Node | undefined {
  if (param?.type === 'TSParameterProperty') return annotationOf(param.parameter);
  if (param?.type === 'AssignmentPattern') return annotationOf(param.left);
  const annotation = param && 'typeAnnotation' in param ? param.typeAnnotation : undefined;
  return annotation?.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : undefined;
}
