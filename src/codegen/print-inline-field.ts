import type { FieldPlan, RulePlan } from '../rules/plan.js';
import type { Model } from '../schema/document.js';
import type { ModuleContext } from './context.js';
import { indent, printData, printList, quote } from './literals.js';
import { printGuard, unwrap } from './print-guard.js';
import { printFailLength } from './print-length.js';
import { printArguments, printCheck, printFails } from './print-rule.js';
import { fixedMessage } from './strategy.js';

/** The variables of a check function that a field's code uses. */
export interface FieldNames {
  run: string;
  value: string;
  item: string;
  /** The function that checks the field's nested objects. */
  checkNested(): string;
}

/** A statement that runs under some conditions. */
interface Step {
  when: string[];
  body: string;
}

const allOf = (when: string[]) => (when.length === 1 ? unwrap(when[0]!) : when.join(' && '));

export function printIf(when: string[], body: string): string {
  if (when.length === 0) return body;
  const condition = allOf(when);
  const line = `if (${condition}) ${body}`;
  return line.length <= 116 && !line.includes('\n') && !body.startsWith('if ')
    ? line
    : `if (${condition}) {\n${indent(body)}\n}`;
}

/** A field's rules as plain `if` statements. */
export function printInlineField(plan: FieldPlan, model: Model, names: FieldNames, context: ModuleContext): string {
  const { field } = plan;
  const { run, value, item } = names;
  const { scope, document } = context;
  const { skipUndefinedProperties, skipNullProperties, stopAtFirstError } = document.validation;
  const guard = (step: RulePlan) => (step.guard ? [printGuard(step.guard, run, scope)] : []);
  const call = (name: string, args: string[]) => `${printList(`${scope.runtime(name)}(`, [run, ...args], ')')};`;

  function printFailure(step: RulePlan): string {
    const { rule, message } = step;
    if (typeof message === 'object' && 'byLength' in message)
      return printFailLength(rule, message.byLength, field, names, scope);
    const text = quote(fixedMessage(step, field.property, model.className)!);
    return call(
      'fail',
      [quote(field.wire), value, quote(rule.type), text, printArguments(rule, field, context) ?? []].flat(),
    );
  }

  function test(step: RulePlan): Step {
    const { rule } = step;
    const fails = rule.each
      ? `!${scope.runtime('each')}(${value}, (${item}) => ${printCheck(rule, item, field, context)})`
      : printFails(rule, value, field, context);
    const calls = [printFailure(step)];
    if (rule.context !== undefined) calls.push(call('addContext', [printData(rule.context)]));
    return { when: [...guard(step), fails], body: calls.join('\n') };
  }

  function descend(step: RulePlan): Step {
    const message = fixedMessage(step, field.property, 'Function')!;
    return { when: guard(step), body: call('nested', [quote(field.wire), value, names.checkNested(), quote(message)]) };
  }

  function inTurn(steps: Step[]): string {
    if (!stopAtFirstError || steps.length === 1) return steps.map(({ when, body }) => printIf(when, body)).join('\n');
    const head = ({ when }: Step) => (when.length > 0 ? `if (${allOf(when)}) ` : '');
    return steps.map((step) => `${head(step)}{\n${indent(step.body)}\n}`).join(' else ');
  }

  const present = [`${value} !== undefined`, `${value} !== null`];
  const unskipped = present.filter((_, index) => [skipUndefinedProperties, skipNullProperties][index]);
  const isOptional = plan.conditions.some((condition) => !condition.guard);
  const checks = [...plan.rules.map(test), ...plan.nested.map(descend)];
  const skippable =
    unskipped.length > 0 && checks.length > 0 && !isOptional ? [{ when: unskipped, body: inTurn(checks) }] : checks;
  const body = inTurn([...plan.presence.map(test), ...skippable]);

  if (isOptional) return printIf(present, body);
  const optionalIn = plan.conditions.flatMap(guard);
  if (optionalIn.length === 0) return body;
  const isRequired =
    optionalIn.length === 1 && /^\w+\([^()]*\)$/.test(optionalIn[0]!)
      ? `!${optionalIn[0]}`
      : `!(${optionalIn.map(unwrap).join(' || ')})`;
  return printIf([`${isRequired} || (${present.join(' && ')})`], body);
}
