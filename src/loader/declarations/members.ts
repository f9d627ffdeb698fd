// The members that one class, interface, object type or object literal lists itself.
import type { Decorator, Node } from 'oxc-parser';
import type { Span } from '../compiler/edits.js';
import { annotationOf, decoratorName, nameOf } from '../compiler/syntax.js';
import type { Site, Written } from './site.js';

export interface Member {
  /** Its declared type, or else its initialiser. */
  type: Written | undefined;
  isOptional?: boolean;
  /** `hidden` is a private or protected property. */
  kind: 'data' | 'hidden' | 'accessor' | 'method';
  /** Where it is declared. `lead` is the stretch that may hold its comment. */
  origin?: { site: Site; className: string | undefined; decorators: Decorator[]; lead: Span };
  overridden?: Member;
}

export interface Shape {
  members: Map<string, Member>;
  /** The type under any other key. `'unknown'` also where the source does not show every member. */
  values?: Written | 'unknown';
}

/** `nodes` are the children of `body`. */
export function ownShape(body: Span, nodes: Node[], site: Site, className?: string): Shape {
  const shape: Shape = { members: new Map() };
  const add = (key: Node, member: Member, decorators: Decorator[], start: number) => {
    const origin = { site, className, decorators, lead: { start, end: key.start } };
    // Of a getter and a setter, the one that has the decorators.
    if (!shape.members.has(nameOf(key)) || decorators.length > 0) shape.members.set(nameOf(key), { origin, ...member });
  };
  nodes.forEach((node, index) => {
    if (node.type === 'TSIndexSignature') shape.values = { node: node.typeAnnotation.typeAnnotation, site };
    if (node.type === 'SpreadElement') shape.values = 'unknown';
    if (!('key' in node) || ('static' in node && node.static) || node.key.type === 'PrivateIdentifier') return;
    if ('computed' in node && node.computed && node.key.type !== 'Literal') return;
    if (node.type !== 'MethodDefinition' || node.kind !== 'constructor') {
      const decorators = ('decorators' in node && node.decorators) || [];
      return add(node.key, memberOf(node, site, decorators), decorators, nodes[index - 1]?.end ?? body.start);
    }
    node.value.params.forEach((param, at, all) => {
      if (param.type !== 'TSParameterProperty') return;
      const id = param.parameter.type === 'AssignmentPattern' ? param.parameter.left : param.parameter;
      const type = annotationOf(param);
      const kind = isHidden(param) ? 'hidden' : 'data';
      const member: Member = { type: type && { node: type, site }, isOptional: id !== param.parameter, kind };
      add(id, { ...member, isOptional: member.isOptional || id.optional }, [], all[at - 1]?.end ?? node.key.end);
    });
  });
  return shape;
}

function memberOf(node: Node, site: Site, decorators: Decorator[]): Member {
  const written = (type: Node | null | undefined) => (type ? { node: type, site } : undefined);
  if (node.type === 'Property') return { type: written(node.value), kind: node.method ? 'method' : 'data' };
  if (node.type === 'TSMethodSignature') return { type: written(node.returnType?.typeAnnotation), kind: 'method' };
  if (node.type === 'MethodDefinition' || node.type === 'TSAbstractMethodDefinition') {
    const type = node.kind === 'set' ? annotationOf(node.value.params[0]) : node.value.returnType?.typeAnnotation;
    return { type: written(type), kind: node.kind === 'method' ? 'method' : 'accessor' };
  }
  const { value, optional } = node as { value?: Node | null; optional?: boolean };
  const type = annotationOf(node) ?? value;
  const isFunction = /Function/.test(type?.type ?? '');
  return {
    type: isFunction ? undefined : written(type),
    isOptional: optional || !!value || decorators.some((it) => /Optional|^ValidateIf$/.test(decoratorName(it))),
    kind: isFunction ? 'method' : isHidden(node) ? 'hidden' : 'data',
  };
}

const isHidden = (node: Node) => 'accessibility' in node && /^pr/.test(node.accessibility ?? '');

/** The later shapes override the earlier. One that is not known leaves the result open. */
export function merged(shapes: (Shape | undefined)[]): Shape {
  const result: Shape = { members: new Map() };
  for (const shape of shapes) {
    result.values = (shape ? shape.values : 'unknown') ?? result.values;
    for (const [name, member] of shape?.members ?? []) {
      const overridden = result.members.get(name);
      // A child that only gives a new default keeps the type.
      const type = overridden && !member.type?.node.type.startsWith('TS') ? overridden.type : member.type;
      result.members.set(name, overridden ? { ...member, type: type ?? member.type, overridden } : member);
    }
  }
  return result;
}

export function withMembers(shape: Shape, change: (name: string, member: Member) => Member | undefined): Shape {
  const entries = [...shape.members].map(([name, member]) => [name, change(name, member)] as const);
  return { ...shape, members: new Map(entries.filter((entry): entry is [string, Member] => !!entry[1])) };
}
