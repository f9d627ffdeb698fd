import { isNode, operandsOf, type Node, type Tree } from './tree.js';

/** False where the statement after this one can never run. Every loop is taken to end. */
export function completes(tree: Tree | undefined): boolean {
  if (!isNode(tree)) return true;
  switch (tree[0]) {
    case 'return':
    case 'throw':
    case 'break':
    case 'continue':
      return false;
    case 'block':
      return operandsOf(tree).every(completes);
    case 'if':
      return completes(tree[2]) || completes(tree[3]);
    case 'try':
      return completes(tree[1]) || completes(tree[3]);
    case 'switch': {
      const bodies = [tree[2], ...(tree.slice(3) as Node[]).map(([, body]) => body)];
      return bodies.some((body) => completes(body) || breaks(body));
    }
    default:
      return true;
  }
}

/** The statements of a block, up to the first that does not complete. */
export function reachable(block: Tree | undefined): Tree[] {
  const statements = operandsOf(block);
  const last = statements.findIndex((statement) => !completes(statement));
  return last < 0 ? statements : statements.slice(0, last + 1);
}

function breaks(tree: Tree | undefined): boolean {
  if (isNode(tree, 'block')) return reachable(tree).some(breaks);
  return isNode(tree, 'break') || (isNode(tree, 'if', 'try') && tree.some(breaks));
}
