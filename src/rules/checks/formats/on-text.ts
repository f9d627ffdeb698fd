import type { Check } from '../../check.js';

/** Lets only strings reach a library test. Node wraps those with named exports in an object. */
export function onText(imported: unknown): Check {
  const test = ((imported as { default?: unknown }).default ?? imported) as Check;
  return (value, ...args) => typeof value === 'string' && test(value, ...args);
}
