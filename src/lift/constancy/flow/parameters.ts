// Follows an object into parameters, and to the functions that are passed as such.
import { isFunction, type FunctionSyntax, type Syntax } from '../../source/syntax.js';
import { isClass, type ClassSyntax } from '../scripts/tree.js';
import { calleesOf, type Callee } from './callees.js';
import { handedTo, under } from './held.js';
import { share } from './sharing.js';
import type { CallSyntax, Flow, Trail } from './trail.js';

/** Follows an argument into a function. With `call`, what the function makes of it returns to that call alone. */
export function intoParameter(
  flow: Flow,
  { script, fn }: Callee,
  position: number,
  from: Trail,
  call?: CallSyntax,
): void {
  const last = fn.params.at(-1);
  const parameter = last?.type === 'RestElement' && position >= fn.params.length ? last : fn.params[position];
  if (!parameter) return;
  const isPast = from.isPast && !fn.async && !fn.generator;
  // Calls are told apart two deep, which keeps the work linear.
  const outer = from.entry && { ...from.entry, from: { ...from.entry.from, entry: undefined } };
  const entry = call
    ? { call, callee: fn, from: { ...from, entry: outer } }
    : script === from.script
      ? from.entry
      : undefined;
  flow.assign(parameter, { script, held: from.held, isPast, entry });
}

/** Follows an object that is passed to whichever function `callback` is. */
export function intoCallback(flow: Flow, callback: Syntax | undefined, position: number, trail: Trail): void {
  for (const callee of calleesOf(flow.scripts, trail.script, callback)) intoParameter(flow, callee, position, trail);
  if (callback) throughParameter(flow, callback, position, trail);
}

/** In `each(visit) { visit(plan) }`, the object goes to whatever the callers of `each` pass. */
export function throughParameter(flow: Flow, callee: Syntax, position: number, trail: Trail): void {
  const variable = trail.script.tree.variableOf(callee);
  const { type, node: fn } = variable?.defs[0] ?? {};
  if (type !== 'Parameter' || !isFunction(fn)) return;
  const { start } = variable!.identifiers[0]!;
  const callback = fn.params.findIndex((parameter) => parameter.start <= start && start < parameter.end);
  const { entry } = trail;
  if (entry?.callee === fn) {
    const from = { ...entry.from, held: trail.held, isPast: trail.isPast };
    intoCallback(flow, entry.call.arguments[callback], position, from);
  } else asFunction(flow, fn, { ...trail, held: under(handedTo(callback, position), trail.held) });
}

/** Follows a function or a class as a value, from the place that makes it. */
export function asFunction(flow: Flow, fn: FunctionSyntax | ClassSyntax, trail: Trail): void {
  const { tree, links } = trail.script;
  const parent = tree.parentOf(fn);
  if (parent.type === 'MethodDefinition' && parent.kind === 'constructor') {
    return asFunction(flow, tree.around(parent, isClass)!, trail);
  }
  if (!fn.type.endsWith('Declaration')) return flow.expression(fn, trail);
  const variable = fn.id && tree.variableAround(parent, fn.id.name);
  if (variable) flow.variable(variable, trail);
  else if (links.exports.has(fn)) share(flow, 'default', trail.held, trail.script);
}
