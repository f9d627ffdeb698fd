import { isSameGuard } from '../rules/guard.js';
import type { ModelPlan } from '../rules/plan.js';
import type { ModuleContext } from './context.js';
import { camel, printKey, printList, printObject, quote } from './literals.js';
import { printGuard, printUnguarded, unwrap } from './print-guard.js';
import { printIf } from './print-inline-field.js';

/** What the server does with an object before it comes to the fields. */
export function printOpening(plan: ModelPlan, object: string, run: string, context: ModuleContext): string[] {
  const { model, guard } = plan;
  const { scope, document, isDirect } = context;
  const lines: string[] = [];

  const unguarded = printUnguarded(guard, run, scope);
  if (unguarded) {
    let verdict: string | undefined;
    if (!isDirect) verdict = `${scope.runtime('withoutRules')}(${object}, ${run})`;
    else if (document.validation.forbidUnknownValues) verdict = `${scope.runtime('unknownValue')}(${run})`;
    else verdict = printWhitelist(plan, [], object, run, context);
    lines.push(printIf([unguarded], verdict ? `return ${verdict};` : 'return;'));
  }
  const whitelist = printWhitelist(plan, plan.allowed, object, run, context);
  if (whitelist) lines.push(`${whitelist};`);

  const labels = plan.labels.map(([wire, title]): [string, string] => [wire, quote(title)]);
  if (labels.length > 0) {
    lines.push(
      `${scope.runtime('label')}(${run}, ${scope.constant(camel(model.name, 'labels'), printObject(labels))});`,
    );
  }
  return lines;
}

function printWhitelist(
  { model, guard }: ModelPlan,
  allowed: ModelPlan['allowed'],
  object: string,
  run: string,
  context: ModuleContext,
): string | undefined {
  const { scope, document, isDirect } = context;
  if (!(isDirect ? document.validation.forbidNonWhitelisted : document.validation.whitelist)) return undefined;

  const always = new Set(allowed.filter((entry) => isSameGuard(entry.guard, guard)).map(({ property }) => property));
  const names = allowed.map((entry) =>
    always.has(entry.property)
      ? quote(entry.property)
      : `${unwrap(printGuard(entry.guard, run, scope))} ? ${quote(entry.property)} : null`,
  );
  const list = printList('[', names, ']');
  const keys =
    names.length > 0 && always.size === names.length ? scope.constant(camel(model.name, 'keys'), list) : list;
  if (!isDirect) return `${scope.runtime('whitelist')}(${object}, ${run}, ${keys})`;

  // An instance has its class's fields whatever the input holds, and they come first.
  const initial = (model.recipe.initial ?? []).map(([property]) => property);
  const mayBeRefused = initial.filter((property) => !always.has(property));
  const subject =
    mayBeRefused.length > 0
      ? printList('{', [...mayBeRefused.map((property) => `${printKey(property)}: null`), `...${object}`], '}')
      : object;
  return `${scope.runtime('forbidOthers')}(${subject}, ${run}, ${keys})`;
}
