// A lifted function may change only what is its own: other rules read its arguments, and its constants are shared.
import { isNode, nodesOf, partsOf, type Node, type Tree } from '../../expression/tree.js';
import { NotPortable } from '../not-portable.js';
import { functionsOf } from './functions-of.js';
import { Ownership, targetOf } from './ownership.js';

export function assertPure(lifted: Tree, ownsArguments = false): void {
  const { definitions } = partsOf(lifted);
  const { main, helpers } = functionsOf(lifted);
  const functions = [main, ...helpers.values()];
  const ownership = new Ownership(functions, helpers, ownsArguments);

  for (const home of functions) {
    for (const node of nodesOf(home)) {
      assertNoCursor(node, definitions);
      const target = targetOf(node);
      if (target === undefined || ownership.isOwn(home, target, 0)) continue;
      const shared = nodesOf(target).find(([operation, name]) => operation === 'ref' && !helpers.has(name as string));
      const name = shared && definitions.get(shared[1] as string)![2];
      throw new NotPortable(name ? `changes ${name}, which outlives the call` : 'changes a value that it is given');
    }
  }
}

/** Whether a function that owns its arguments may return a captured object, or something that holds one. */
export function mayReturnShared(lifted: Tree): boolean {
  const { main, helpers } = functionsOf(lifted);
  return !new Ownership([main, ...helpers.values()], helpers, true).returnsOwn(main, main, Infinity);
}

/** A shared regular expression with the flag `g` or `y` remembers where its last match ended. */
function assertNoCursor([operation, receiver, method]: Node, definitions: Map<string, Node>): void {
  const isSearch = operation === 'invoke' && (method === 'test' || method === 'exec');
  if (operation !== 'ref' && (!isSearch || isNode(receiver, 'value', 'new'))) return;
  for (const [name, [kind, value, source]] of definitions) {
    const isMeant = isSearch ? !isNode(receiver, 'ref') || receiver[1] === name : receiver === name;
    const flagged = isSearch ? /"flags":"\w*[gy]/ : /"flags":"\w*y/;
    if (kind === 'value' && isMeant && flagged.test(JSON.stringify(value))) {
      throw new NotPortable(`searches with ${source}, whose g or y flag makes it remember earlier calls`);
    }
  }
}
