import { isSameGuard } from '../rules/guard.js';
import type { FieldPlan, ModelPlan } from '../rules/plan.js';
import { conversionOf } from '../schema/recipe.js';
import { asTagged } from '../schema/value.js';
import { camel, type ModuleContext } from './context.js';
import { indent, isIdentifierName, printData, printKey, printList, printObject, quote } from './literals.js';
import { printFieldSpec } from './print-field-spec.js';
import { printGuard, printUnguarded, unwrap } from './print-guard.js';
import { printIf, printInlineField } from './print-inline-field.js';
import { printKeyCount } from './print-key-count.js';
import { isInline } from './strategy.js';

/** The function that applies one model's rules to an object. */
export function printCheckFunction(plan: ModelPlan, context: ModuleContext): string {
  const { model } = plan;
  const { scope, document, isDirect } = context;
  const locals = new Set<string>();
  const [object, run, item] = [camel(model.name), 'run', 'item'].map((name) => scope.local(name, locals)) as [
    string,
    string,
    string,
  ];
  const variables = new Map<string, string>();

  function printField(step: FieldPlan): string {
    const { property } = step.field;
    const checkNested = () => {
      const type = conversionOf(model, step.field)?.type;
      return isDirect && typeof type === 'object' ? context.checkOf(type.model) : scope.runtime('checkInstance');
    };
    const when = isSameGuard(step.guard, plan.guard) ? [] : [printGuard(step.guard, run, scope)];
    if (!isInline(step, model, document)) {
      const spec = printFieldSpec(step, model, checkNested, context);
      return printIf(when, `${scope.runtime('checkField')}(${object}, ${run}, ${spec});`);
    }
    if (step.presence.length + step.rules.length + step.nested.length === 0) return '';
    const value = variables.get(property) ?? scope.local(property, locals);
    variables.set(property, value);
    return printIf(when, printInlineField(step, model, { run, value, item, checkNested }, context));
  }

  const fields = plan.fields.map(printField);
  const bindings = [...variables].map(([property, variable]) => {
    const fallback = isDirect ? model.recipe.initial?.find(([name]) => name === property)?.[1] : undefined;
    const binding =
      property === variable && isIdentifierName(property) ? variable : `${printKey(property)}: ${variable}`;
    return fallback === undefined || asTagged(fallback) ? binding : `${binding} = ${printData(fallback)}`;
  });
  const opening = [
    ...(bindings.length > 0 ? [`const ${printList('{', bindings, '}')} = ${object};`] : []),
    ...(isDirect ? [printKeyCount(plan, { object, run, variables, locals }, context)] : []),
    ...printOpening(plan, object, run, context),
  ];
  const body = [opening.join('\n'), ...fields].filter(Boolean).join('\n\n');

  // Strings aside, so that only code counts as a use.
  const code = body.replace(/"(?:[^"\\]|\\.)*"/g, '""').split(/[^\w$]+/);
  const parameter = (name: string, type: string) =>
    `${code.includes(name) ? name : `_${name}`}: ${scope.runtimeType(type)}`;
  const signature = `function ${context.checkOf(model.name)}(${parameter(object, 'Fields')}, ${parameter(run, 'Run')}): void`;
  return body ? `${signature} {\n${indent(body)}\n}` : `${signature} {}`;
}

/** What the server does with an object before it comes to the fields. */
function printOpening(plan: ModelPlan, object: string, run: string, context: ModuleContext): string[] {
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

  const always = allowed.filter((entry) => isSameGuard(entry.guard, guard));
  const names = allowed.map((entry) =>
    always.includes(entry)
      ? quote(entry.property)
      : `${unwrap(printGuard(entry.guard, run, scope))} ? ${quote(entry.property)} : null`,
  );
  const list = printList('[', names, ']');
  const keys =
    names.length > 0 && always.length === names.length ? scope.constant(camel(model.name, 'keys'), list) : list;
  if (!isDirect) return `${scope.runtime('whitelist')}(${object}, ${run}, ${keys})`;

  // An instance has its class's fields whatever the input holds, and they come first.
  const initial = (model.recipe.initial ?? []).map(([property]) => property);
  const mayBeRefused = initial.filter((property) => !always.some((entry) => entry.property === property));
  const subject =
    mayBeRefused.length > 0
      ? printList('{', [...mayBeRefused.map((property) => `${printKey(property)}: null`), `...${object}`], '}')
      : object;
  return `${scope.runtime('forbidOthers')}(${subject}, ${run}, ${keys})`;
}
