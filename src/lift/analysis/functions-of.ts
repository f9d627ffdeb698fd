import { isNode, partsOf, type Node, type Tree } from '../../expression/tree.js';
import { withOpaqueLibraries } from '../libraries/opaque.js';

/** A lifted function and its helpers, with optional chains written as plain ones, which is how analyses read them. */
export function functionsOf(lifted: Tree): { main: Node; helpers: Map<string, Node> } {
  const { main, definitions } = partsOf(withOpaqueLibraries(withoutChains(lifted)));
  return { main, helpers: new Map([...definitions].filter(([, [kind]]) => kind === 'fn')) };
}

function withoutChains(tree: Tree): Tree {
  if (!isNode(tree) || tree[0] === 'value') return tree;
  const node = tree.map(withoutChains) as Node;
  if (node[0] !== '?.') return node;
  return (node.slice(2) as Node[]).reduce((subject, [link, , ...rest]) => [link, subject, ...rest], node[1]!);
}
