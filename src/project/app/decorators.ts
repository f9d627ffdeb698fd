import type { Decorator } from 'oxc-parser';
import { NEST } from './pipes.js';
import type { Evaluator } from './source/evaluator.js';
import { exportName, optionsOf, type Context, type Site, type Value } from './source/values.js';

/** One of NestJS's decorators, however the app wraps or renames it. */
export interface NestDecorator {
  name: string;
  args: Value[];
  site: Site;
  /** For `createParamDecorator`, the function that picks the value out of the request. */
  picker?: Value;
}

export function nestDecorators(
  evaluator: Evaluator,
  decorators: Decorator[] | undefined,
  context: Context,
): NestDecorator[] {
  return (decorators ?? []).flatMap(({ expression }) => unwrapped(evaluator.evaluate(expression, context)));
}

function unwrapped(value: Value): NestDecorator[] {
  if (value.kind === 'choice') return optionsOf(value).flatMap(unwrapped);
  if (value.kind !== 'call') return [];
  const { callee, args, site } = value;
  if (callee.kind === 'call' && exportName(callee.callee, NEST) === 'createParamDecorator')
    return [{ name: 'createParamDecorator', args, site, picker: callee.args[0] }];
  const name = exportName(callee, NEST);
  return name === 'applyDecorators' ? args.flatMap(unwrapped) : name ? [{ name, args, site }] : [];
}
