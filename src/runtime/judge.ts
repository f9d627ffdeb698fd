import type { RuleSpec } from './field-spec.js';
import { formatMessage } from './message.js';
import { each } from './nested.js';
import type { Run } from './run.js';
import { own } from './shape.js';
import type { RuleArguments } from './types.js';
import { undecided } from './undecided.js';

/** A rule's message if it fails. Throws `UNDECIDED` where only the server knows. */
export function judge(rule: RuleSpec, args: RuleArguments, run: Run): string | undefined {
  let { test, message } = rule;
  if (!test) {
    const implementation = own(run.options.rules, rule.type) ?? undecided;
    message ??= '$property is not valid';
    test = (item) => {
      const verdict: unknown = implementation(item, args);
      if (typeof verdict === 'string') message = verdict || message;
      // A promise would pass for true.
      else return verdict && typeof verdict === 'object' ? undecided() : verdict;
    };
  }
  const passes = rule.each ? each(args.value, (item) => test(item, args)) : test(args.value, args);
  return passes ? undefined : word(message, args);
}

export function word(message: RuleSpec['message'], args: RuleArguments): string {
  const template = typeof message === 'function' ? (message(args) ?? '') : message;
  return typeof template === 'string' ? formatMessage(template, args) : undecided();
}

/** `word`, for a rule whose arguments never change. Filling in a message costs more than all else in a check. */
export function wordBuiltIn(rule: RuleSpec & { worded?: Map<unknown, string> }, args: RuleArguments): string {
  const template = typeof rule.message === 'function' ? (rule.message(args) as string) : rule.message;
  const worded = (rule.worded ??= new Map());
  if (!worded.has(template)) worded.set(template, word(template, { ...args, value: undefined }));
  return worded.get(template).includes('$value') ? word(template, args) : worded.get(template);
}
