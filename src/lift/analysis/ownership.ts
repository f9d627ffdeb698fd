import { MUTATORS } from '../../expression/methods.js';
import { isNode, nodesOf, operandsOf, type Node, type Tree } from '../../expression/tree.js';

/** Answers whether a value, or what lies `depth` members below it, is the function's own to change. */
type Source = (depth: number) => boolean;

/** Below this, all depths count as one, so that following a recursive function ends. */
const MAX_DEPTH = 4;

const COPIES = /^(map|filter|slice|concat|flat|flatMap|splice|toSorted|toReversed|toSpliced|with)$/;

/** The object that an operation changes. */
export function targetOf([operation, first, second]: Node): Tree | undefined {
  if (operation === 'builtin') return first === 'Object.assign' ? second : undefined;
  const isWrite =
    operation === 'set' || operation === 'delete' || (operation === 'invoke' && MUTATORS.has(second as string));
  return isWrite ? first : undefined;
}

/** Traces where values come from. Variables of one name in one function count as one, which errs towards "given". */
export class Ownership {
  private readonly sources = new Map<Node, Map<string, Source[]>>();
  private readonly open = new Set<string>();

  constructor(
    private readonly functions: Node[],
    private readonly helpers: Map<string, Node>,
    private readonly ownsArguments: boolean,
  ) {}

  isOwn(home: Node, tree: Tree | undefined, depth: number): boolean {
    if (!isNode(tree)) return true;
    const own = (inner: Tree | undefined, at = depth) => this.isOwn(home, inner, at);
    const [operation, first, second, ...others] = tree;
    switch (operation) {
      case 'var':
        return this.once(`${this.functions.indexOf(home)} ${first}`, depth, (at) =>
          (this.sourcesIn(home).get(first as string) ?? []).every((source) => source(at)),
        );
      case 'ref':
        return false;
      case 'this':
        return depth === 0;
      case 'get':
        return own(first, depth + 1);
      case '[]':
      case '{}':
        return depth === 0 || operandsOf(tree).every((item) => own(item, depth - 1));
      case '...':
        return own(first, depth + 1);
      case '&&':
      case '||':
      case '??':
        return own(first) && own(second);
      case '?:':
        return own(second) && own(others[0]);
      case ':':
      case ',':
      case '=':
      case 'set':
        return own(tree.at(-1));
      case 'builtin':
        if (first === 'Object.assign') return own(second) && (depth === 0 || others.every((other) => own(other)));
        return depth === 0 || first === 'JSON.parse' || own(second);
      case 'new':
        return depth === 0 || own(second);
      case 'call': {
        const helper = isNode(first, 'ref') && this.helpers.get(first[1] as string);
        if (helper) return this.once(first[1] as string, depth, (at) => this.returnsOwn(helper, helper, at));
        return isNode(first, 'fn') && this.returnsOwn(home, first, depth);
      }
      case 'invoke':
        if (/^(split|match|exec)$/.test(second as string)) return true;
        if (COPIES.test(second as string)) {
          if (depth === 0) return true;
          if (isNode(others[0], 'fn') && /map$/i.test(second as string))
            return this.returnsOwn(home, others[0], second === 'map' ? depth - 1 : Infinity);
          return [first, ...others].every((part) => own(part, Infinity));
        }
        if (/^reduce/.test(second as string))
          return others.length > 1 && own(others[1]) && this.returnsOwn(home, others[0], depth);
        return own(first, /^(sort|reverse|fill|set|add|valueOf)$/.test(second as string) ? depth : depth + 1);
      default:
        return true;
    }
  }

  returnsOwn(home: Node, fn: Tree | undefined, depth: number): boolean {
    const results = (tree: Tree | undefined): Tree[] => {
      if (!isNode(tree) || tree[0] === 'fn' || tree[0] === 'value') return [];
      return tree[0] === 'return' ? [tree[1]!] : tree.flatMap(results);
    };
    return isNode(fn, 'fn') && results(fn[2]).every((result) => this.isOwn(home, result, depth));
  }

  /** A cycle adds no source of its own. */
  private once(name: string, depth: number, answer: (depth: number) => boolean): boolean {
    const at = depth > MAX_DEPTH ? Infinity : depth;
    const key = `${name} ${at}`;
    if (this.open.has(key)) return true;
    this.open.add(key);
    const isOwn = answer(at);
    // A "no" ends the whole check, so only a "yes" is ever asked for again.
    if (!isOwn) this.open.delete(key);
    return isOwn;
  }

  private sourcesIn(home: Node): Map<string, Source[]> {
    const known = this.sources.get(home);
    if (known) return known;
    const sources = new Map<string, Source[]>();
    this.sources.set(home, sources);
    const from =
      (tree: Tree | undefined, offset = 0): Source =>
      (depth) =>
        depth + offset < 0 || this.isOwn(home, tree, depth + offset);
    const bind = (pattern: Tree | undefined, source: Source): void => {
      if (typeof pattern === 'string') sources.set(pattern, [...(sources.get(pattern) ?? []), source]);
      else if (isNode(pattern, 'default')) bind(pattern[1], (depth) => source(depth) && from(pattern[2])(depth));
      else if (isNode(pattern, ':')) bind(pattern[2], source);
      else if (isNode(pattern, '...')) bind(pattern[1], (depth) => depth === 0 || source(depth - 1));
      else if (isNode(pattern)) for (const part of operandsOf(pattern)) bind(part, (depth) => source(depth + 1));
    };

    const callbacks = new Map<Tree | undefined, Source[]>();
    for (const node of nodesOf(home)) {
      const [operation, first, second, ...others] = node;
      if (operation === 'let' || operation === '=') bind(first, from(second));
      if (operation === 'of') bind(first, from(second, 1));
      let holder = targetOf(node);
      // `Object.assign` stores the members of what it is given.
      let offset = operation === 'builtin' ? 0 : -1;
      for (; isNode(holder, 'get'); offset--) holder = holder[1];
      if (isNode(holder, 'var')) for (const stored of others) bind(holder[1], from(stored, offset));
      if (operation === 'invoke') {
        const item = from(first, 1);
        callbacks.set(others[0], /^reduce/.test(second as string) ? [from(node), item] : [item]);
      }
      if (operation !== 'fn') continue;
      for (const [index, parameter] of operandsOf(first).entries()) {
        const callback = callbacks.get(node)?.[index];
        bind(parameter, node === home ? this.argument(home, index) : (callback ?? (() => false)));
      }
    }
    return sources;
  }

  /** A helper's parameter is its callers' own if every call passes their own. */
  private argument(helper: Node, index: number): Source {
    const isIt = (tree: Tree | undefined) => isNode(tree, 'ref') && this.helpers.get(tree[1] as string) === helper;
    if (helper === this.functions[0]) return () => this.ownsArguments;
    return (depth) =>
      this.functions.every((home) => {
        const nodes = nodesOf(home);
        const calls = nodes.filter((node) => node[0] === 'call' && isIt(node[1]));
        const isPlain = calls.length === nodes.filter(isIt).length && !calls.flat().some((part) => isNode(part, '...'));
        return isPlain && calls.every((call) => this.isOwn(home, call[index + 2], depth));
      });
  }
}
