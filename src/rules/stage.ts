import type { Rule } from '../schema/document.js';

/** When the server applies a rule. A child class's rule replaces its parent's rules of the same stage. */
export type Stage = 'condition' | 'presence' | 'check' | 'nested' | 'promise' | 'allow';

/** In the order that the server goes through them. */
export const STAGES: readonly Stage[] = ['condition', 'presence', 'check', 'nested', 'promise', 'allow'];

/** The decorators that steer validation instead of testing a value. */
const DIRECTIVES = new Map<string, Stage>([
  ['isOptional', 'condition'],
  ['conditionalValidation', 'condition'],
  ['nestedValidation', 'nested'],
  ['promiseValidation', 'promise'],
  ['whitelistValidation', 'allow'],
]);

export function stageOf({ type, custom }: Pick<Rule, 'type' | 'custom'>): Stage {
  if (type === 'isDefined') return 'presence';
  return (custom ? undefined : DIRECTIVES.get(type)) ?? 'check';
}

/** The key of a default message in `Document.messages`. */
export function messageKey({ type, each }: Pick<Rule, 'type' | 'each'>, variant?: string): string {
  return `${type}${variant ? `.${variant}` : ''}${each ? '.each' : ''}`;
}

/** The default message of `isLength` comes in three variants: see `byLength`. */
export const LENGTH_VARIANTS = ['short', 'long', 'range'] as const;

/** A built-in rule whose arguments are in the schema. */
export function isKnownBuiltIn(rule: Rule): boolean {
  return !rule.custom && !rule.server && (stageOf(rule) === 'check' || stageOf(rule) === 'presence');
}
