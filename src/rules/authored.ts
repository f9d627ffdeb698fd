import type { Field, Rule } from '../schema/document.js';
import { hasStockMessage } from './file-rules.js';

/** The default messages that a schema has on the rule itself, since they print a function or a class. */
const FILLED_DEFAULT =
  /^(m(in|ax)imal allowed date for (each value in )?\$property is|(each value in )?\$property must be an instance of) /;

/** Whether the model's author wrote a rule's message, so that a shipped catalogue leaves it alone. */
export function isAuthored(field: Field, rule: Rule): boolean {
  if (rule.custom) return !hasStockMessage(field, rule);
  return typeof rule.message === 'string' ? rule.message !== '' && !FILLED_DEFAULT.test(rule.message) : !!rule.message;
}
