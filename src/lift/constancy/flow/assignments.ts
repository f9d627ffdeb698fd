// Follows an object into variables, patterns and members.
import type { Syntax, SyntaxOf, Variable } from '../../source/syntax.js';
import { homeOf, runnerOf } from '../scripts/timing.js';
import { isClass, keyIn, nameIn, type ScriptTree } from '../scripts/tree.js';
import { ANY, copyOf, ITEM, itemsIn, step, under, type Held } from './held.js';
import { share, traceImport } from './sharing.js';
import { holding, type Flow, type Trail } from './trail.js';

export function intoVariable(flow: Flow, variable: Variable, trail: Trail): void {
  const { script, held, entry } = trail;
  const { tree, links } = script;
  const home = homeOf(tree, variable);
  const { block } = variable.scope;
  const isOfThisCall = entry && entry.callee.start <= block.start && block.end <= entry.callee.end;
  for (const id of variable.identifiers) {
    const exported = links.exports.get(id);
    if (exported !== undefined) share(flow, exported, held, script);
  }
  for (const reference of variable.references) {
    if (reference.isWrite()) continue;
    const isPast = trail.isPast && runnerOf(tree, reference.identifier) === home;
    flow.expression(reference.identifier, { script, held, isPast, entry: isOfThisCall ? entry : undefined });
  }
}

export function assign(flow: Flow, target: Syntax, trail: Trail): void {
  const { held, script } = trail;
  const into = (part: Syntax, all: Held[]) => holding(trail, all).forEach((inner) => assign(flow, part, inner));
  switch (target.type) {
    case 'Identifier': {
      const variable = script.tree.variableOf(target);
      return variable && flow.variable(variable, trail);
    }
    case 'VariableDeclaration':
      return into(target.declarations[0]!.id, [held]);
    case 'AssignmentPattern':
      return into(target.left, [held]);
    case 'ObjectPattern':
      for (const part of target.properties) {
        if (part.type === 'RestElement') into(part.argument, copyOf(held));
        else into(part.value, step(held, keyIn(part) ?? ANY));
      }
      return;
    case 'ArrayPattern':
      for (const part of target.elements) if (part) into(part, itemsIn(held));
      return;
    case 'RestElement':
      return into(target.argument, [under(ITEM, held)]);
    case 'MemberExpression':
      return intoMember(flow, target, trail);
  }
}

/** The object that `container` gives now holds what the trail does, under whatever names it has. */
export function intoContainer(flow: Flow, container: Syntax, trail: Trail): void {
  const { script, held, entry } = trail;
  if (!flow.isNew(container, held, entry?.call ?? 'container')) return;
  const imported = script.importAt(container);
  if (imported) return traceImport(flow, imported, held, script);
  if (container.type === 'ThisExpression') {
    const [key = ANY] = held.path;
    for (const member of holding(trail, step(held, key))) flow.field(key, member, container);
  }
  assign(flow, container, trail);
  const definition = script.tree.variableOf(container)?.defs[0]?.node;
  if (definition?.type === 'VariableDeclarator' && definition.id.type === 'Identifier' && definition.init) {
    intoContainer(flow, definition.init, trail);
  } else if (entry && entry.callee === definition) {
    const position = entry.callee.params.findIndex((parameter) => nameIn(parameter) === nameIn(container));
    const argument = entry.call.arguments[position];
    if (argument) intoContainer(flow, argument, { ...entry.from, held });
  }
}

function intoMember(flow: Flow, target: SyntaxOf<'MemberExpression'>, trail: Trail): void {
  const key = keyIn(target);
  if (key === undefined || isMadeHere(trail.script.tree, target.object)) {
    intoContainer(flow, target.object, { ...trail, held: under(key ?? ANY, trail.held) });
  } else flow.field(key, trail, target.object.type === 'ThisExpression' ? target : undefined);
}

/** A variable that starts as an object literal, all of whose other names can be followed from it. */
function isMadeHere(tree: ScriptTree, node: Syntax): boolean {
  const definition = tree.variableOf(node)?.defs[0]?.node;
  return definition?.type === 'VariableDeclarator' && definition.init?.type === 'ObjectExpression';
}

/** Any read of a member of this name may give the object, apart from those in the `this` of an unrelated class. */
export function intoField(flow: Flow, key: string, { script: home, held }: Trail, site: Syntax | undefined): void {
  const owner = site && home.tree.around(site, isClass);
  if (key === ANY || !flow.isNew(owner ?? key, held, key)) return;
  const scripts = key.startsWith('#') ? [home] : new Set([home, ...flow.scripts.mentioning(key)]);
  for (const script of scripts) {
    const trail = { script, held, isPast: false };
    for (const node of script.tree.withKey(key)) {
      if (node.type === 'Property' && script.tree.parentOf(node).type === 'ObjectPattern') {
        flow.assign(node.value, trail);
      } else if (node.type === 'MemberExpression') {
        const other = node.object.type === 'ThisExpression' && script.tree.around(node, isClass);
        const isUnrelated = owner && other && owner !== other && !owner.superClass && !other.superClass;
        if (!isUnrelated) flow.expression(node, trail);
      }
    }
  }
}
