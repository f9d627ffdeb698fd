import type { AccessorProperty, Decorator, MethodDefinition, Node, PropertyDefinition } from 'oxc-parser';
import { nameOf } from './syntax.js';

export type Member = MethodDefinition | PropertyDefinition | AccessorProperty;
type Parameter = Node & { decorators?: Decorator[] };

export const isMember = (node: Node): node is Member => 'key' in node;

/** The constructor that has a body. */
export function constructorOf(members: Member[]): MethodDefinition | undefined {
  return members.find(
    (member): member is MethodDefinition => 'kind' in member && member.kind === 'constructor' && !!member.value.body,
  );
}

/** A method's parameters, without `this`, which is only a type. */
export function parametersOf(member: Member | undefined): Parameter[] {
  return member && 'kind' in member ? member.value.params.filter((parameter) => nameOf(parameter) !== 'this') : [];
}

/** The decorators of a member and of its parameters. */
export function decoratorsOf(member: Member): Decorator[] {
  if (!('kind' in member)) return member.decorators;
  return [...member.decorators, ...parametersOf(member).flatMap(({ decorators = [] }) => decorators)];
}

/** The getter and the setter that a member is one of. */
export function accessorsLike(member: Member, members: Member[]): { get?: MethodDefinition; set?: MethodDefinition } {
  if (!isAccessor(member)) return {};
  // tsc does not know which computed keys are the same.
  const isTwin = (other: Member) =>
    other.static === member.static &&
    hasFixedKey(other) &&
    hasFixedKey(member) &&
    nameOf(other.key) === nameOf(member.key);
  const pair = members.filter(isAccessor).filter((other) => other === member || isTwin(other));
  return Object.fromEntries(pair.map((accessor) => [accessor.kind, accessor]));
}

const isAccessor = (member: Member): member is MethodDefinition =>
  'kind' in member && (member.kind === 'get' || member.kind === 'set');

const hasFixedKey = ({ computed, key }: Member) => !computed || key.type === 'Literal';
