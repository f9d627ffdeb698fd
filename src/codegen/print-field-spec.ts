import type { FieldPlan, RulePlan } from '../rules/plan.js';
import type { Model } from '../schema/document.js';
import { printCallback, type ModuleContext } from './context.js';
import { camel, printData, printList, printObject, PURE, quote } from './literals.js';
import { printFunction } from './print-function.js';
import { printGuard, unwrap } from './print-guard.js';
import { printArguments, printCheck } from './print-rule.js';

/** Declares a field's rules as data for the runtime's `checkField`, and returns the constant's name. */
export function printFieldSpec(
  plan: FieldPlan,
  model: Model,
  checkNested: () => string,
  context: ModuleContext,
): string {
  const { field } = plan;
  const { property, wire } = field;
  const { scope } = context;
  const [run, value] = [scope.local('run', new Set()), scope.local('value', new Set())];
  const applies = ({ guard }: RulePlan) => guard && `(${run}) => ${unwrap(printGuard(guard, run, scope))}`;

  function condition(step: RulePlan): string {
    const { type, test } = step.rule;
    const callback = test === undefined ? ({ server: true } as const) : { lifted: test };
    const code =
      type === 'isOptional' ? scope.runtime('isPresent') : printCallback(callback, camel(property, 'applies'), context);
    return printObject([
      ['applies', applies(step)],
      ['test', code],
    ]);
  }

  function testOf({ rule }: RulePlan): string | undefined {
    if (rule.server || (!rule.custom && rule.type === 'nestedValidation')) return undefined;
    if (rule.test !== undefined)
      return printFunction(rule.test, rule.type === 'customValidation' ? camel(property, 'isValid') : rule.type, scope);
    return `(${value}) => ${printCheck(rule, value, field, context)}`;
  }

  function wording({ rule, message }: RulePlan): string | undefined {
    if (typeof message === 'string') return quote(message);
    if ('lifted' in message) return printFunction(message.lifted, camel(rule.type, 'message'), scope);
    if ('server' in message) return undefined;
    const call = printList(`${PURE} ${scope.runtime('byLength')}(`, message.byLength.map(quote), ')');
    return scope.constant(rule.each ? 'eachLengthMessage' : 'lengthMessage', call);
  }

  function ruleSpec(step: RulePlan): string {
    const { rule } = step;
    return printObject([
      ['type', quote(rule.type)],
      ['applies', applies(step)],
      ['validateIf', rule.validateIf && printCallback(rule.validateIf, camel(rule.type, 'applies'), context)],
      ['each', rule.each && 'true'],
      ['async', rule.async && 'true'],
      ['test', testOf(step)],
      ['message', wording(step)],
      ['args', printArguments(rule, field, context)],
      ['context', rule.context === undefined ? undefined : printData(rule.context)],
    ]);
  }

  const list = (steps: RulePlan[], print: (step: RulePlan) => string) =>
    steps.length > 0 ? printList('[', steps.map(print), ']') : undefined;
  const spec = printObject([
    ['target', quote(model.className)],
    ['property', quote(property)],
    ['wire', wire === property ? undefined : quote(wire)],
    ['runsCode', plan.runsCode && 'true'],
    ['conditions', list(plan.conditions, condition)],
    ['presence', list(plan.presence, ruleSpec)],
    ['rules', list(plan.rules, ruleSpec)],
    ['nested', list(plan.nested, ruleSpec)],
    ['checkNested', plan.nested.length > 0 ? checkNested() : undefined],
  ]);
  return scope.constant(camel(property, 'rules'), spec, scope.runtimeType('FieldSpec'));
}
