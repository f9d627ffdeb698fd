import type { Json } from '../schema/json.js';

/** A JSON primitive stands for itself. Anything else is a `Node`. */
export type Tree = Json;

/** An operation and its operands, as `grammar.ts` lists them. */
export type Node = [operation: string, ...operands: Tree[]];

export function isNode(tree: Tree | undefined, ...operations: string[]): tree is Node {
  return Array.isArray(tree) && (operations.length === 0 || operations.includes(tree[0] as string));
}

export function operandsOf(tree: Tree | undefined): Tree[] {
  return (tree as Node).slice(1);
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

/** A lifted function's own `fn` node, and the helpers and constants that it refers to. */
export function partsOf(lifted: Tree): { main: Node; definitions: Map<string, Node> } {
  const [main, ...entries] = (isNode(lifted, 'define') ? operandsOf(lifted) : [lifted]) as [Node, ...Node[]];
  return { main, definitions: new Map(entries.map(([, name, definition]) => [name as string, definition as Node])) };
}

/** The variables that a pattern declares. */
export function namesOf(pattern: Tree | undefined): string[] {
  if (!isNode(pattern)) return typeof pattern === 'string' ? [pattern] : [];
  if (pattern[0] === ':') return namesOf(pattern[2]);
  return pattern[0] === 'default' ? namesOf(pattern[1]) : operandsOf(pattern).flatMap(namesOf);
}
