// What the language's own functions do with an object, and those of lodash and its kin. Other packages only read.
import type { Syntax } from '../../source/syntax.js';
import { INTEROP } from '../scripts/module-links.js';
import { DEFINES_FIELD, dottedName, keyIn, nameIn } from '../scripts/tree.js';
import { intoContainer } from './assignments.js';
import { packageOf } from './callees.js';
import { ANY, copyOf, itemsIn, listed, regrouped, step, type Held } from './held.js';
import { asMethodArgument, asReceiver, changesReceiver, oneOf } from './methods.js';
import { intoCallback } from './parameters.js';
import { holding, type CallSyntax, type Flow, type Trail } from './trail.js';

const UTILITIES = /(^|\/)(lodash|underscore|es-toolkit)\b/;
const CHANGES_TOP = oneOf('assign\\w* extend\\w* defaults pull\\w* remove fill reverse');
const CHANGES_DEEP = oneOf('merge(With)? defaultsDeep set(With)? unset update(With)?');

const WRITES_KEY = oneOf('Object.defineProperty Reflect.(set|defineProperty|deleteProperty)');
const WRITES_ANY = oneOf('Object.defineProperties (Object|Reflect).setPrototypeOf');
const GIVES_ARGUMENT = oneOf('Object.(freeze|seal|preventExtensions|assign|define\\w+) Proxy Promise.(resolve|all)');
const COLLECTS_ITEMS = oneOf('Object.values Array.from Set');
const REGROUPS_ARGUMENT = oneOf('Object.(entries|fromEntries|groupBy|create) Map(.groupBy)?');

export function asBuiltInArgument(flow: Flow, call: CallSyntax, position: number, trail: Trail): void {
  const name = dottedName(call.callee).replace(/^globalThis\./, '');
  const method = name.slice(name.lastIndexOf('.') + 1);
  const from = packageOf(flow.scripts, trail.script, call.callee);
  if (from === undefined) asMethodArgument(flow, { call, method, args: call.arguments }, position, trail);
  if (position > 0) asLaterArgument(flow, call, name, position, trail);
  else if (from !== undefined && UTILITIES.test(from)) asUtilityArgument(flow, call, from, trail);
  else asFirstArgument(flow, call, name, trail);
}

function asFirstArgument(flow: Flow, call: CallSyntax, name: string, trail: Trail): void {
  const { held } = trail;
  const [, ...args] = call.arguments;
  const key = args[0]?.type === 'Literal' ? nameIn(args[0]) : ANY;
  const gives = (all: Held[]) => holding(trail, all).forEach((result) => flow.expression(call, result));

  if (WRITES_KEY.test(name)) flow.write(key, trail);
  if (WRITES_ANY.test(name)) flow.write(ANY, trail);
  if (name === 'Object.assign') for (const assigned of args.flatMap(keysOf)) flow.write(assigned, trail);
  if (name === 'Reflect.get') gives(step(held, key));
  if (GIVES_ARGUMENT.test(name) || INTEROP.test(name)) gives([held]);
  if (REGROUPS_ARGUMENT.test(name)) {
    const items = step(held, ANY);
    gives([...items, ...items.flatMap(itemsIn)].flatMap(regrouped));
  }
  if (COLLECTS_ITEMS.test(name)) {
    gives(listed(itemsIn(held)));
    for (const item of holding(trail, itemsIn(held))) intoCallback(flow, args[0], 0, item);
  }
  // `Array.prototype.push.apply(codes, more)`.
  const [, method] = /\.(\w+)\.(call|apply)$/.exec(name) ?? [];
  if (method && changesReceiver(held.object, method)) flow.write(ANY, trail);
  if (method) asReceiver(flow, { call, method, args }, trail);
}

function asLaterArgument(flow: Flow, call: CallSyntax, name: string, position: number, trail: Trail): void {
  const [target, key] = call.arguments;
  if (name === 'Object.assign') {
    for (const copy of holding(trail, copyOf(trail.held))) {
      flow.expression(call, copy);
      intoContainer(flow, target!, copy);
    }
  } else if (position === 2 && (WRITES_KEY.test(name) || DEFINES_FIELD.test(name))) {
    const values = name === 'Object.defineProperty' ? step(trail.held, 'value') : [trail.held];
    for (const value of holding(trail, values)) flow.field(nameIn(key), value, call);
  }
}

/** `find(plans, test)` does what `plans.find(test)` would. */
function asUtilityArgument(flow: Flow, call: CallSyntax, from: string, trail: Trail): void {
  const imported = trail.script.importAt(call.callee)?.name ?? keyIn(call.callee) ?? '';
  const method = /^(default|\*)$/.test(imported) ? from.replace(/\.js$/, '').replace(/.*\W/, '') : imported;
  if (CHANGES_TOP.test(method)) flow.write(ANY, trail);
  if (CHANGES_DEEP.test(method)) writeDeep(flow, trail);
  asReceiver(flow, { call, method, args: call.arguments.slice(1) }, trail);
}

/** `Object.assign(settings, { max: 1 })` leaves the other members alone. */
function keysOf(source: Syntax): string[] {
  return source.type === 'ObjectExpression' ? source.properties.map((member) => keyIn(member) ?? ANY) : [ANY];
}

function writeDeep(flow: Flow, trail: Trail): void {
  if (trail.isPast || !flow.isNew(trail.script, trail.held, 'written')) return;
  flow.write(ANY, trail);
  for (const member of holding(trail, step(trail.held, ANY))) writeDeep(flow, member);
}
