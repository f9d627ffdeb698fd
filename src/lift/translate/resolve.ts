// Works out, while exporting, which expressions are settled, so that only the members that are read have to cross.
import { types } from 'node:util';
import { isPlainObject } from '../../schema/json.js';
import { captured, isObject, literal, type Known } from '../closure/known.js';
import { memberOf } from '../closure/members.js';
import { NotPortable } from '../not-portable.js';
import { keyOf, type Syntax, type SyntaxOf } from '../source/syntax.js';
import { rebuiltInstance, staticOf } from './library-uses.js';
import type { Translation } from './translation.js';

/** The value of an expression, if it is settled and computing it has no effect. */
export function resolve(t: Translation, node: Syntax): Known | undefined {
  if (t.substitutes.has(node)) return undefined;
  switch (node.type) {
    case 'Literal':
      return node.regex || node.bigint ? undefined : literal(node.value as string);
    case 'Identifier':
      return identifier(t, node);
    case 'ThisExpression':
      return t.self === 'instance' ? undefined : t.self;
    case 'MemberExpression':
      return member(t, node);
    case 'ChainExpression': {
      const known = resolve(t, node.expression);
      return known?.isCut ? literal(undefined) : known;
    }
    case 'UnaryExpression': {
      const operand = settled(t, node.argument);
      if (!operand) return undefined;
      if (node.operator === 'typeof') return literal(typeof operand.value);
      if (node.operator === 'void') return literal(undefined);
      return node.operator === '!' ? literal(!operand.value) : undefined;
    }
    case 'BinaryExpression':
      return comparison(t, node);
    case 'LogicalExpression': {
      const left = settled(t, node.left);
      return left && (stopsAt(node.operator, left.value) ? left : resolve(t, node.right));
    }
    case 'ConditionalExpression': {
      const test = settled(t, node.test);
      return test && resolve(t, test.value ? node.consequent : node.alternate);
    }
    case 'CallExpression':
      return call(t, node);
    default:
      return undefined;
  }
}

/** Like `resolve`, but never a global, whose value may be another in the browser. */
export function settled(t: Translation, node: Syntax): Known | undefined {
  const known = resolve(t, node);
  return known?.global ? undefined : known;
}

function stopsAt(operator: string, left: unknown): boolean {
  return operator === '??' ? left !== null && left !== undefined : Boolean(left) === (operator === '||');
}

/** The key of a member or a property, if it is settled. */
export function settledKey(t: Translation, node: SyntaxOf<'MemberExpression' | 'Property'>): string | undefined {
  const key = node.type === 'Property' ? node.key : node.property;
  if (key.type === 'PrivateIdentifier') throw new NotPortable(`reads the private member #${key.name}`);
  if (!node.computed) return keyOf(node);
  const known = settled(t, key);
  return known && !isObject(known.value) && typeof known.value !== 'symbol' ? String(known.value) : undefined;
}

/** An object literal that only merges settled values, as in `{ ...defaults, ...options }`. */
export function merged(t: Translation, node: Syntax, name: string): Known | undefined {
  if (node.type !== 'ObjectExpression') return undefined;
  const result = { value: {}, name };
  let isCaptured = false;
  for (const entry of node.properties) {
    const known = settled(t, entry.type === 'Property' ? entry.value : entry.argument);
    const key = entry.type === 'Property' ? settledKey(t, entry) : '';
    if (!known || key === undefined || known.instance) return undefined;
    if (entry.type === 'Property') Object.defineProperty(result.value, key, { value: known.value, ...DATA });
    else if (isPlainObject(known.value)) {
      t.reader.constancy.noteCopy(result.value, known.value);
      const members = Object.entries(Object.getOwnPropertyDescriptors(known.value)).filter(([, it]) => it.enumerable);
      for (const [own, it] of members) Object.defineProperty(result.value, own, { ...it, configurable: true });
    } else if (known.value) return undefined;
    isCaptured ||= isObject(known.value);
  }
  return isCaptured ? result : undefined;
}

const DATA = { enumerable: true, configurable: true };

function identifier(t: Translation, node: SyntaxOf<'Identifier'>): Known | undefined {
  const variable = t.variableOf(node);
  if (!variable) return node.name === 'undefined' ? literal(undefined) : t.reader.variable(t.fn, node.name);
  const isOwnName = variable.defs[0]?.type === 'FunctionName' && variable.defs[0].node === t.source.node;
  return isOwnName ? { value: t.fn, name: node.name } : t.aliases.get(variable);
}

function member(t: Translation, node: SyntaxOf<'MemberExpression'>): Known | undefined {
  const key = settledKey(t, node);
  if (node.object.type === 'Super') return inherited(t, key);
  const owner = resolve(t, node.object);
  if (owner && (owner.isCut || (node.optional && owner.value == null))) return { ...literal(undefined), isCut: true };
  if (!owner || key === undefined || rebuiltInstance(owner, t.definitions)) return undefined;
  return staticOf(owner, key, t) ?? memberOf(owner, key, t.reader);
}

/** `super.method`: the next one up from the prototype that holds the function being lifted. */
function inherited(t: Translation, key: string | undefined): Known {
  const self = t.self === 'instance' ? undefined : t.self;
  for (let holder = self?.value; self && key && isObject(holder); holder = Object.getPrototypeOf(holder)) {
    if (Object.values(Object.getOwnPropertyDescriptors(holder)).some(({ value }) => value === t.fn)) {
      const method = memberOf({ ...self, value: Object.getPrototypeOf(holder) }, key, t.reader);
      if (method) return { ...method, owner: self };
    }
  }
  throw new NotPortable('uses super');
}

function comparison(t: Translation, node: SyntaxOf<'BinaryExpression'>): Known | undefined {
  if (!/^([=!]==?|in)$/.test(node.operator)) return undefined;
  const left = settled(t, node.left);
  const right = left && settled(t, node.right);
  if (!left || !right) return undefined;
  if (node.operator === 'in') {
    if (!isPlainObject(right.value) || typeof left.value !== 'string') return undefined;
    return memberOf(right, left.value, t.reader) && literal(left.value in right.value);
  }
  const isStrict = node.operator.length === 3;
  if (!isStrict && left.value != null && right.value != null) return undefined;
  const isEqual = isStrict ? left.value === right.value : (left.value ?? right.value ?? null) === null;
  return literal(isEqual === node.operator.startsWith('='));
}

/** `table.get('key')`, and a helper that only hands out something captured, as `getConfig()` does. */
function call(t: Translation, node: SyntaxOf<'CallExpression'>): Known | undefined {
  const { callee } = node;
  const args: Known[] = [];
  const target = settled(t, callee);
  if (target && (target.isCut || (node.optional && target.value == null)))
    return { ...literal(undefined), isCut: true };
  const table = !target && callee.type === 'MemberExpression' && keyOf(callee) === 'get' && settled(t, callee.object);
  if (!target && !table) return undefined;
  for (const argument of node.arguments) {
    const known = settled(t, argument);
    if (!known) return undefined;
    args.push(known);
  }
  if (target) return t.definitions.isFirstParty(target, t.fn) ? t.reader.resultOf(target, args) : undefined;
  if (!table || !types.isMap(table.value) || !args[0]) return undefined;
  const key = String(args[0].value);
  const entry = { value: table.value.get(args[0].value), name: `${table.name}.${key}` };
  t.reader.constancy.requireContents(table.value, table.name);
  return captured(entry);
}
