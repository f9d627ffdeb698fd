import { CLASSES, FORBIDDEN_MEMBER } from '../../expression/built-ins.js';
import { METHODS } from '../../expression/methods.js';
import { isNode, type Tree } from '../../expression/tree.js';
import { isPlainObject } from '../../schema/json.js';
import { isObject } from '../closure/known.js';
import { NotPortable } from '../not-portable.js';
import type { Syntax, SyntaxOf } from '../source/syntax.js';
import { assignment, update } from './assignments.js';
import { call, construction } from './calls.js';
import { chain } from './chains.js';
import { nestedFunction } from './functions.js';
import { classOperation } from './library-uses.js';
import { resolve, settled, settledKey } from './resolve.js';
import { unsupported, type Translation } from './translation.js';

/** Translates an expression. With `whole`, its place needs all of an object, so a captured one may cross. */
export function expression(t: Translation, node: Syntax, whole = false): Tree {
  if (t.substitutes.has(node)) return t.substitutes.get(node)!;
  const known = resolve(t, node);
  if (known) return t.definitions.emit(known, t.fn, whole);

  switch (node.type) {
    case 'Literal':
      if (!node.regex) throw new NotPortable('uses a bigint');
      return ['value', { $regex: node.regex.pattern, flags: node.regex.flags }];
    case 'Identifier': {
      const variable = t.variableOf(node)!;
      if (variable.defs[0]?.type === 'CatchClause' && !t.allowsCaught) {
        throw new NotPortable('reads a caught error, whose text differs between engines');
      }
      return ['var', t.nameOf(variable)];
    }
    case 'ThisExpression':
      if (t.self !== 'instance') throw new NotPortable('uses this where its value cannot be known');
      return ['this'];
    case 'TemplateLiteral': {
      const parts = node.quasis.flatMap(({ value }, index) => {
        const inserted = node.expressions[index];
        return [...(value.cooked ? [value.cooked] : []), ...(inserted ? [expression(t, inserted)] : [])];
      });
      return node.expressions.length > 0 ? ['template', ...parts] : (parts[0] ?? '');
    }
    case 'ArrayExpression':
      return ['[]', ...items(t, node.elements)];
    case 'ObjectExpression':
      return ['{}', ...node.properties.map((entry) => property(t, entry, whole))];
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
      return nestedFunction(t, node);
    case 'MemberExpression':
      return ['get', ...memberParts(t, node)];
    case 'ChainExpression':
      return chain(t, node.expression);
    case 'CallExpression':
      return call(t, node);
    case 'NewExpression':
      return construction(t, node);
    case 'UnaryExpression':
      return unary(t, node);
    case 'BinaryExpression':
      return binary(t, node);
    case 'LogicalExpression':
      // A settled left side that had decided the result would have been resolved.
      if (settled(t, node.left)) return expression(t, node.right, whole);
      return [node.operator, expression(t, node.left, whole), expression(t, node.right, whole)];
    case 'ConditionalExpression': {
      const test = settled(t, node.test);
      if (test) return expression(t, test.value ? node.consequent : node.alternate, whole);
      return [
        '?:',
        condition(t, node.test),
        expression(t, node.consequent, whole),
        expression(t, node.alternate, whole),
      ];
    }
    case 'SequenceExpression':
      return node.expressions.map((part) => expression(t, part)).reduce((left, right) => [',', left, right]);
    case 'AssignmentExpression':
      return assignment(t, node);
    case 'UpdateExpression':
      return update(t, node, true);
    default:
      return unsupported(node);
  }
}

/** Translates an expression of which only the truth matters. */
export function condition(t: Translation, node: Syntax): Tree {
  const known = settled(t, node);
  if (known) return Boolean(known.value);
  if (node.type !== 'LogicalExpression' || node.operator === '??') return peeking(expression(t, node));
  if (settled(t, node.left)) return condition(t, node.right);
  return [node.operator, condition(t, node.left), condition(t, node.right)];
}

/** Lets `typeof value.trim` and `if (value.trim)` see a method that `get` would refuse to hand out. */
function peeking(tree: Tree): Tree {
  if (isNode(tree, '?.')) return [...tree.slice(0, -1), peeking(tree.at(-1)!)];
  const isMethod = isNode(tree, 'get') && typeof tree[2] === 'string' && METHODS.has(tree[2]);
  return isMethod ? ['peek', ...tree.slice(1)] : tree;
}

