import type { RuleSpec } from './field-spec.js';
import { defer } from '../deferral.js';
import { addContext, refuse, refuseInOwnWords } from '../issues.js';
import { formatMessage } from '../message.js';
import { each } from '../nested.js';
import type { Run } from '../run.js';
import { own } from '../own.js';
import type { RuleArguments } from '../types.js';
import { UNDECIDED, undecided } from '../undecided.js';

/** Applies one rule whose message has to be worked out, or which only the server or the caller can test. */
export function applyRule(run: Run, key: string, rule: RuleSpec, subject: Omit<RuleArguments, 'constraints'>): void {
  try {
    if (rule.validateIf && !rule.validateIf(subject.object, subject.value)) return;
    const message = judge(rule, { ...subject, constraints: rule.args as unknown[] }, run);
    if (message !== undefined) report(run, key, rule, message, rule.context && { ...rule.context });
  } catch (error) {
    if (error !== UNDECIDED) throw error;
    defer(run, key, rule.type);
  }
}

export function report(run: Run, key: string | number, rule: RuleSpec, message: string, context: unknown): void {
  (rule.authored ? refuseInOwnWords : refuse)(run, key, rule.type, message, rule.args?.slice());
  addContext(run, context);
}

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
