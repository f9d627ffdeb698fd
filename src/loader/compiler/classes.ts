import type { Class, MethodDefinition, Node } from 'oxc-parser';
import type { Edits, Part } from './edits.js';
import { accessorsLike, constructorOf, decoratorsOf, isMember, parametersOf, type Member } from './members.js';
import type { Metadata } from './metadata.js';
import type { Scope } from './scope.js';
import { swaggerFactory, type SwaggerOptions } from './swagger-fields.js';
import { contains, nameOf } from './syntax.js';

export interface ClassContext {
  edits: Edits;
  defineFields: boolean;
  metadata: Metadata | undefined;
  swagger?: SwaggerOptions;
  /** Ends the compilation with an error at a node. */
  refuse(node: Node, cause: string, mend: string): never;
}

function listed(items: Part[][], separator = ', '): Part[] {
  const parts: Part[] = [];
  for (const item of items) parts.push(separator, ...item);
  return parts.slice(1);
}

/**
 * Writes out the decorators of members and parameters as tsc does. oxc loses computed and quoted keys and abstract
 * fields, and keeps another order. It is left the decorators of the class itself.
 */
export class Classes {
  private keyCount = 0;

  constructor(private readonly context: ClassContext) {}

  /** `statement` is the class, or the export around it. */
  lower(owner: Class, statement: Node, scope: Scope): void {
    const { edits, swagger } = this.context;
    const members = owner.body.body.filter(isMember);
    this.takeDecorators(owner, members);
    for (const member of members) if (this.isDropped(member)) edits.replace(member, ';');
    if (owner.type !== 'ClassDeclaration') return;
    if (swagger) edits.insert(owner.body.end - 1, swaggerFactory(owner, swagger));

    const decorated = members.filter(isDecorated).sort((a, b) => Number(a.static) - Number(b.static));
    const start = Math.min(statement.start, owner.decorators[0]?.start ?? Infinity);
    const keys = this.hoistKeys(members, start);
    // Private names can be read only inside the class.
    const hasPrivate = members.some(({ key }) => key.type === 'PrivateIdentifier');
    const inside =
      hasPrivate && decorated.flatMap(decoratorsOf).some((decorator) => contains(decorator, 'PrivateIdentifier'));
    const name = inside ? 'this' : (owner.id?.name ?? 'default_1');
    const calls = decorated.map((member) => this.call(member, members, name, keys.get(member), scope));
    if (inside) edits.insert(owner.body.end - 1, [';static { ', ...listed(calls.splice(0)), ' }']);

    const constructor = constructorOf(members);
    const own = [...owner.decorators.map(({ expression }) => [expression]), ...parameterDecorators(constructor)];
    if (own.length === 0) return edits.insert(owner.end, [';', ...listed(calls, ';'), ';']);
    if (constructor && this.context.metadata) own.push([this.context.metadata.ofConstructor(constructor, scope)]);
    // The members are decorated before the first of the class's decorators is evaluated.
    own[0] = listed([...calls, own[0]!]);
    const decorators = own.flatMap((decorator) => [' @(', ...decorator, ') ']);
    if (owner.decorators[0]) edits.replace(owner.decorators[0], decorators);
    else edits.insert(owner.start, decorators);
    for (const decorator of owner.decorators.slice(1)) edits.replace(decorator, '');
  }

  private takeDecorators(owner: Class, members: Member[]): void {
    const { edits, refuse } = this.context;
    const all = [...owner.decorators, ...members.flatMap(decoratorsOf)];
    if (all[0] && owner.type === 'ClassExpression')
      refuse(all[0], 'tsc drops the decorators of a class expression', 'Declare the class with a name, then use that');
    for (const member of members) {
      const decorators = decoratorsOf(member);
      const fault = decorators[0] && faultOf(member, members);
      if (fault) refuse(decorators[0]!, `tsc drops a decorator ${fault}`, 'Move it or remove it');
      for (const decorator of decorators) edits.replace(decorator, decorator === member.decorators[0] ? ';' : '');
    }
  }

  /** Evaluates each computed key once, before the class, and gives the constants that hold them. */
  private hoistKeys(members: Member[], offset: number): Map<Member, string> {
    const keys = new Map<Member, string>();
    const computed = members.filter((member) => member.computed && (isDecorated(member) || this.runsKey(member)));
    // oxc is right about the keys of methods that have no decorator.
    if (computed.every((member) => 'kind' in member && !isDecorated(member))) return keys;
    for (const member of computed) {
      const name = `__key${this.keyCount++}`;
      keys.set(member, name);
      this.context.edits.insert(offset, `;const ${name} = ${this.context.edits.apply(member.key)};`);
      this.context.edits.overwrite(member.key, name);
    }
    return keys;
  }

  /** A key that only serves a type may name something that does not exist at run time. */
  private runsKey(member: Member): boolean {
    if ('kind' in member) return member.value.body !== null;
    if (member.declare || member.type.startsWith('TSAbstract')) return false;
    return !this.isDropped(member) || member.key.type !== 'Identifier';
  }

  /** A field that only has a type does not exist, unless the compiler defines it. */
  private isDropped({ type, value, key }: Member): boolean {
    return !this.context.defineFields && type === 'PropertyDefinition' && !value && key.type !== 'PrivateIdentifier';
  }

  private call(member: Member, members: Member[], owner: string, computed: string | undefined, scope: Scope): Part[] {
    const { metadata } = this.context;
    const withParameters =
      member.type !== 'MethodDefinition' ? undefined : (accessorsLike(member, members).set ?? member);
    const decorators = [
      ...member.decorators.map(({ expression }) => [expression]),
      ...parameterDecorators(withParameters),
      ...(metadata ? [[metadata.ofMember(member, members, scope)]] : []),
    ];
    const target = member.static ? owner : `${owner}.prototype`;
    const key = computed ?? (member.key.type === 'Identifier' ? JSON.stringify(nameOf(member.key)) : member.key);
    const descriptor = member.type.endsWith('PropertyDefinition') ? 'void 0' : 'null';
    return ['babelHelpers.decorate([', ...listed(decorators), `], ${target}, `, key, `, ${descriptor})`];
  }
}

/** The decorators of a setter's parameter count only where the accessor has one. */
function isDecorated(member: Member): boolean {
  const isMethod = member.type === 'MethodDefinition' && member.kind === 'method';
  return (isMethod ? decoratorsOf(member) : member.decorators).length > 0;
}

function parameterDecorators(method: MethodDefinition | undefined): Part[][] {
  return parametersOf(method).flatMap(({ decorators = [] }, index) =>
    decorators.map(({ expression }) => [`babelHelpers.decorateParam(${index}, `, expression, ')']),
  );
}

/** Why tsc would report a member's decorators, and build without them. */
function faultOf(member: Member, members: Member[]): string | undefined {
  if (member.key.type === 'PrivateIdentifier') return 'on a member with a private name';
  if (!('kind' in member)) return undefined;
  if (!member.value.body) return 'on a method that has no body';
  if (member.decorators.length === 0) return undefined;
  if (member.kind === 'constructor') return 'on a constructor';
  const pair = Object.values(accessorsLike(member, members));
  const isSecond = pair.some((other) => other.start < member.start && other.decorators.length > 0);
  return isSecond ? 'on the second of a getter and a setter that both have one' : undefined;
}
