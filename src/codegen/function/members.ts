import { METHODS } from '../../expression/methods.js';
import { isNode, type Node, type Tree } from '../../expression/tree.js';
import { isIdentifierName, quote } from '../literals.js';
import { atLevel, code, evident, Level, type Code } from './code.js';
import { printArguments, type FunctionContext } from './context.js';
import { argument, argumentsOf, expression } from './expressions.js';

/** What newer engines than the oldest supported one add, so that every engine prints the same bytes. */
const NEWER = new Set(
  (
    'union intersection difference symmetricDifference isSubsetOf isSupersetOf isDisjointFrom getOrInsert ' +
    'getOrInsertComputed toTemporalInstant drop take toArray isWellFormed toWellFormed unicodeSets'
  ).split(' '),
);

const BUILT_INS: object[] = [
  ...[String, Number, Array, Date, RegExp, Map, Set, Function, URLSearchParams].map((type) => type.prototype),
  String,
  Number,
];

/** Whether reading this member of something might give a built-in function, so that it needs a guard. */
export function needsGuard(name: string): boolean {
  const isMethod = (holder: object) => typeof Object.getOwnPropertyDescriptor(holder, name)?.value === 'function';
  return name in {} || /^(stack|caller|arguments|next)$/.test(name) || NEWER.has(name) || BUILT_INS.some(isMethod);
}

/** Whether a link is written as JavaScript has it, with no helper around its subject. */
function isPlain([operation, , key]: Node): boolean {
  if (operation === 'call') return true;
  if (typeof key !== 'string') return typeof key === 'number';
  return !needsGuard(key) || (operation === 'invoke' && METHODS.has(key));
}

/** A member read or a call. `dot` is `?.` at the start of an optional chain. */
export function link(context: FunctionContext, subject: Code, node: Node, dot = '.'): Code {
  const [operation, , key, ...items] = node;
  if (!isPlain(node)) {
    const helper = { get: 'readMember', peek: 'peekMember', invoke: 'callMethod' }[operation]!;
    const args = [atLevel(subject, Level.assignment), argument(context, key), ...argumentsOf(context, items)];
    return context.helper(helper, ...args);
  }
  const type = dot === '.' ? knownResult(subject, node) : undefined;
  const receiver = atLevel(type ? subject : context.loosen(subject), Level.member);
  const opener = dot === '.' ? '' : dot;
  if (operation === 'call') return code(receiver + opener + printArguments(argumentsOf(context, node.slice(2))));

  const isName = typeof key === 'string' && isIdentifierName(key);
  const member = isName ? dot + key : `${opener}[${typeof key === 'string' ? quote(key) : key}]`;
  const args = operation === 'invoke' ? printArguments(argumentsOf(context, items)) : '';
  return code(receiver + member + args, type);
}

/** The type of a few common uses that TypeScript takes as they are, so that they need no loosening. */
function knownResult({ type }: Code, [operation, , key, ...items]: Node): Code['type'] | undefined {
  if (operation === 'get') return type === 'string' && key === 'length' ? 'number' : undefined;
  if (operation !== 'invoke') return undefined;
  if (items.length === 0) {
    if (type === 'string' && /^(trim|toLowerCase|toUpperCase)$/.test(key as string)) return 'string';
    return type === 'date' && /^get(Time|FullYear|Month|Date|Day)$/.test(key as string) ? 'number' : undefined;
  }
  const isSearch = (type === 'regex' && key === 'test') || (type === 'list' && key === 'includes');
  return isSearch && items.length === 1 && isVariable(items[0]) ? 'boolean' : undefined;
}

function isVariable(tree: Tree | undefined): boolean {
  return isNode(tree, 'get') ? typeof tree[2] === 'string' && isVariable(tree[1]) : isNode(tree, 'var');
}

export function optionalChain(context: FunctionContext, subject: Tree | undefined, links: Node[]): Code {
  const start = expression(context, subject);
  if (links.every(isPlain)) {
    // A chain goes on from another without parentheses, since both stop at a missing value.
    const first = isNode(subject, '?.') && start.level === Level.postfix ? code(start.text) : start;
    const { text } = links.reduce((inner, node, index) => link(context, inner, node, index ? '.' : '?.'), first);
    return code(text, 'any', Level.postfix);
  }
  if (isNode(subject, 'var')) {
    const { text } = links.reduce((value, node) => link(context, value, node), start);
    return evident(`${start.text} == null ? undefined : ${text}`, 'any', Level.assignment);
  }
  const inner = context.inner();
  const name = inner.fresh('found');
  const rest = links.reduce((value, node) => link(inner, value, node), code(name));
  const fn = `(${name}: ${context.looseType}) => (${name} == null ? undefined : ${rest.text})`;
  return code(`(${fn})(${atLevel(start, Level.assignment)})`);
}
