// What a page needs of trees before it has the evaluator. `tree.ts` has the rest.
import type { Json } from '../schema/json.js';

/** A JSON primitive stands for itself. Anything else is a `Node`. */
export type Tree = Json;

/** An operation and its operands, as `grammar.ts` lists them. */
export type Node = [operation: string, ...operands: Tree[]];

export function isNode(tree: Tree | undefined, ...operations: string[]): tree is Node {
  return Array.isArray(tree) && (operations.length === 0 || operations.includes(tree[0] as string));
}

/** Every node in a tree, outermost first. */
export function nodesOf(tree: Tree | undefined, found: Node[] = []): Node[] {
  if (!isNode(tree)) return found;
  found.push(tree);
  if (tree[0] !== 'value') for (const operand of tree) nodesOf(operand, found);
  return found;
}

/** The built-in rules' tests that a function calls. */
export function checksUsed(lifted: Tree): string[] {
  return [...new Set(nodesOf(lifted).flatMap(([operation, name]) => (operation === 'check' ? [name as string] : [])))];
}
