import { isNode, partsOf, type Node, type Tree } from '../../expression/tree.js';
import { isPlainObject } from '../../schema/json.js';
import { decodeData } from '../../schema/value.js';
import { isObject } from '../closure/known.js';
import { encodeValue } from '../encode-value.js';
import { itemsOf, MemberReads } from './member-reads.js';

/** Drops what a function never reads from the records in its lists and tables, as in `USERS.some((u) => u.name)`. */
export function dropUnreadMembers(lifted: Tree): void {
  const { main, helpers } = functionsOf(lifted);
  const definitions = [...partsOf(lifted).definitions].filter(([, [kind]]) => kind === 'value');
  const constants = new Map(definitions.map(([name, [, value]]) => [name, decodeData(value!)]));
  if (![...constants.values()].some((value) => isObject(value) && itemsOf(value).some(isObject))) return;

  const reads = new MemberReads(main, helpers, constants);
  const prune = (value: unknown): void => {
    if (isPlainObject(value)) for (const key of Object.keys(value)) if (!reads.isRead(value, key)) delete value[key];
    if (isObject(value)) itemsOf(value).forEach(prune);
  };
  for (const [name, definition] of definitions) {
    prune(constants.get(name));
    definition[1] = encodeValue(constants.get(name), { ordered: true });
  }
}

/** A lifted function and its helpers, with optional chains written as plain ones, which is how analyses read them. */
export function functionsOf(lifted: Tree): { main: Node; helpers: Map<string, Node> } {
  const { main, definitions } = partsOf(withoutChains(lifted));
  return { main, helpers: new Map([...definitions].filter(([, [kind]]) => kind === 'fn')) };
}

function withoutChains(tree: Tree): Tree {
  if (!isNode(tree) || tree[0] === 'value') return tree;
  const node = tree.map(withoutChains) as Node;
  if (node[0] !== '?.') return node;
  return (node.slice(2) as Node[]).reduce((subject, [link, , ...rest]) => [link, subject, ...rest], node[1]!);
}
