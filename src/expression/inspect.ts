import type { Lifted } from '../schema/document.js';
import { visitValue, type Value, type ValueVisitor } from '../schema/value.js';
import { toFunction } from './evaluate.js';
import { checksUsed, isNode, namesOf, nodesOf, operandsOf, partsOf, type Node, type Tree } from './tree.js';

/** Operations whose first operand names a variable, a definition or a global. */
const NAMING = ['var', 'ref', 'global', 'check', '++', '--', '=', 'builtin', 'new'];

const stringsIn: ValueVisitor<string[]> = {
  primitive: (value) => (typeof value === 'string' ? [value] : []),
  date: () => [],
  regex: () => [],
  array: (items) => items.flat(),
  set: (items) => items.flat(),
  map: (entries) => entries.flat(2),
  object: (entries) => entries.flat(2),
  function: () => [],
};

/** Every text that the function could use as a member's name: members, keys, methods, literals and captured strings. */
export function mentionedNames(lifted: Lifted): string[] {
  const mentions = (tree: Tree | undefined, isPattern = false): string[] => {
    if (!isNode(tree)) return typeof tree === 'string' && !isPattern ? [tree] : [];
    const [operation, first, ...others] = tree;
    if (operation === 'import') return [];
    if (operation === 'value') return visitValue(first!, stringsIn);
    if (operation === 'define')
      return [first, ...others.map((entry) => (entry as Node)[2])].flatMap((part) => mentions(part));
    if (isPattern && operation === ':') return [first as string, ...mentions(others[0], true)];
    if (['fn', 'let', 'of', 'default'].includes(operation)) {
      return [...mentions(first, true), ...others.flatMap((operand) => mentions(operand))];
    }
    if (operation === 'instanceof') return mentions(first);
    if (operation === 'try') return [...mentions(first), ...mentions(others[1])];
    return (NAMING.includes(operation) ? others : operandsOf(tree)).flatMap((operand) => mentions(operand, isPattern));
  };
  return [...new Set(mentions(lifted))];
}

/** What the function took from the code around it, each under the name that the source gives it. */
export function capturedValues(lifted: Lifted): { name: string; value: Value }[] {
  const captures = nodesOf(lifted).filter((node) => node[0] === 'value' && node.length === 3);
  const distinct = new Map(captures.map((node) => [JSON.stringify(node), node]));
  return Array.from(distinct.values(), ([, value, name]) => ({ name: name as string, value: value! }));
}

/** False only where the function certainly never reads that parameter, or that member of it. */
export function readsParameter(lifted: Lifted, index: number, member?: string): boolean {
  const { main } = partsOf(lifted);
  const parameters = operandsOf(main[1]);
  const last = parameters.at(-1);
  if (isNode(last, '...') && index >= parameters.length - 1) return reads(last[1], undefined);
  return reads(parameters[index], member);

  function reads(pattern: Tree | undefined, key: string | undefined): boolean {
    if (isNode(pattern, 'default')) return key === undefined || reads(pattern[1], key);
    if (isNode(pattern, '{}') && key !== undefined) {
      return (operandsOf(pattern) as Node[]).some(([kind, name]) => kind === '...' || name === key);
    }
    if (typeof pattern !== 'string') return isNode(pattern);

    const isUse = (tree: Tree | undefined) => isNode(tree, 'var', '++', '--') && tree[1] === pattern;
    const readsAnother = ([operation, subject, operand]: Node) => {
      const name = operation === 'get' ? operand : operation === '?.' && isNode(operand, 'get') ? operand[2] : null;
      return key !== undefined && isUse(subject) && typeof name === 'string' && name !== key;
    };
    const nodes = nodesOf(main);
    return nodes.filter(isUse).length > nodes.filter(readsAnother).length;
  }
}

/** The string that the function always returns, if it depends on no parameter, no instance and not on the clock. */
export function constantText(lifted: Lifted): string | undefined {
  const { main } = partsOf(lifted);
  const parameters = namesOf(main[1]);
  const varies = ([operation, name]: Node) =>
    operation === 'this' ||
    operation === 'import' ||
    (['new', 'builtin', 'global'].includes(operation) && String(name).startsWith('Date'));
  const isParameter = (node: Node) => isNode(node, 'var', '++', '--') && parameters.includes(node[1] as string);
  if (nodesOf(lifted).some(varies) || nodesOf(main).some(isParameter) || checksUsed(lifted).length > 0)
    return undefined;
  // A date prints in the time zone of the machine.
  if (JSON.stringify(lifted).includes('"$date"')) return undefined;
  try {
    const text = toFunction(lifted, () => () => undefined)(...operandsOf(main[1]).map(() => ({})));
    return typeof text === 'string' ? text : undefined;
  } catch {
    return undefined;
  }
}
