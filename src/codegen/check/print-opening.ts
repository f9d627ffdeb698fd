import { isSameGuard } from '../../rules/guard.js';
import type { ModelPlan } from '../../rules/plan.js';
import { printIf, unwrap } from '../conditions.js';
import type { ModuleContext } from '../context.js';
import { camel, printList, printObject, quote } from '../literals.js';
import { printGuard, printUnguarded } from './print-guard.js';
import type { CheckNames } from './print-test.js';

/** What the server does with an object before it comes to the fields. */
export function printOpening(plan: ModelPlan, { object, run, isInput }: CheckNames, context: ModuleContext): string[] {
  const { model, guard } = plan;
  const { scope, document } = context;
  const { forbidUnknownValues, forbidNonWhitelisted } = document.validation;
  // Only a function could notice that properties were stripped.
  const whitelist = document.validation.whitelist && (forbidNonWhitelisted || context.isSeen);
  const lines: string[] = [];

  // The input stays as it is, and no rule of a model that takes it would miss what is stripped.
  const instance = () => (context.visited ? `${isInput()} ? {} : ${object}` : object);

  function printWhitelist(subject: string, allowed: string): string {
    return forbidNonWhitelisted
      ? `${scope.runtime('refuseOthers')}(${run}, ${subject}, ${allowed})`
      : `${scope.runtime('stripOthers')}(${subject}, ${allowed})`;
  }

  function printWithoutRules(): string {
    if (forbidUnknownValues === 'withGroups') return `return ${scope.runtime('withoutRules')}(${instance()}, ${run});`;
    if (forbidUnknownValues) return `return ${scope.runtime('unknownValue')}(${run});`;
    return whitelist ? `return ${printWhitelist(instance(), '[]')};` : 'return;';
  }

  const unguarded = printUnguarded(guard, run, scope);
  if (unguarded) lines.push(printIf([unguarded], printWithoutRules()));
  if (whitelist)
    lines.push(
      printIf(context.visited ? [`!${isInput()}`] : [], `${printWhitelist(object, printAllowed(plan, run, context))};`),
    );

  const labels = plan.labels.map(([wire, title]): [string, string] => [wire, quote(title)]);
  if (labels.length > 0) {
    lines.push(
      `${scope.runtime('label')}(${run}, ${scope.constant(camel(model.name, 'labels'), printObject(labels))});`,
    );
  }
  return lines;
}

/** The properties that have a rule under the run's groups. */
function printAllowed({ model, guard, allowed }: ModelPlan, run: string, { scope }: ModuleContext): string {
  const isAlways = (entry: ModelPlan['allowed'][number]) => isSameGuard(entry.guard, guard);
  const names = allowed.map((entry) =>
    isAlways(entry)
      ? quote(entry.property)
      : `${unwrap(printGuard(entry.guard, run, scope))} ? ${quote(entry.property)} : null`,
  );
  const list = printList('[', names, ']');
  return names.length > 0 && allowed.every(isAlways) ? scope.constant(camel(model.name, 'keys'), list) : list;
}
