import { indent } from './literals.js';

/** Drops the parentheses that make a condition safe as an operand, for where it stands alone. */
export function unwrap(condition: string): string {
  return /^\((!|\S+ === undefined )/.test(condition) ? condition.slice(1, -1) : condition;
}

export const allOf = (conditions: string[]): string =>
  conditions.length === 1 ? unwrap(conditions[0]!) : conditions.join(' && ');

/** A statement that runs when all the conditions hold. */
export function printIf(when: string[], body: string): string {
  if (when.length === 0) return body;
  const condition = allOf(when);
  const line = `if (${condition}) ${body}`;
  return line.length <= 116 && !line.includes('\n') && !body.startsWith('if ')
    ? line
    : `if (${condition}) {\n${indent(body)}\n}`;
}
