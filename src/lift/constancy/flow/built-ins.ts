// What the language's own functions do with an object, and those of lodash and its kin. Other packages only read.
import { MUTATORS } from '../../../expression/methods.js';
import { isCollection } from '../../closure/known.js';
import type { Syntax } from '../../source/syntax.js';
import { INTEROP } from '../scripts/module-links.js';
import { dottedName, keyIn, nameIn } from '../scripts/tree.js';
import { intoContainer } from './assignments.js';
import { packageOf } from './callees.js';
import { ANY, copyOf, ITEM, itemsIn, regrouped, RESULT, step, under, type Held } from './held.js';
import { intoCallback } from './parameters.js';
import { holding, type CallSyntax, type Flow, type Trail } from './trail.js';

const oneOf = (words: string) => new RegExp(`^(${words.replaceAll(' ', '|')})$`);

const VISITS_ITEMS = oneOf('forEach each forOwn map flatMap mapValues filter reject some every find\\w* \\w+By');
const VISITS_PAIRS = oneOf('reduce reduceRight sort toSorted');
const GIVES_ITEM = oneOf('at get find findLast pop shift next first head last nth sample m(in|ax)By reduce(Right)?');
const GIVES_ITEMS = oneOf(
  'filter reject slice splice concat values keys with to(Sorted|Reversed|Spliced|Array) union intersection difference ' +
    'sortBy orderBy uniq(By)? compact take drop',
);
const REGROUPS_ITEMS = oneOf('entries flat flatten groupBy keyBy partition chunk toPairs pick(By)? omit(By)? clone');
const GIVES_RECEIVER = oneOf('sort reverse fill copyWithin add set valueOf catch finally bind');
const KEEPS_ARGUMENT = oneOf('push unshift splice fill add set');
const GIVES_RESULTS = oneOf('map flatMap mapValues from reduce reduceRight');

const UTILITIES = /(^|\/)(lodash|underscore|es-toolkit)\b/;
const CHANGING_UTILITIES = oneOf(
  'assign\\w* extend\\w* merge(With)? defaults(Deep)? set(With)? unset update(With)? pull\\w* remove fill reverse',
);

const WRITES_KEY = oneOf('Object.defineProperty Reflect.(set|defineProperty|deleteProperty)');
const WRITES_ANY = oneOf('Object.(assign|defineProperties|setPrototypeOf) Reflect.setPrototypeOf');
const GIVES_ARGUMENT = oneOf(
  'Object(.(freeze|seal|preventExtensions|assign|definePropert(y|ies)))? Proxy Promise.(resolve|all)',
);
const COLLECTS_ITEMS = oneOf('Object.values Array.from Set');
const REGROUPS_ARGUMENT = oneOf('Object.(entries|fromEntries|groupBy|create) Map(.groupBy)? Array.of');

export function changesReceiver(object: object, method: string): boolean {
  return (MUTATORS.has(method) || method === 'copyWithin') && isCollection(object) && method in object;
}

interface MethodCall {
  call: CallSyntax;
  method: string;
  args: Syntax[];
}

export function asReceiver(flow: Flow, { call, method, args }: MethodCall, trail: Trail): void {
  const { held } = trail;
  const gives = (all: Held[]) => holding(trail, all).forEach((result) => flow.expression(call, result));
  const hands = (all: Held[], ...positions: number[]) => {
    for (const item of holding(trail, all))
      for (const position of positions) intoCallback(flow, args[0], position, item);
  };
  // An object that is no promise stands for the promise of itself.
  if (method === 'then') return hands([held], 0);
  if (/^(call|apply)$/.test(method)) return gives(held.path[0] === RESULT ? step(held, RESULT) : []);
  if (GIVES_RECEIVER.test(method) && (held.path.length > 0 || isCollection(held.object))) gives([held]);

  const items = step(held, ANY);
  if (VISITS_ITEMS.test(method)) {
    hands(items, 0);
    hands([held], 2);
  } else if (VISITS_PAIRS.test(method)) hands(items, 0, 1);
  if (GIVES_ITEM.test(method)) gives(method === 'next' ? items.map((item) => under('value', item)) : items);
  else if (GIVES_ITEMS.test(method)) gives(items.map((item) => under(ITEM, item)));
  else if (REGROUPS_ITEMS.test(method)) gives(items.flatMap(regrouped));
}

