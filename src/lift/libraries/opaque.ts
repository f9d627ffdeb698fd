import { isNode, partsOf, type Node, type Tree } from '../../expression/tree.js';

/**
 * Rewrites each use of an import as `["library", ...arguments]`, for the analyses. They then take it for any operation
 * that they do not follow, which reads all that it is given and makes a new value: a library gets copies.
 */
export function withOpaqueLibraries(lifted: Tree): Tree {
  const { definitions } = partsOf(lifted);
  if (![...definitions.values()].some(([kind]) => kind === 'import')) return lifted;
  const isImport = (tree: Tree | undefined) =>
    isNode(tree, 'ref') && isNode(definitions.get(tree[1] as string), 'import');

  function rewrite(tree: Tree): Tree {
    if (!isNode(tree) || tree[0] === 'value') return tree;
    if (isImport(tree)) return ['library'];
    const isCall = /^(call|invoke)$/.test(tree[0]) && isImport(tree[1]);
    return (isCall ? (['library', ...tree.slice(2)] as Node) : tree).map(rewrite);
  }
  return rewrite(lifted);
}
