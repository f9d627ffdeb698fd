import { isNode, nodesOf, type Node, type Tree } from '../../expression/tree.js';
import { NotPortable } from '../not-portable.js';
import { copiesIn } from './contents.js';
import { functionsOf } from './functions-of.js';
import { LOOKS_UP, MemberReads } from './member-reads.js';
import { mayReturnShared } from './purity.js';

/** What a function or a rule does with the server's objects, of which the browser has copies. */
export interface ObjectUse {
  /** Whether it can read this member. */
  reads(object: object, key: string): boolean;
  /** The objects that it may return or store. */
  handsOut: object[];
  /** The objects that it may compare with a value by identity. */
  compares: object[];
  /** It may compare two values by identity, wherever they come from. */
  comparesValues: boolean;
}

export interface LiveObjects {
  /** The function's constants, by their names in the tree. */
  constants: Map<string, unknown>;
  /** The objects that hold functions, which the tree builds anew at each use. */
  tables: object[];
  /** What is known of its arguments. */
  given: unknown[];
}

/** Throws `NotPortable` where the function could tell the browser's copies of an object from each other. */
export function objectUseOf(lifted: Tree, { constants, tables, given }: LiveObjects): ObjectUse {
  const { main, helpers } = functionsOf(lifted);
  const reads = new MemberReads(main, helpers, constants, given);
  const nodes = [main, ...helpers.values()].flatMap((fn) => nodesOf(fn));
  const comparesValues = nodes.some(comparesByIdentity);
  const unfollowed = [...reads.whole, ...copiesIn(tables).keys()];
  const comparedUnseen = unfollowed.filter((object) => comparesValues || reads.compared.has(object));

  const copies = copiesIn([...constants.values(), ...tables, ...given]);
  if ([...reads.comparedWithCaptured, ...comparedUnseen].some((object) => copies.get(object)! > 1)) {
    throw new NotPortable('compares objects that it reaches in two ways, of which the browser would have two copies');
  }

  const stores = nodes.some(([operation, name]) => operation === 'set' || name === 'Object.assign');
  return {
    reads: (object, key) => reads.isRead(object, key),
    handsOut: unfollowed.length > 0 && (stores || mayReturnShared(lifted)) ? unfollowed : [],
    compares: [...reads.compared, ...comparedUnseen],
    comparesValues,
  };
}

/** A literal, and the result of an operator, is never an object. */
const mayBeObject = (tree: Tree | undefined) =>
  isNode(tree, 'value')
    ? typeof tree[1] === 'object'
    : isNode(tree, 'var', 'ref', 'this', 'get', 'call', 'invoke', 'builtin', '?:', '&&', '||', '??', ',', '=');

/** A search in a constant is left out: `MemberReads` knows just what that compares. */
function comparesByIdentity([operation, first, second, ...others]: Node): boolean {
  if (/^[=!]==?$/.test(operation)) return mayBeObject(first) && mayBeObject(second);
  if (operation === 'case') return [second, ...others].some(mayBeObject);
  if (operation === 'invoke') return LOOKS_UP.test(second as string) && !isNode(first, 'ref') && mayBeObject(others[0]);
  if (operation === 'check')
    return /^(equals|notEquals|is(Not)?In|array((Not)?Contains|Unique))$/.test(first as string);
  return (
    (operation === 'new' && /^(Set|Map)$/.test(first as string)) || (operation === 'builtin' && first === 'Object.is')
  );
}
