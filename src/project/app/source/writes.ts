import type { Node } from 'oxc-parser';
import { eachChild, nameOf, rootOf } from '../../../loader/compiler/syntax.js';

/** A place that changes a variable, or one `key` of the object in it. */
export interface Write {
  variable: string;
  key?: string;
  node: Node;
}

const found = new WeakMap<Node, Write[]>();

/** Every write below a node. It goes by names, so a variable that hides another counts against that too. */
export function writesIn(root: Node): Write[] {
  if (found.has(root)) return found.get(root)!;
  const writes: Write[] = [];
  const visit = (node: Node) => {
    const target = targetOf(node);
    if (target) writes.push({ variable: rootOf(target), key: firstKey(target), node });
    eachChild(node, visit);
  };
  visit(root);
  found.set(root, writes);
  return writes;
}

function targetOf(node: Node): Node | undefined {
  if (node.type === 'AssignmentExpression') return node.left;
  if (node.type === 'UpdateExpression' || (node.type === 'UnaryExpression' && node.operator === 'delete'))
    return node.argument;
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const { object, property } = node.callee;
  if (nameOf(object) === 'Object' && nameOf(property) === 'assign') return node.arguments[0];
  return /^(push|unshift|splice|pop|shift)$/.test(nameOf(property)) ? object : undefined;
}

function firstKey(target: Node): string | undefined {
  if (target.type !== 'MemberExpression') return undefined;
  if (target.object.type === 'MemberExpression') return firstKey(target.object);
  return target.computed && target.property.type !== 'Literal' ? undefined : nameOf(target.property);
}
