// Follows an object through NestJS's container, from `{ provide, useValue }` to each `@Inject` of that token.
import type { Syntax } from '../../source/syntax.js';
import type { Script } from '../scripts/script.js';
import { dottedName, keyIn, nameIn } from '../scripts/tree.js';
import { calleesOf } from './callees.js';
import { RESULT, step } from './held.js';
import { intoParameter } from './parameters.js';
import { holding, type Flow, type Trail } from './trail.js';

export function intoProvider(flow: Flow, property: Syntax, trail: Trail): void {
  const key = keyIn(property);
  const provider = trail.script.tree.parentOf(property);
  if ((key !== 'useValue' && key !== 'useFactory') || provider.type !== 'ObjectExpression') return;
  const provide = provider.properties.find((member) => keyIn(member) === 'provide');
  const token = provide?.type === 'Property' ? lastName(provide.value) : '';
  const provided = holding(trail, key === 'useValue' ? [trail.held] : step(trail.held, RESULT));

  for (const script of flow.scripts.mentioning(token)) {
    for (const call of script.tree.nodes) {
      if (call.type !== 'CallExpression' || lastName(call.arguments[0]) !== token) continue;
      for (const { held } of provided) {
        const injected = { script, held, isPast: false };
        if (/^(get|resolve)$/.test(lastName(call.callee))) flow.expression(call, injected);
        else if (lastName(call.callee) === 'Inject') intoDecorated(flow, script, call, injected);
      }
    }
  }
}

/** Every compiler writes `decorate([param(0, decorator)], Class)`, or `decorate([decorator], prototype, 'key')`. */
function intoDecorated(flow: Flow, script: Script, decorator: Syntax, trail: Trail): void {
  const { tree } = script;
  const list = tree.around(decorator, (node) => node.type === 'ArrayExpression');
  const [parameter, decoration] = [tree.parentOf(decorator), list && tree.parentOf(list)];
  if (decoration?.type !== 'CallExpression') return;
  const [, target, key] = decoration.arguments;
  if (parameter.type !== 'CallExpression') return flow.field(nameIn(key), trail);
  const position = Number(nameIn(parameter.arguments[0]));
  for (const callee of calleesOf(flow.scripts, script, target)) intoParameter(flow, callee, position, trail);
}

function lastName(node: Syntax | undefined): string {
  return node?.type === 'Literal' ? nameIn(node) : node ? dottedName(node).split('.').at(-1)! : '';
}
