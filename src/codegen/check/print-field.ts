// One field's rules as plain statements.
import type { FieldPlan, RulePlan } from '../../rules/plan.js';
import { conversionOf } from '../../schema/recipe.js';
import { allOf, printIf, unwrap } from '../conditions.js';
import type { ModuleContext } from '../context.js';
import { arityOf } from '../function/parameters.js';
import { indent, printList, quote } from '../literals.js';
import { fixedMessage, runsOfOneType } from './plain-rules.js';
import { printCondition } from './print-field-spec.js';
import { printGuard } from './print-guard.js';
import { printTest, type FieldNames, type Step } from './print-test.js';

export function printField(plan: FieldPlan, names: FieldNames, context: ModuleContext): string {
  const { run, value } = names;
  const { scope, document } = context;
  const { skipUndefinedProperties, skipNullProperties, stopAtFirstError } = document.validation;
  const guarded = ({ guard }: RulePlan, { when, body }: Step): Step => ({
    when: guard ? [printGuard(guard, run, scope), ...when] : when,
    body,
  });
  const test = (step: RulePlan) => guarded(step, printTest(step, plan.field, names, context));
  const inTurn = (steps: Step[]) => (stopAtFirstError ? firstOf(steps) : steps.map(printStep).join('\n'));
  // A later failure of one type replaces the one before, so those are tried from the last.
  const tests = (steps: RulePlan[]): Step[] =>
    stopAtFirstError
      ? steps.map(test)
      : runsOfOneType(steps).map((same) =>
          same.length === 1 ? test(same[0]!) : { when: [], body: firstOf(same.map(test).reverse()) },
        );

  // The server adds an asynchronous rule's issue last.
  const rules = [...plan.rules.filter(({ rule }) => !rule.async), ...plan.rules.filter(({ rule }) => rule.async)];
  const checks = [
    ...tests(rules),
    ...plan.nested.map((step) => guarded(step, printNested(step, plan, names, context))),
  ];
  const present = [`${value} !== undefined`, `${value} !== null`];
  const unskipped = present.filter((_, index) => [skipUndefinedProperties, skipNullProperties][index]);
  const isOptional = plan.conditions.some(({ rule, guard }) => rule.type === 'isOptional' && !guard);
  const skippable =
    unskipped.length > 0 && checks.length > 0 && !isOptional ? [{ when: unskipped, body: inTurn(checks) }] : checks;
  const body = inTurn([...tests(plan.presence), ...skippable]);
  const when = printConditions(plan, present, names, context);
  // With no rule to apply, a condition or a getter can still throw.
  return body ? printIf(when, body) : `void [${[value, allOf(when)].filter(Boolean).join(', ')}];`;
}

const printStep = ({ when, body }: Step) => printIf(when, body);

/** Runs the first step whose conditions hold. */
function firstOf(steps: Step[]): string {
  if (steps.length === 1) return printStep(steps[0]!);
  const head = ({ when }: Step) => (when.length > 0 ? `if (${allOf(when)}) ` : '');
  return steps.map((step) => `${head(step)}{\n${indent(step.body)}\n}`).join(' else ');
}

function printConditions(
  { field, conditions }: FieldPlan,
  present: string[],
  names: FieldNames,
  context: ModuleContext,
): string[] {
  const { object, run, value } = names;
  const { scope } = context;
  const guardOf = ({ guard }: RulePlan) => guard && printGuard(guard, run, scope);
  const [first, second] = conditions;
  if (!first) return [];

  if (conditions.every(({ rule }) => rule.type === 'isOptional')) {
    if (conditions.some(({ guard }) => !guard)) return present;
    const optionalIn = conditions.map((step) => guardOf(step)!);
    const isRequired =
      !second && /^\w+\([^()]*\)$/.test(optionalIn[0]!)
        ? `!${optionalIn[0]}`
        : `!(${optionalIn.map(unwrap).join(' || ')})`;
    return [`${isRequired} || (${present.join(' && ')})`];
  }
  if (!second && !first.guard && first.rule.test !== undefined) {
    const args = [object, value].slice(0, arityOf(first.rule.test));
    return [`${printCondition(first, field, context)}(${args.join(', ')})`];
  }
  const all = conditions.map((step) => {
    const code = printCondition(step, field, context);
    return step.guard ? `${unwrap(guardOf(step)!)} ? ${code} : undefined` : code;
  });
  return [`${scope.runtime('meetsAll')}(${object}, ${value}, ${printList('[', all, ']')})`];
}

function printNested(
  step: RulePlan,
  { field }: FieldPlan,
  { run, value, isInput }: FieldNames,
  context: ModuleContext,
): Step {
  const { model, scope, visited, exportOf } = context;
  const isTyped = typeof conversionOf(model, field)?.type === 'object';
  const otherwise = scope.runtime(isTyped ? 'checkTyped' : 'checkInstance');
  const inner = visited?.get(field.property);
  const args = [
    ...[
      run,
      quote(field.wire),
      value,
      inner === undefined ? otherwise : `${isInput()} ? ${exportOf(inner, 'visit')} : ${otherwise}`,
    ],
    quote(fixedMessage(step, field.property, 'Function')!),
    ...(step.authored ? [scope.runtime('refuseInOwnWords')] : []),
  ];
  return { when: [], body: `${printList(`${scope.runtime('nested')}(`, args, ')')};` };
}
