import { isNode, nodesOf, type Node, type Tree } from '../../expression/tree.js';
import type { Syntax, SyntaxOf } from '../source/syntax.js';
import { expression } from './expressions.js';
import { resolve, settledKey } from './resolve.js';
import type { Translation } from './translation.js';

type Link = SyntaxOf<'MemberExpression' | 'CallExpression'>;

/** Translates the inside of an optional chain. */
export function chain(t: Translation, end: Syntax): Tree {
  const optional: Link[] = [];
  for (let link = end; link.type === 'MemberExpression' || link.type === 'CallExpression'; link = subjectOf(link)) {
    if (link.optional) optional.unshift(link);
  }

  function substituting(node: Syntax, tree: Tree, index: number): Tree {
    const before = t.substitutes.get(node);
    t.substitutes.set(node, tree);
    const rest = from(index + 1);
    if (before === undefined) t.substitutes.delete(node);
    else t.substitutes.set(node, before);
    return rest;
  }

  function from(index: number): Tree {
    const link = optional[index];
    if (!link) return expression(t, end);
    const subject = subjectOf(link);
    const known = resolve(t, subject);
    if (known) return known.value == null ? ['undefined'] : from(index + 1);

    const method = link.type === 'CallExpression' && subject.type === 'MemberExpression' && settledKey(t, subject);
    if (method && !/^\d+$/.test(method)) {
      return t.hold(expression(t, subject.object), (object) =>
        unlessMissing(['peek', object, method], substituting(subject.object, object, index)),
      );
    }
    const start = expression(t, subject, link.type === 'MemberExpression' && settledKey(t, link) === undefined);
    const hole: Node = ['var', '?'];
    const rest = substituting(subject, hole, index);
    const linked = nodesOf(rest).filter((node) => node === hole).length === 1 && attach(start, rest, hole);
    if (linked) return linked;
    return t.hold(start, (held) => {
      hole.splice(0, 2, ...(isNode(held) ? held : ['value', held]));
      return unlessMissing(held, rest);
    });
  }
  return from(0);
}

function subjectOf(link: Link): Syntax {
  return link.type === 'MemberExpression' ? link.object : link.callee;
}

function unlessMissing(subject: Tree, rest: Tree): Tree {
  return ['?:', ['==', subject, null], ['undefined'], rest];
}

/** Makes `rest` the links of a chain from `start`, if it is nothing but links that lead down to `hole`. */
function attach(start: Tree, rest: Tree, hole: Node): Tree | undefined {
  if (rest === hole) return start;
  if (isNode(rest, '?.')) {
    const subject = attach(start, rest[1]!, hole);
    return subject === undefined ? undefined : ['?.', subject, ...rest.slice(2)];
  }
  const links: Tree[] = [];
  let tree: Tree = rest;
  for (; isNode(tree, 'get', 'invoke', 'call'); tree = tree[1]!) links.unshift([tree[0], null, ...tree.slice(2)]);
  return tree === hole ? ['?.', start, ...links] : undefined;
}
