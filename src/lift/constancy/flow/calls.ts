// Follows an object into the project's functions, and out of them.
import { type FunctionSyntax, type Syntax } from '../../source/syntax.js';
import { runnerOfBody } from '../scripts/timing.js';
import { keyIn } from '../scripts/tree.js';
import { asBuiltInArgument } from './built-ins.js';
import { calleesOf } from './callees.js';
import { ANY, RESULT, step, under } from './held.js';
import { asFunction, intoCallback, intoParameter, throughParameter } from './parameters.js';
import { holding, type CallSyntax, type Flow, type Trail } from './trail.js';

export function asArgument(flow: Flow, call: CallSyntax, argument: Syntax, trail: Trail): void {
  const { script } = trail;
  let callee: Syntax = call.callee;
  let args: Syntax[] = call.arguments;
  let trails = [trail];
  const indirection = callee.type === 'MemberExpression' && /^(call|apply|bind)$/.exec(keyIn(callee) ?? '')?.[0];
  if (indirection && callee.type === 'MemberExpression' && argument !== args[0]) {
    [callee, args] = [callee.object, args.slice(1)];
    if (indirection === 'apply') trails = holding(trail, step(trail.held, ANY));
  }
  const position = args.indexOf(argument);
  const isAnywhere =
    indirection === 'apply' || args.slice(0, position + 1).some(({ type }) => type === 'SpreadElement');
  asBuiltInArgument(flow, call, (call.arguments as Syntax[]).indexOf(argument), trail);

  for (const passed of trails) {
    for (const target of calleesOf(flow.scripts, script, callee)) {
      const positions = isAnywhere ? target.fn.params.keys() : [position];
      for (const index of positions) intoParameter(flow, target, index, passed, call);
    }
    throughParameter(flow, callee, position, passed);
  }
}

/** The trail holds a function that returns the object or hands it to a callback, and this call runs it. */
export function asCallee(flow: Flow, call: CallSyntax, trail: Trail): void {
  const [first = '', ...path] = trail.held.path;
  const [, callback, position] = /^\((\d+)\)\((\d+)\)$/.exec(first) ?? [];
  const inner = { ...trail, held: { ...trail.held, path } };
  if (first === RESULT) flow.expression(call, inner);
  else if (callback) intoCallback(flow, call.arguments[Number(callback)], Number(position), inner);
}

export function returned(flow: Flow, fn: FunctionSyntax, trail: Trail): void {
  const { entry, held, script } = trail;
  if (entry?.callee === fn) return flow.expression(entry.call, { ...entry.from, held });
  const member = script.tree.parentOf(fn);
  const isGetter = (member.type === 'Property' || member.type === 'MethodDefinition') && member.kind === 'get';
  // Whoever calls it later gets the object then, unless it runs on the spot.
  const isPast = trail.isPast && runnerOfBody(script.tree, fn) !== fn;
  asFunction(flow, fn, { ...trail, isPast, held: isGetter ? held : under(RESULT, held) });
}
