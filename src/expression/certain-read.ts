// Follows a function along every path, to find a member of the model's instance that it cannot finish without.
import type { Lifted } from '../schema/document.js';
import { decodeData } from '../schema/value.js';
import { isNode, nodesOf, operandsOf, partsOf, type Node, type Tree } from './tree.js';

/** Stands for the instance among a function's arguments. `undefined` stands for whatever is not known. */
export const INSTANCE = Symbol('the instance');

/** What a piece of code certainly does: it reads this member, it may leave without, or it goes on to the next piece. */
type Outcome = string | typeof LEAVES | undefined;
const LEAVES = Symbol('may leave');
const MAX_CALL_DEPTH = 4;

/** One of the `wanted` members, if the function reads some of them whatever it is given, short of throwing first. */
export function certainRead(lifted: Lifted, args: unknown[], wanted: (name: string) => boolean): string | undefined {
  const { main, definitions } = partsOf(lifted);
  return call(main, args, 0);

  function call([, parameters, body]: Node, given: unknown[], depth: number): string | undefined {
    const variables = new Map<string, unknown>();
    const reassigned = new Set(nodesOf(body).flatMap((node) => (isNode(node, '=', '++', '--') ? [node[1]] : [])));
    const outcome = bind(parameters, given) ?? run(body);
    return outcome === LEAVES ? undefined : outcome;

    function valueOf(tree: Tree | undefined): unknown {
      if (!isNode(tree)) return tree;
      const [operation, first, second] = tree;
      if (operation === 'this') return INSTANCE;
      if (operation === 'var') return variables.get(first as string);
      if (operation === 'ref') return valueOf(definitions.get(first as string));
      if (operation === 'value') return decodeData(first!);
      if (operation === '?.') return valueOf(withoutChain(tree));
      return operation === 'get' ? memberOf(valueOf(first), valueOf(second)) : undefined;
    }

    function read(object: unknown, key: unknown): string | undefined {
      return object === INSTANCE && typeof key === 'string' && wanted(key) ? key : undefined;
    }

    function bind(pattern: Tree | undefined, value: unknown): Outcome {
      if (typeof pattern === 'string') variables.set(pattern, reassigned.has(pattern) ? undefined : value);
      if (isNode(pattern, 'default', '...')) return bind(pattern[1], pattern[0] === 'default' ? value : undefined);
      if (isNode(pattern, '[]'))
        return firstOf(operandsOf(pattern), (item, index) => bind(item, memberOf(value, index)));
      if (!isNode(pattern, '{}')) return undefined;
      return firstOf(operandsOf(pattern), (entry) =>
        isNode(entry, ':')
          ? (read(value, entry[1]) ?? bind(entry[2], memberOf(value, entry[1])))
          : bind(entry, undefined),
      );
    }

    function run(node: Tree | undefined): Outcome {
      if (!isNode(node) || ['fn', 'value'].includes(node[0])) return undefined;
      const [operation, first, second, third] = node;
      switch (operation) {
        case 'get':
        case 'invoke':
          return run(first) ?? read(valueOf(first), valueOf(second)) ?? firstOf(node.slice(2), run);
        case '?.':
          return run(withoutChain(node));
        case 'call': {
          const callee = isNode(first, 'ref') ? definitions.get(first[1] as string) : first;
          const items = node.slice(2);
          const canFollow =
            isNode(callee, 'fn') && depth < MAX_CALL_DEPTH && !items.some((item) => isNode(item, '...'));
          return (
            firstOf(operandsOf(node), run) ?? (canFollow ? call(callee, items.map(valueOf), depth + 1) : undefined)
          );
        }
        case '&&':
        case '||':
        case '??':
          return run(first);
        case '?:':
        case 'if':
          return run(first) ?? either(run(second), run(third));
        case 'let':
          return run(second) ?? bind(first, valueOf(second));
        case 'return':
        case 'throw':
          return run(first) ?? LEAVES;
        case 'switch':
        case 'for':
          return run(first) ?? mayLeave(node);
        case 'of':
          return run(second) ?? mayLeave(node);
        case 'try':
          return mayLeave(node);
        default:
          return firstOf(operandsOf(node), run);
      }
    }

    /** As much of an optional chain as is sure to run: its links too, where the subject is known to be there. */
    function withoutChain([, subject, ...links]: Node): Tree {
      const joined = (links as Node[]).reduce<Tree>((inner, [link, , ...rest]) => [link, inner, ...rest], subject!);
      // The comma keeps the subject's value from passing for the chain's.
      return (valueOf(subject) ?? null) === null ? [',', subject!, null] : joined;
    }
  }
}

function memberOf(object: unknown, key: unknown): unknown {
  const isKnown = typeof object === 'object' && object !== null && key !== undefined;
  return isKnown && Object.hasOwn(object, key as string) ? Reflect.get(object, key as string) : undefined;
}

function firstOf(trees: Tree[], outcomeOf: (tree: Tree, index: number) => Outcome): Outcome {
  for (const [index, tree] of trees.entries()) {
    const outcome = outcomeOf(tree, index);
    if (outcome !== undefined) return outcome;
  }
  return undefined;
}

function either(one: Outcome, other: Outcome): Outcome {
  if (one === LEAVES || other === LEAVES) return LEAVES;
  return other === undefined ? undefined : one;
}

const mayLeave = (node: Node): Outcome => (nodesOf(node).some((inner) => isNode(inner, 'return')) ? LEAVES : undefined);
