import { completes, reachable } from '../../expression/flow.js';
import { isNode, namesOf, operandsOf, type Node, type Tree } from '../../expression/tree.js';
import { indent } from '../literals.js';
import { atLevel, Level } from './code.js';
import { usage, type FunctionContext } from './context.js';
import { argument, expression, test } from './expressions.js';
import { withoutUnusedParameters } from './parameters.js';
import { declarations, isGuarded, pattern, unread } from './patterns.js';

export function arrow(outer: FunctionContext, fn: Node): string {
  const { context, signature, opening } = open(outer, withoutUnusedParameters(fn));
  const [only] = reachable(fn[2]);
  if (opening.length > 0 || !isNode(only, 'return')) return `${signature} => ${block(context, fn[2], opening)}`;
  const result = argument(context, only[1]);
  if (result.startsWith('{')) return `${signature} => (${result})`;
  const isLong = result.split('\n')[0]!.length > 60 || /^.*[^{([]\n/.test(result);
  return `${signature} =>${isLong ? `\n${indent(result)}` : ` ${result}`}`;
}

export function signatureAndBody(outer: FunctionContext, fn: Node, hasThis = false): string {
  // A helper keeps its parameters, since the compiler counts the arguments of each call.
  const { context, signature, opening } = open(outer, hasThis ? withoutUnusedParameters(fn) : fn, hasThis);
  return `${signature} ${block(context, fn[2], opening)}`;
}

/** A function's signature, and the statements that must come before its own. */
function open(outer: FunctionContext, [, list, body]: Node, hasThis = false) {
  const context = outer.inner();
  const type = context.looseType;
  const users = [list, body];
  const opening = context.mayRecurse ? [`${context.helper('step').text};`] : [];
  const trees = operandsOf(list);
  const isLowered = isGuarded(list);
  const standIns = isLowered ? trees.map(() => context.fresh('_argument')) : [];

  const parameters = trees.map((tree, index) => {
    const dots = isNode(tree, '...') ? '...' : '';
    if (tree === null) return `${context.fresh('_skipped')}: ${type}`;
    if (isLowered) {
      opening.push(...declarations(context, dots ? (tree as Node)[1] : tree, standIns[index]!, users));
      return `${dots}${standIns[index]}: ${type}`;
    }
    const fallback = isNode(tree, 'default') ? ` = ${argument(context, tree[2])}` : '';
    const target = isNode(tree, 'default', '...') ? tree[1] : tree;
    const text = `${dots}${pattern(context, target, users)}: ${type}${fallback}`;
    opening.push(...unread(context, target, users, true));
    return text;
  });
  const signature = `(${[...(hasThis ? [`this: ${type}`] : []), ...parameters].join(', ')}): ${type}`;
  return { context, signature, opening };
}

function block(outer: FunctionContext, tree: Tree | undefined, opening: string[] = [], closing: string[] = []): string {
  const context = outer.inner();
  const trees = reachable(tree);
  const lines = trees.flatMap((inner, index) => statement(context, inner, trees.slice(index)));
  const all = [...opening, ...lines, ...closing];
  return all.length > 0 ? `{\n${indent(all.join('\n'))}\n}` : '{}';
}

/** `users` holds the statement and those after it in its block. */
function statement(context: FunctionContext, tree: Tree, users: Tree[]): string[] {
  if (!isNode(tree)) return [];
  const [operation, first, second, third] = tree;
  switch (operation) {
    case 'let':
      return variable(context, tree, users);
    case 'return':
      return [`return ${expression(context, first).text};`];
    case 'throw':
      return [`throw ${expression(context, first).text};`];
    case 'break':
    case 'continue':
      return [`${operation};`];
    case 'if':
      return [branch(context, tree)];
    case 'for':
      return [countingLoop(context.inner(), tree)];
    case 'of':
      return [eachLoop(context.inner(), tree)];
    case 'switch':
      return [choice(context, tree)];
    case 'try': {
      const inner = context.inner();
      const error = inner.declare(second as string);
      const handler = block(inner, third, [`${context.helper('rethrowUndecided', error).text};`]);
      return [`try ${block(context, first)} catch (${error}: ${context.looseType}) ${handler}`];
    }
    default: {
      const { text } = expression(context, tree);
      return [/^[{"]/.test(text) ? `(${text});` : `${text};`];
    }
  }
}

function variable(context: FunctionContext, [, target, value]: Node, users: Tree[]): string[] {
  if (typeof target !== 'string' || (value !== undefined && !isNode(value, 'fn'))) {
    return declarations(context, target, argument(context, value), users);
  }
  // Declared before its value is printed, since a function may call itself.
  const name = pattern(context, target, users);
  const keyword = value === undefined || usage(target, users).isWritten ? 'let' : 'const';
  const initialiser = value === undefined ? '' : ` = ${argument(context, value)}`;
  return [`${keyword} ${name}: ${context.looseType}${initialiser};`, ...unread(context, target, users)];
}

function branch(context: FunctionContext, [, condition, yes, no]: Node): string {
  const head = `if (${test(context, condition).text})`;
  const body = block(context, yes);
  const [, exit] = /^\{\n {2}((?:return|throw|break|continue)\b.*)\n\}$/.exec(body) ?? [];
  if (no === undefined) return exit && head.length + exit.length < 100 ? `${head} ${exit}` : `${head} ${body}`;
  const [only, ...others] = reachable(no);
  return `${head} ${body} else ${isNode(only, 'if') && others.length === 0 ? branch(context, only) : block(context, no)}`;
}

function countingLoop(context: FunctionContext, node: Node): string {
  const [, condition, update, body, ...counters] = node;
  const opening = [`${context.helper('step').text};`];
  const starts = (counters as Node[]).map(([, name, value]) => {
    const start = argument(context, value);
    const text = `${pattern(context, name, [node])}: ${context.looseType} = ${start}`;
    opening.push(...unread(context, name, [node]));
    return text;
  });
  const head = test(context, condition).text;
  if (starts.length === 0 && update === null) return `while (${head}) ${block(context, body, opening)}`;
  const next = update === null ? '' : ` ${expression(context, update).text}`;
  // A bare `in` among the counters would start a for-in loop.
  const start = starts.map((text) => text.replace(/ = (.* in .*)$/s, ' = ($1)')).join(', ');
  return `for (${start && `let ${start}`}; ${head};${next}) ${block(context, body, opening)}`;
}

function eachLoop(context: FunctionContext, [, target, source, body]: Node): string {
  const items = atLevel(context.loosen(expression(context, source)), Level.assignment);
  const opening = [`${context.helper('step').text};`];
  const users = [target, body];
  const isPlain = typeof target === 'string' || !isGuarded(target);
  const name = isPlain ? pattern(context, target, users) : context.fresh('item');
  opening.push(...(isPlain ? unread(context, target, users, true) : declarations(context, target, name, users)));
  const keyword = namesOf(target).some((variable) => usage(variable, users).isWritten) ? 'let' : 'const';
  return `for (${keyword} ${name} of ${items}) ${block(context, body, opening)}`;
}

function choice(context: FunctionContext, [, subject, otherwise, ...cases]: Node): string {
  const body = (tree: Tree | undefined) => block(context, tree, [], completes(tree) ? ['break;'] : []);
  const head = context.loosen(expression(context, subject)).text;
  const clauses = (cases as Node[]).map(([, tree, ...tests]) => {
    const labels = tests.map((value) => `case ${argument(context, value)}:`);
    return `${labels.join('\n')} ${body(tree)}`;
  });
  if (reachable(otherwise).length > 0) clauses.push(`default: ${body(otherwise)}`);
  return `switch (${head}) {\n${indent(clauses.join('\n'))}\n}`;
}
