import { assignMembers, callMethod, sized, step, type Loose } from '../../runtime/lifted.js';
import { METHODS } from '../methods.js';

/** The operators that evaluate every operand. */
export const OPERATORS: Record<string, (a: Loose, b?: Loose) => unknown> = {
  neg: (a) => -a,
  plus: (a) => +a,
  '~': (a) => ~a,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': (a, b) => a ** b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
  '==': (a, b) => a == b,
  '!=': (a, b) => a != b,
  '===': (a, b) => a === b,
  '!==': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  in: (a, b) => a in b,
};

const MAX_STRING = 16_000_000;

/**
 * Charges for what the engine may do with a value in one call, and passes it on. Arrays count with all that they
 * hold, because conversion to text walks it; with `deep`, so do objects.
 */
export function weigh<T>(value: T, deep?: boolean, overhead = 0): T {
  if (typeof value === 'string') step(value.length > MAX_STRING ? Infinity : value.length / 64);
  else if (typeof value !== 'object' || !value) return value;
  else if (value instanceof Set || value instanceof Map) step(value.size);
  else if (Array.isArray(value) || deep) {
    const items: unknown[] = Array.isArray(value) ? value : Object.values(value as object);
    step(items.length + overhead);
    for (const item of items) weigh(item, deep, 50);
  }
  return value;
}

export function invoke(name: string): (object: Loose, args: unknown[]) => unknown {
  if (!METHODS.has(name)) return (object, args) => callMethod(object, name, ...args);
  // These take no longer on a larger receiver, and loops call them often.
  if (/^(push|pop|add|has|get|set|char.*|codePointAt)$/.test(name))
    return (object, args) => object[name](...weigh(args));
  return (object, args) => weigh(weigh(object)[name](...weigh(args)));
}

/** Calls a global function by its dotted name, which the checker has found in `built-ins.ts`. */
export function callBuiltIn(name: string, args: unknown[]): unknown {
  const path = name.split('.');
  const last = path.pop()!;
  const owner = path.reduce((object: Loose, key) => object[key], globalThis);
  if (name === 'Array' || name === 'Array.from') sized(args[0]);
  if (name !== 'Array.isArray') weigh(args, name === 'JSON.stringify' || name === 'Object.assign');
  return weigh(name === 'Object.assign' ? assignMembers(...args) : owner[last](...args));
}

export function construct(name: string, args: unknown[]): unknown {
  if (name === 'Array') sized(args[0]);
  return weigh(new (globalThis as Loose)[name](...weigh(args)));
}
