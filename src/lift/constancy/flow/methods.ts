// What the methods of lists, collections and promises do with an object. The names in lodash's style serve its functions.
import { MUTATORS } from '../../../expression/methods.js';
import { isCollection } from '../../closure/known.js';
import type { Syntax } from '../../source/syntax.js';
import { intoContainer } from './assignments.js';
import { ANY, ITEM, itemsIn, listed, regrouped, RESULT, step, under, type Held } from './held.js';
import { intoCallback } from './parameters.js';
import { holding, type CallSyntax, type Flow, type Trail } from './trail.js';

export const oneOf = (words: string): RegExp => new RegExp(`^(${words.replaceAll(' ', '|')})$`);

const VISITS_ITEMS = oneOf('forEach each forOwn map flatMap mapValues filter reject some every find\\w* \\w+By');
const VISITS_PAIRS = oneOf('reduce reduceRight sort toSorted');
const GIVES_ITEM = oneOf('at get find findLast pop shift first head last nth sample m(in|ax)By reduce(Right)?');
const GIVES_ITEMS = oneOf(
  'filter reject slice splice concat values keys with to(Sorted|Reversed|Spliced|Array) flat(ten)? union ' +
    'intersection difference sortBy orderBy uniq(By)? compact take drop',
);
const REGROUPS_ITEMS = oneOf('entries groupBy keyBy partition chunk toPairs pick(By)? omit(By)? clone');
const GIVES_RECEIVER = oneOf('sort reverse fill copyWithin add set valueOf catch finally bind');
const KEEPS_ARGUMENT = oneOf('push unshift splice fill add set');

export interface MethodCall {
  call: CallSyntax;
  method: string;
  args: Syntax[];
}

export function changesReceiver(object: object, method: string): boolean {
  return (MUTATORS.has(method) || method === 'copyWithin') && isCollection(object) && method in object;
}

export function asReceiver(flow: Flow, { call, method, args: [callback] }: MethodCall, trail: Trail): void {
  const { held } = trail;
  const items = step(held, ANY);
  const hands = (position: number, all: Held[]) => {
    for (const item of holding(trail, all)) intoCallback(flow, callback, position, item);
  };
  // An object stands for the promise of itself.
  if (method === 'then') hands(0, [held]);
  if (VISITS_ITEMS.test(method) || VISITS_PAIRS.test(method)) hands(0, items);
  if (VISITS_PAIRS.test(method)) hands(1, items);
  if (VISITS_ITEMS.test(method)) hands(2, [held]);
  for (const result of holding(trail, resultsOf(method, held, items))) flow.expression(call, result);
}

function resultsOf(method: string, held: Held, items: Held[]): Held[] {
  if (method === 'call' || method === 'apply') return step(held, RESULT);
  if (method === 'next') return items.map((item) => under('value', item));
  if (GIVES_RECEIVER.test(method)) return held.path.length > 0 || isCollection(held.object) ? [held] : [];
  if (GIVES_ITEM.test(method)) return items;
  if (REGROUPS_ITEMS.test(method)) return items.flatMap(regrouped);
  if (!GIVES_ITEMS.test(method)) return [];
  return listed(method.startsWith('flat') ? [...items, ...items.flatMap(itemsIn)] : items);
}

export function asMethodArgument(flow: Flow, { call, method, args }: MethodCall, position: number, trail: Trail): void {
  const { held } = trail;
  const gives = (all: Held[]) => holding(trail, all).forEach((result) => flow.expression(call, result));
  // The argument may be a callback that returns the object.
  const results = step(held, RESULT);
  if (/^(then|reduce|reduceRight)$/.test(method)) gives(results);
  if (/^(map|flatMap|mapValues|from)$/.test(method)) gives(listed(results));
  if (method === 'flatMap') gives(listed(results.flatMap(itemsIn)));
  if (method === 'concat') gives(listed([held, ...itemsIn(held)]));
  if (method.startsWith('reduce') && position === 1) {
    gives([held]);
    intoCallback(flow, args[0], 0, trail);
  }
  if (KEEPS_ARGUMENT.test(method) && call.callee.type === 'MemberExpression') {
    intoContainer(flow, call.callee.object, { ...trail, held: under(ITEM, held) });
  }
}
