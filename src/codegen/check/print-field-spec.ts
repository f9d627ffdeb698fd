// Rules as data, for the runtime's `checkField` and `applyRule`.
import type { FieldPlan, RulePlan } from '../../rules/plan.js';
import type { Field, Rule } from '../../schema/document.js';
import { unwrap } from '../conditions.js';
import { printCallback, type ModuleContext } from '../context.js';
import { camel, printData, printList, printObject, PURE, quote } from '../literals.js';
import { printFunction } from '../print-function.js';
import { printGuard } from './print-guard.js';
import { printArguments, printCheck, printWithoutLibrary } from './print-rule.js';

/** Declares a field's rules, and returns the constant's name. */
export function printFieldSpec(plan: FieldPlan, context: ModuleContext): string {
  const { field } = plan;
  const { property, wire } = field;
  const { model, scope } = context;
  const condition = (step: RulePlan) =>
    printObject([
      ['applies', printApplies(step, context)],
      ['test', printCondition(step, field, context)],
    ]);
  const rule = (step: RulePlan) => printRuleSpec(step, field, context);
  const list = (steps: RulePlan[], print: (step: RulePlan) => string) =>
    steps.length > 0 ? printList('[', steps.map(print), ']') : undefined;
  const spec = printObject([
    ['target', quote(model.className)],
    ['property', quote(property)],
    ['wire', wire === property ? undefined : quote(wire)],
    ['runsCode', plan.runsCode && 'true'],
    ['conditions', list(plan.conditions, condition)],
    ['presence', list(plan.presence, rule)],
    ['rules', list(plan.rules, rule)],
    ['nested', list(plan.nested, rule)],
    ['checkNested', plan.nested.length > 0 ? scope.runtime('checkInstance') : undefined],
  ]);
  return scope.constant(camel(property, 'rules'), spec, scope.runtimeType('FieldSpec'));
}

export function printRuleSpec(step: RulePlan, field: Field, context: ModuleContext): string {
  const { rule } = step;
  return printObject([
    ['type', quote(rule.type)],
    ['applies', printApplies(step, context)],
    ['validateIf', rule.validateIf && printCallback(rule.validateIf, camel(rule.type, 'applies'), context)],
    ['each', rule.each && 'true'],
    ['async', rule.async && 'true'],
    ['test', printTestFunction(step, field, context)],
    ['message', printWording(step, context)],
    ['authored', step.authored && 'true'],
    ['args', printArguments(rule, field, context)],
    ['context', rule.context === undefined ? undefined : printData(rule.context)],
  ]);
}

/** The function of `@IsOptional` or `@ValidateIf`. */
export function printCondition({ rule: { type, test } }: RulePlan, field: Field, context: ModuleContext): string {
  if (type === 'isOptional') return context.scope.runtime('isPresent');
  return printCallback(
    test === undefined ? { server: true } : { lifted: test },
    camel(field.property, 'applies'),
    context,
  );
}

/** The test of a project's own rule. */
export function printOwnTest({ type, test }: Rule, { property }: Field, { scope }: ModuleContext): string {
  const isNamed = type !== 'customValidation';
  return printFunction(test!, isNamed ? type : camel(property, 'isValid'), scope, isNamed);
}

function printApplies({ guard }: RulePlan, { scope }: ModuleContext): string | undefined {
  const run = scope.local('run', new Set());
  return guard && `(${run}) => ${unwrap(printGuard(guard, run, scope))}`;
}

function printTestFunction(
  { rule, withoutLibrary }: RulePlan,
  field: Field,
  context: ModuleContext,
): string | undefined {
  if (rule.server || (!rule.custom && rule.type === 'nestedValidation')) return undefined;
  if (rule.test !== undefined) return printOwnTest(rule, field, context);
  const value = context.scope.local('value', new Set());
  return `(${value}) => ${withoutLibrary ? printWithoutLibrary(value, context) : printCheck(rule, value, field, context)}`;
}

function printWording({ rule, message }: RulePlan, { scope }: ModuleContext): string | undefined {
  if (typeof message === 'string') return quote(message);
  if ('lifted' in message) return printFunction(message.lifted, camel(rule.type, 'message'), scope);
  if ('server' in message) return undefined;
  const call = printList(`${PURE} ${scope.runtime('byLength')}(`, message.byLength.map(quote), ')');
  return scope.constant(rule.each ? 'eachLengthMessage' : 'lengthMessage', call);
}
