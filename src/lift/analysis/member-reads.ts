import { isNode, operandsOf, type Node, type Tree } from '../../expression/tree.js';
import { isPlainObject } from '../../schema/json.js';
import { isObject } from '../closure/known.js';
import { itemsOf, keysOf } from './contents.js';

/** The captured objects that an expression may be, and those that it may hold somewhere within. */
interface Flow {
  is: object[];
  holds: object[];
}

const NOTHING: Flow = { is: [], holds: [] };
const READS_NOTHING = /^(!|typeof|block|if|for|case|try)$/;
const GIVES_PRIMITIVE = /^(some|every|includes|has|indexOf|lastIndexOf|find\w*Index|forEach|join)$/;
export const LOOKS_UP = /^(includes|has|indexOf|lastIndexOf|get)$/;
const GIVES_ITEM = /^(find|findLast|at|get)$/;
const GIVES_ITEMS = /^(filter|slice|values|keys|entries|sort|toSorted|reverse|toReversed)$/;

/**
 * Follows captured objects through a function, to learn which of their members it can read and which of them it can
 * tell from a copy. Order is ignored, variables of one name count as one, and an object that goes anywhere not modelled
 * here is read whole.
 */
export class MemberReads {
  /** The objects that are returned, stored or passed where they cannot be followed, and all that they hold. */
  readonly whole = new Set<object>();
  /** The objects that may be compared with a value by identity. */
  readonly compared = new Set<object>();
  /** Those of them whose other side may be a captured object too. */
  readonly comparedWithCaptured = new Set<object>();
  private readonly keys = new Map<object, Set<string>>();
  private readonly variables = new Map<Tree | undefined, Flow>();
  private facts = 0;

  /** The trees hold no optional chains. `given` is what is known of the arguments of `main`. */
  constructor(
    main: Node,
    private readonly helpers: Map<string, Node>,
    private readonly constants: Map<string, unknown>,
    given: unknown[],
  ) {
    const args = given.map((argument) => ({ is: isObject(argument) ? [argument] : [], holds: [] }));
    for (let before = -1; before < this.facts;) {
      before = this.facts;
      this.escape(this.apply(main, args, main));
      for (const fn of helpers.values()) {
        this.bind(fn[1], NOTHING, fn);
        this.visit(fn[2], fn);
      }
    }
  }

  isRead(object: object, key: string): boolean {
    return this.whole.has(object) || Boolean(this.keys.get(object)?.has(key));
  }

  private visit(tree: Tree | undefined, fn: Node): Flow {
    if (!isNode(tree) || tree[0] === 'value') return NOTHING;
    const [operation, first, second] = tree;
    const visit = (inner: Tree | undefined) => this.visit(inner, fn);
    const all = (from = 1) => join(...tree.slice(from).map(visit));
    switch (operation) {
      case 'var':
        return this.variables.get(first) ?? NOTHING;
      case 'ref': {
        const value = this.constants.get(first as string);
        const helper = this.helpers.get(first as string);
        // Nothing is known of who calls a function that is kept as a value.
        if (helper) this.escape(this.variables.get(helper) ?? NOTHING);
        return { is: isObject(value) ? [value] : [], holds: [] };
      }
      case 'fn':
        return this.escape(this.apply(tree, [], fn));
      case 'get':
      case 'peek':
        visit(second);
        return this.member(visit(first), isNode(second) ? undefined : String(second));
      case 'let':
      case '=':
        return this.bind(first, visit(second), fn);
      case 'of':
        this.bind(first, this.member(visit(second)), fn);
        return visit(tree[3]);
      case 'return':
        return this.assign(fn, visit(first));
      case '&&':
      case '||':
      case '??':
      case ',':
        return all();
      case '===':
      case '!==':
        return this.compare(visit(first), visit(second));
      case 'switch': {
        const tests = (tree.slice(3) as Node[]).flatMap((choice) => choice.slice(2));
        all(2);
        return this.compare(visit(first), join(...tests.map(visit)));
      }
      case '?:':
        visit(first);
        return all(2);
      case '[]':
        return within(
          join(...operandsOf(tree).map((item) => (isNode(item, '...') ? this.member(visit(item[1])) : visit(item)))),
        );
      case 'invoke':
        return this.invoke(visit(first), second as string, tree.slice(3), fn);
      case 'call':
        // After a spread, nobody can tell which parameter an argument fills.
        if (tree.some((argument) => isNode(argument, '...'))) this.escape(all(2));
        return this.apply(first, tree.slice(2).map(visit), fn);
      case 'builtin':
        if (first === 'Object.values' || first === 'Object.entries') return within(this.member(all(2)));
        return this.escape(all(2));
      default: {
        const operands = all();
        const isNullTest = /^[=!]=$/.test(operation) && second === null;
        return isNullTest || READS_NOTHING.test(operation) ? NOTHING : this.escape(operands);
      }
    }
  }

