import { isNode, nodesOf, operandsOf, partsOf, type Node, type Tree } from '../../expression/tree.js';
import { usage } from './context.js';

/** What a transform or a rule is handed as plain data. Any other member may be a getter, which has to run. */
const HANDED = /^(value|key|obj|type|options|object|property|targetName|constraints)$/;

/** A function without the parameters that it names and never uses, of which linters warn. */
export function withoutUnusedParameters([operation, list, body]: Node): Node {
  const isUnused = (tree: Tree | undefined) =>
    typeof tree === 'string' && !Object.values(usage(tree, [list, body])).includes(true);
  const isNeeded = (entry: Tree) => !(isNode(entry, ':') && HANDED.test(entry[1] as string) && isUnused(entry[2]));

  const parameters = operandsOf(list).map((tree): Tree => {
    // A rest holds whatever the pattern does not name.
    const canShrink = isNode(tree, '{}') && !isNode(tree.at(-1), '...');
    return canShrink ? ['{}', ...operandsOf(tree).filter(isNeeded)] : tree;
  });
  while (parameters.at(-1) === null || isUnused(parameters.at(-1))) parameters.pop();
  return [operation, [(list as Node)[0], ...parameters], body!];
}

/** How many of its arguments a function can read. */
export function arityOf(lifted: Tree): number {
  const parameters = operandsOf(withoutUnusedParameters(partsOf(lifted).main)[1]);
  return isNode(parameters.at(-1), '...') ? Infinity : parameters.length;
}

/** Whether a transform reads nothing of its argument but `value`, so that it cannot reach the input. */
export function readsOnlyValue(lifted: Tree): boolean {
  const [, list, body] = withoutUnusedParameters(partsOf(lifted).main);
  const [first = ['{}']] = operandsOf(list);
  if (isNode(first, '{}')) return operandsOf(first).every((entry) => isNode(entry, ':') && entry[1] === 'value');
  if (typeof first !== 'string') return false;
  const nodes = [list, body].flatMap((tree) => nodesOf(tree));
  const isArgument = (tree: Tree | undefined) => isNode(tree, 'var') && tree[1] === first;
  const reads = nodes.filter(
    ([operation, subject, key]) => operation === 'get' && isArgument(subject) && key === 'value',
  );
  return reads.length === nodes.filter(isArgument).length;
}
