import type { Lifted } from '../schema/document.js';
import { isJsonPrimitive } from '../schema/json.js';
import { decodeData } from '../schema/value.js';
import { isNode, operandsOf, partsOf, type Node, type Tree } from './tree.js';

type Primitive = string | number | boolean | null | undefined;

/** A condition that standard keywords can state. A `property` of null is the value itself. */
export type SimpleCondition =
  | { property: string | null; oneOf: Primitive[] }
  | { property: string | null; truthy: true }
  | { not: SimpleCondition }
  | { all: SimpleCondition[] }
  | { any: SimpleCondition[] };

const OBJECT = Symbol('the object');

/** What an `(object, value)` function tests, if that can be said exactly. */
export function simpleCondition(lifted: Lifted): SimpleCondition | undefined {
  const { main, definitions } = partsOf(lifted);
  const variables = new Map<string, string | null | typeof OBJECT>();

  function declare(pattern: Tree | undefined, source: ReturnType<typeof subject>): boolean {
    if (pattern === undefined || pattern === null) return true;
    if (source === undefined) return false;
    if (typeof pattern === 'string') return Boolean(variables.set(pattern, source));
    if (source !== OBJECT || !isNode(pattern, '{}')) return false;
    return (operandsOf(pattern) as Node[]).every(([kind, key, inner]) => kind === ':' && declare(inner, key as string));
  }

  function subject(tree: Tree | undefined): string | null | typeof OBJECT | undefined {
    if (isNode(tree, 'var')) return variables.get(tree[1] as string);
    // The object is never null, so an optional read of it is a plain one.
    const read = isNode(tree, '?.') && tree.length === 3 ? tree[2] : tree;
    if (!isNode(read, 'get', 'peek') || subject((tree as Node)[1]) !== OBJECT) return undefined;
    const [key] = constant(read[2]);
    return typeof key === 'string' && !(key in {}) ? key : undefined;
  }

  /** The value of a constant, in a list that is empty for anything else. */
  function constant(tree: Tree | undefined): unknown[] {
    if (!isNode(tree)) return [tree];
    if (tree[0] === 'undefined') return [undefined];
    if (tree[0] === 'ref') return constant(definitions.get(tree[1] as string));
    if (tree[0] === 'value') return [decodeData(tree[1]!)];
    const items = tree[0] === '[]' ? operandsOf(tree).map(constant) : [[]];
    return items.every((item) => item.length === 1) ? [items.map(([item]) => item)] : [];
  }

  function oneOf(tree: Tree | undefined, values: unknown[]): SimpleCondition | undefined {
    const property = subject(tree);
    if (property === undefined || property === OBJECT || !values.every(isPrimitive)) return undefined;
    return { property, oneOf: values };
  }

  function equality(isStrict: boolean, left: Tree | undefined, right: Tree | undefined): SimpleCondition | undefined {
    const values = constant(right);
    if (values.length === 0) return undefined;
    const [value] = values;
    if (isNode(left, 'typeof')) return value === 'undefined' ? oneOf(left[1], [undefined]) : undefined;
    // No other primitive is loosely equal to a word.
    if (isStrict || (typeof value === 'string' && Number.isNaN(Number(value)))) return oneOf(left, values);
    return value === null || value === undefined ? oneOf(left, [null, undefined]) : undefined;
  }

  function condition(tree: Tree | undefined): SimpleCondition | undefined {
    if (!isNode(tree)) return undefined;
    const [operation, left, right, last] = tree;
    if (operation === '!') return negate(condition(left));
    if (operation === 'builtin' && left === 'Boolean' && tree.length === 3) return condition(right);
    if (operation === 'call' && isNode(left, 'check')) {
      if (left[1] === 'isDefined') return negate(oneOf(right, [null, undefined]));
      const isEmpty = oneOf(right, ['', null, undefined]);
      return left[1] === 'isEmpty' ? isEmpty : left[1] === 'isNotEmpty' ? negate(isEmpty) : undefined;
    }
    if (operation === '&&' || operation === '||') {
      const [first, second] = [condition(left), condition(right)];
      return first && second && combine(operation, [first, second]);
    }
    if (/^[=!]==?$/.test(operation)) {
      const equal = equality(operation.length === 3, left, right) ?? equality(operation.length === 3, right, left);
      return operation.startsWith('!') ? negate(equal) : equal;
    }
    if (operation === 'invoke' && tree.length === 4) {
      const [values] = constant(left);
      if (right === 'includes' && Array.isArray(values)) return oneOf(last, values);
      return right === 'has' && values instanceof Set ? oneOf(last, [...values]) : undefined;
    }
    const property = subject(tree);
    return property === undefined || property === OBJECT ? undefined : { property, truthy: true };
  }

  const [object, value, ...extra] = operandsOf(main[1]);
  const statements = operandsOf(main[2]);
  const result = statements.pop();
  const isDeclared =
    extra.length === 0 &&
    declare(object, OBJECT) &&
    declare(value, null) &&
    statements.every((statement) => isNode(statement, 'let') && declare(statement[1], subject(statement[2])));
  return isDeclared && isNode(result, 'return') ? condition(result[1]) : undefined;
}

function isPrimitive(value: unknown): value is Primitive {
  return value === undefined || isJsonPrimitive(value);
}

function negate(condition: SimpleCondition | undefined): SimpleCondition | undefined {
  return condition && ('not' in condition ? condition.not : { not: condition });
}

function combine(operation: '&&' | '||', parts: SimpleCondition[]): SimpleCondition {
  if (operation === '&&') return { all: parts.flatMap((part) => ('all' in part ? part.all : [part])) };
  return { any: parts.flatMap((part) => ('any' in part ? part.any : [part])) };
}
