// One rule as a statement.
import type { RulePlan } from '../../rules/plan.js';
import type { Field } from '../../schema/document.js';
import type { ModuleContext } from '../context.js';
import { arityOf } from '../function/parameters.js';
import { camel, printData, printList, printObject, quote } from '../literals.js';
import { fixedMessage, isFixed } from './plain-rules.js';
import { printOwnTest, printRuleSpec } from './print-field-spec.js';
import { printFailLength } from './print-length.js';
import { printArguments, printCheck, printFails, printWithoutLibrary } from './print-rule.js';

/** The parameters of a check function. */
export interface CheckNames {
  object: string;
  run: string;
  /** Only a function that asks for it gets this one. */
  isInput(): string;
}

export interface FieldNames extends CheckNames {
  value: string;
  item: string;
}

/** A statement that runs under some conditions. */
export interface Step {
  when: string[];
  body: string;
}

export function printTest(step: RulePlan, field: Field, names: FieldNames, context: ModuleContext): Step {
  const { rule, message } = step;
  const { object, run, value, item } = names;
  const { model, scope } = context;
  const call = (name: string, ...args: string[]) => printList(`${scope.runtime(name)}(`, [run, ...args], ')');
  const forEach = (passes: (subject: string) => string) =>
    `${scope.runtime('each')}(${value}, (${item}) => ${passes(item)})`;
  const [key, type] = [quote(field.wire), quote(rule.type)];
  const text = fixedMessage(step, field.property, model.className);
  // In the server's order, which a message that prints them all shows.
  const subject = (): [string, string][] => [
    ['targetName', quote(model.className)],
    ['property', quote(field.property)],
    ['object', object],
    ['value', value],
  ];

  function printFailure(): string {
    const refusal =
      typeof message === 'object' && 'byLength' in message
        ? printFailLength(rule, message.byLength, field, names, scope)
        : `${call(step.authored ? 'refuseInOwnWords' : 'refuse', key, type, quote(text!), ...[printArguments(rule, field, context) ?? []].flat())};`;
    return rule.context === undefined ? refusal : `${refusal}\n${call('addContext', printData(rule.context))};`;
  }

  function printOwnCall(it: string): string {
    const test = printOwnTest(rule, field, context);
    const constraints = (): [string, string] => ['constraints', printArguments(rule, field, context) ?? 'undefined'];
    const rest = arityOf(rule.test!) > 1 ? [printObject([...subject(), constraints()])] : [];
    return `${test}(${[it, ...rest].join(', ')})`;
  }

  if (isFixed(step, field.property, text)) {
    const fails = rule.each
      ? `!${forEach((it) => printCheck(rule, it, field, context))}`
      : printFails(rule, value, field, context);
    return { when: [fails], body: printFailure() };
  }
  if ((rule.test !== undefined || step.withoutLibrary) && !rule.server && !rule.validateIf && text !== undefined) {
    const passes = (it: string) => (step.withoutLibrary ? printWithoutLibrary(it, context) : printOwnCall(it));
    return {
      when: [call('fails', key, type, `() => ${rule.each ? forEach(passes) : passes(value)}`)],
      body: printFailure(),
    };
  }
  const spec = printRuleSpec({ ...step, guard: undefined }, field, context);
  const name = scope.constant(camel(field.property, rule.type), spec, scope.runtimeType('RuleSpec'));
  return { when: [], body: `${call('applyRule', key, name, printObject(subject()))};` };
}