export function asBuiltInArgument(flow: Flow, call: CallSyntax, position: number, trail: Trail): void {
  const { held, script } = trail;
  const { callee, arguments: args } = call;
  const name = dottedName(callee).replace(/^globalThis\./, '');
  const method = name.slice(name.lastIndexOf('.') + 1);
  const gives = (all: Held[]) => holding(trail, all).forEach((result) => flow.expression(call, result));
  const results = held.path[0] === RESULT ? step(held, RESULT) : [];

  if (GIVES_RESULTS.test(method))
    gives(
      results.flatMap((result) =>
        method.startsWith('reduce')
          ? [result]
          : method === 'flatMap'
            ? [result, under(ITEM, result)]
            : [under(ITEM, result)],
      ),
    );
  if (method === 'then') gives(results);
  const from = packageOf(flow.scripts, script, callee);
  if (from !== undefined && UTILITIES.test(from) && position === 0) {
    const imported = script.importAt(callee)?.name ?? method;
    const utility = /^(default|\*)$/.test(imported) ? /(\w+)(\.js)?$/.exec(from)![1]! : imported;
    if (CHANGING_UTILITIES.test(utility))
      writeDeep(flow, trail, /^(merge|defaultsDeep|set|unset|update)/.test(utility));
    return asReceiver(flow, { call, method: utility, args: args.slice(1) }, trail);
  }

  if (position > 0) {
    if (name === 'Object.assign') {
      gives(copyOf(held));
      for (const copy of holding(trail, copyOf(held))) intoContainer(flow, args[0]!, copy);
    } else if (
      position === 2 &&
      (WRITES_KEY.test(name) || /(^|\.)_*(define_?property|publicField)(\._)?$/i.test(name))
    ) {
      // Compilers define a class's fields this way.
      const values = name === 'Object.defineProperty' ? step(held, 'value') : [held];
      for (const value of holding(trail, values)) flow.field(nameIn(args[1]), value, call);
    } else if (method.startsWith('reduce')) {
      gives([held]);
      intoCallback(flow, args[0], 0, trail);
    }
  } else if (WRITES_KEY.test(name)) flow.write(args[1]?.type === 'Literal' ? nameIn(args[1]) : ANY, trail);
  else if (WRITES_ANY.test(name)) for (const key of assignedKeys(name, args)) flow.write(key, trail);
  else if (name === 'Reflect.get') gives(step(held, args[1]?.type === 'Literal' ? nameIn(args[1]) : ANY));
  else if (REGROUPS_ARGUMENT.test(name))
    gives(
      step(held, ANY)
        .flatMap((item) => [item, ...step(item, ANY)])
        .flatMap(regrouped),
    );
  else if (COLLECTS_ITEMS.test(name)) {
    gives(itemsIn(held).map((item) => under(ITEM, item)));
    for (const item of holding(trail, itemsIn(held))) intoCallback(flow, args[1], 0, item);
  } else if (/^(call|apply)$/.test(method)) {
    // `Array.prototype.push.apply(codes, more)`.
    const borrowed = name.split('.').at(-2) ?? '';
    if (changesReceiver(held.object, borrowed)) flow.write(ANY, trail);
    asReceiver(flow, { call, method: borrowed, args: args.slice(1) }, trail);
  }
  if (position === 0 && (GIVES_ARGUMENT.test(name) || INTEROP.test(name))) gives([held]);
  if (method === 'concat') gives([held, ...itemsIn(held)].map((item) => under(ITEM, item)));
  if (callee.type === 'MemberExpression' && KEEPS_ARGUMENT.test(method) && from === undefined) {
    intoContainer(flow, callee.object, { ...trail, held: under(ITEM, held) });
  }
}

/** `Object.assign(settings, { max: 1 })` leaves the other members alone. */
function assignedKeys(name: string, [, ...sources]: Syntax[]): string[] {
  if (name !== 'Object.assign') return [ANY];
  return sources.flatMap((source) =>
    source.type === 'ObjectExpression' ? source.properties.map((member) => keyIn(member) ?? ANY) : [ANY],
  );
}

function writeDeep(flow: Flow, trail: Trail, isDeep: boolean): void {
  if (!flow.isNew(trail.script, trail.held, `written ${isDeep} ${trail.isPast}`)) return;
  flow.write(ANY, trail);
  if (isDeep) for (const member of holding(trail, step(trail.held, ANY))) writeDeep(flow, member, true);
}
