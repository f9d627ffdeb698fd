import { isNode, type Node, type Tree } from './nodes.js';

export * from './nodes.js';

export function operandsOf(tree: Tree | undefined): Tree[] {
  return (tree as Node).slice(1);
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