/** The arguments of a call or the items of an array. */
export function items(t: Translation, nodes: (Syntax | null)[], whole = false): Tree[] {
  return nodes.map((node) => {
    if (!node) throw new NotPortable('uses an array with holes');
    return node.type === 'SpreadElement' ? ['...', expression(t, node.argument)] : expression(t, node, whole);
  });
}

export function memberParts(t: Translation, node: SyntaxOf<'MemberExpression'>): [object: Tree, key: Tree] {
  const key = settledKey(t, node);
  if (key !== undefined && FORBIDDEN_MEMBER.test(key)) throw new NotPortable(`reads the member ${key}`);
  // A table that is indexed by the input has to cross whole.
  const object = expression(t, node.object, key === undefined);
  if (key === undefined) return [object, expression(t, node.property)];
  return [object, /^(0|[1-9]\d{0,8})$/.test(key) ? Number(key) : key];
}

/** A settled plain object without its values, for code that asks only which keys it has. */
export function keysOnly(t: Translation, node: Syntax): Tree {
  const known = settled(t, node);
  if (!known || known.instance || !isPlainObject(known.value)) return expression(t, node);
  t.reader.constancy.requireContents(known.value, known.name);
  const value = Object.fromEntries(Object.keys(known.value).map((key) => [key, true]));
  return t.definitions.emit({ value, name: known.name }, t.fn, true);
}

function property(t: Translation, entry: SyntaxOf<'Property' | 'SpreadElement'>, whole: boolean): Tree {
  if (entry.type === 'SpreadElement') return ['...', expression(t, entry.argument, whole)];
  const key = settledKey(t, entry);
  if (entry.kind !== 'init') throw new NotPortable('defines a getter or a setter');
  if (key === '__proto__' && !entry.computed) throw new NotPortable('sets a prototype');
  return [':', key ?? expression(t, entry.key), expression(t, entry.value, whole)];
}

function unary(t: Translation, { operator, argument }: SyntaxOf<'UnaryExpression'>): Tree {
  if (operator === '!') return ['!', condition(t, argument)];
  if (operator === 'delete') {
    return argument.type === 'MemberExpression' ? ['delete', ...memberParts(t, argument)] : unsupported(argument);
  }
  const operand = expression(t, argument);
  if (operator === 'typeof') return ['typeof', peeking(operand)];
  if (operator === 'void') return [',', operand, ['undefined']];
  if (operator === '-' && typeof operand === 'number' && operand !== 0) return -operand;
  return [{ '-': 'neg', '+': 'plus', '~': '~' }[operator], operand];
}

function binary(t: Translation, { operator, left, right }: SyntaxOf<'BinaryExpression'>): Tree {
  if (operator === 'in') {
    const [key, table] = [expression(t, left), keysOnly(t, right)];
    // The browser's copy of a table with no prototype has one, and so has `toString`.
    const known = settled(t, right)?.value;
    return isObject(known) && !Object.getPrototypeOf(known)
      ? ['builtin', 'Object.hasOwn', table, key]
      : ['in', key, table];
  }
  if (operator !== 'instanceof') {
    const object = [left, right].map((side) => settled(t, side)).find((known) => isObject(known?.value));
    if (object && /^[=!]==?$/.test(operator)) throw new NotPortable(`compares with the very object ${object.name}`);
    return [operator, expression(t, left), expression(t, right)];
  }
  const type = resolve(t, right);
  const model = type && !type.global ? t.definitions.nameModel?.(type.value) : undefined;
  if (model) return ['call', ['check', 'isInstance'], expression(t, left), model];
  const variable = t.variableOf(left);
  const subject = () => (variable?.defs[0]?.type === 'CatchClause' ? ['var', t.nameOf(variable)] : expression(t, left));
  const test = classOperation('instanceof', type, () => [subject()], t.definitions);
  if (test) return test;
  if (!type?.global || !(CLASSES.has(type.global) || /^(Object|String|Number|Boolean)$/.test(type.global))) {
    throw new NotPortable(`tests for an instance of ${type?.name ?? 'a class'}`);
  }
  return ['instanceof', subject(), type.global];
}
