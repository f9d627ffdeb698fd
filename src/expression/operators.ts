import { assignMembers, sized, step, type Loose } from '../runtime/lifted.js';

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
export function weigh<T>(value: T, deep?: boolean): T {
  if (typeof value === 'string') step(value.length > MAX_STRING ? Infinity : value.length / 64);
  else if (value instanceof Set || value instanceof Map) step(value.size);
  else if (Array.isArray(value) || (deep && value && typeof value === 'object')) {
    const items: unknown[] = Array.isArray(value) ? value : Object.values(value as object);
    step(items.length);
    for (const item of items) weigh(item, deep);
  }
  return value;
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