  private invoke(receiver: Flow, method: string, args: Tree[], fn: Node): Flow {
    const isModelled = [GIVES_PRIMITIVE, GIVES_ITEM, GIVES_ITEMS, /^map$/].some((names) => names.test(method));
    const [first, ...others] = args;
    const isCallback = isNode(first, 'fn') || (isNode(first, 'ref') && this.helpers.has(first[1] as string));
    const takesValue = /^(includes|has|indexOf|lastIndexOf|join|at|get|slice)$/.test(method);
    const passed = join(...(isCallback ? others : args).map((argument) => this.visit(argument, fn)));
    if (LOOKS_UP.test(method))
      this.compare({ is: receiver.is.flatMap(keysOf).concat(receiver.holds), holds: [] }, passed);
    this.escape(passed);
    if (!isModelled || (first !== undefined && !isCallback && !takesValue)) {
      if (isCallback) this.visit(first, fn);
      return this.escape(receiver);
    }
    const items = this.member(receiver);
    const results = isCallback ? this.apply(first, [items, items, receiver], fn) : NOTHING;
    if (GIVES_PRIMITIVE.test(method)) return NOTHING;
    if (method === 'get') return { ...items, holds: receiver.holds };
    return GIVES_ITEM.test(method) ? items : within(method === 'map' ? results : items);
  }

  private apply(callee: Tree | undefined, args: Flow[], caller: Node): Flow {
    const fn = isNode(callee, 'ref') ? this.helpers.get(callee[1] as string) : isNode(callee, 'fn') && callee;
    if (!fn) return this.escape(join(this.visit(callee, caller), ...args));
    for (const [index, parameter] of operandsOf(fn[1]).entries()) {
      this.bind(parameter, isNode(parameter, '...') ? join(...args) : (args[index] ?? NOTHING), fn);
    }
    if (fn === callee) this.visit(fn[2], fn);
    return this.variables.get(fn) ?? NOTHING;
  }

  private bind(pattern: Tree | undefined, flow: Flow, fn: Node): Flow {
    if (!isNode(pattern)) return this.assign(pattern, flow);
    const [kind, first, second] = pattern;
    if (kind === 'default') this.bind(first, join(flow, this.visit(second, fn)), fn);
    else if (kind === ':') this.bind(second, this.member(flow, first as string), fn);
    else if (kind === '...') this.escape(flow);
    else for (const part of operandsOf(pattern)) this.bind(part, kind === '[]' ? this.member(flow) : flow, fn);
    return flow;
  }

  /** Adds to what a variable, or the result of a function, may be. */
  private assign(variable: Tree | undefined, flow: Flow): Flow {
    const before = this.variables.get(variable) ?? NOTHING;
    const after = join(before, flow);
    this.facts += after.is.length + after.holds.length - before.is.length - before.holds.length;
    this.variables.set(variable, after);
    return flow;
  }

  /** Reads one member, or without `key` any. */
  private member({ is, holds }: Flow, key?: string): Flow {
    const members = is.flatMap((object) => {
      if (!isPlainObject(object)) return key === undefined || /^\d+$/.test(key) ? itemsOf(object) : [];
      const names = key === undefined ? Object.keys(object) : [key];
      const read = this.keys.get(object) ?? new Set();
      this.keys.set(object, read);
      for (const name of names) read.add(name);
      return names.map((name): unknown => Object.getOwnPropertyDescriptor(object, name)?.value);
    });
    // A map's items come as pairs when it is walked.
    const paired = is
      .filter((object) => object instanceof Map)
      .flatMap(itemsOf)
      .filter(isObject);
    const inner = key === 'length' ? [] : holds;
    return join({ is: members.filter(isObject), holds: key === undefined ? paired : [] }, { is: inner, holds: inner });
  }

  private compare({ is: left }: Flow, { is: right }: Flow): Flow {
    for (const object of [...left, ...right]) {
      this.compared.add(object);
      if (left.length > 0 && right.length > 0) this.comparedWithCaptured.add(object);
    }
    return NOTHING;
  }

  private escape({ is, holds }: Flow): Flow {
    const mark = (value: unknown) => {
      if (!isObject(value) || this.whole.has(value)) return;
      this.whole.add(value);
      itemsOf(value).forEach(mark);
    };
    [...is, ...holds].forEach(mark);
    return NOTHING;
  }
}

function join(...flows: Flow[]): Flow {
  return { is: [...new Set(flows.flatMap(({ is }) => is))], holds: [...new Set(flows.flatMap(({ holds }) => holds))] };
}

function within({ is, holds }: Flow): Flow {
  return join({ is: [], holds: is }, { is: [], holds });
}
