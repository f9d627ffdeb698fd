import type { RuleArguments } from './types.js';

export type MessageArguments = Pick<RuleArguments, 'value' | 'constraints' | 'property' | 'targetName'>;

/**
 * Fills in a message as the server does: one token after another, each through `replace`. So a value that holds
 * `$property` is filled in again, and a constraint that holds `$&` acts as a replacement pattern.
 */
export function formatMessage(
  template: string,
  { value, constraints, property, targetName }: MessageArguments,
): string {
  let message = template;
  function fill(token: string, content: unknown): void {
    if (message.includes(token))
      message = message.replaceAll(token, Array.isArray(content) ? content.join(', ') : String(content));
  }
  constraints?.forEach((constraint, index) => fill(`$constraint${index + 1}`, constraint));
  if (value !== undefined && typeof value !== 'object') fill('$value', value);
  fill('$property', property);
  fill('$target', targetName);
  return message;
}

/** Chooses among the default messages of `@Length`. Here the server counts UTF-16 units, of whatever the value is. */
export function byLength(short: string, long: string, range: string): (args: MessageArguments) => string {
  return ({ value, constraints: [min, max] = [] }) => {
    const sized = value as { length: number };
    if (min !== undefined && min !== null && (!value || sized.length < (min as number))) return short;
    return max !== undefined && max !== null && sized.length > (max as number) ? long : range;
  };
}
