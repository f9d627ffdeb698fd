import { isNode, operandsOf, partsOf, type Tree } from '../../expression/tree.js';
import type { Callback } from '../../schema/document.js';
import { withoutUnusedParameters } from './parameters.js';

const VALUE: Tree = ['var', 'value'];
const TIDYING = /^(trim|trimStart|trimEnd|toLowerCase|toUpperCase)$/;

const isSame = (a: Tree | undefined, b: Tree) => JSON.stringify(a) === JSON.stringify(b);

const isTidied = (tree: Tree | undefined): boolean =>
  isNode(tree, 'invoke')
    ? tree.length === 3 && TIDYING.test(tree[2] as string) && isTidied(tree[1])
    : isSame(tree, VALUE);

/**
 * Whether a transform is `({ value }) => (typeof value === 'string' ? value.trim() : value)`, or the same with other
 * tidying. It can neither throw nor be the server's to decide, so it needs no guard around it.
 */
export function tidiesText(step: Callback): boolean {
  if (!('lifted' in step)) return false;
  const [, parameters, body] = withoutUnusedParameters(partsOf(step.lifted).main);
  const [first] = operandsOf(body);
  const result = isNode(first, 'return') ? first[1] : undefined;
  return (
    isSame(parameters, ['[]', ['{}', [':', 'value', 'value']]]) &&
    isNode(result, '?:') &&
    isSame(result[1], ['===', ['typeof', VALUE], 'string']) &&
    isTidied(result[2]) &&
    isSame(result[3], VALUE)
  );
}
