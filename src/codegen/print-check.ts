import { isSameGuard } from '../rules/guard.js';
import type { FieldPlan, ModelPlan } from '../rules/plan.js';
import { conversionOf } from '../schema/recipe.js';
import { initialOf } from '../schema/recipe.js';
import { asTagged } from '../schema/value.js';
import type { ModuleContext } from './context.js';
import { camel, indent, isIdentifierName, printData, printKey, printList } from './literals.js';
import { printFieldSpec } from './print-field-spec.js';
import { printGuard } from './print-guard.js';
import { printIf, printInlineField } from './print-inline-field.js';
import { printKeyCount, type CheckNames } from './print-key-count.js';
import { printOpening } from './print-opening.js';
import { isInline } from './strategy.js';

/** tsc gives up on following the control flow of a function with a few times as many. */
const MAX_RULES = 200;

/** The function that applies one model's rules to an object. For a very wide model, it calls one for each part. */
export function printCheckFunction(plan: ModelPlan, context: ModuleContext): string {
  const { scope, isDirect } = context;
  const name = context.checkOf(plan.model.name);
  const parts = partsOf(plan.fields);
  if (parts.length <= 1) {
    return printChecks(name, plan, context, (names) => [
      ...(isDirect ? [printKeyCount(plan, names, context)] : []),
      ...printOpening(plan, names.object, names.run, context),
    ]);
  }
  const partNames = parts.map((_, index) => scope.name(`${name}Part${index + 1}`));
  const whole = printChecks(name, { ...plan, fields: [] }, context, ({ object, run }) => [
    ...(isDirect ? [`${run}.unseen = 1;`] : []),
    ...printOpening(plan, object, run, context),
    ...partNames.map((part) => `${part}(${object}, ${run});`),
  ]);
  const rest = parts.map((fields, index) => printChecks(partNames[index]!, { ...plan, fields }, context, () => []));
  return [whole, ...rest].join('\n\n');
}

function partsOf(fields: FieldPlan[]): FieldPlan[][] {
  const parts: FieldPlan[][] = [];
  let room = 0;
  for (const plan of fields) {
    if (plan.field.rules.length > room) {
      parts.push([]);
      room = MAX_RULES;
    }
    parts.at(-1)!.push(plan);
    room -= plan.field.rules.length;
  }
  return parts;
}

/** A function that checks the plan's fields. `before` gives the statements that come first. */
function printChecks(
  name: string,
  plan: ModelPlan,
  context: ModuleContext,
  before: (names: CheckNames) => string[],
): string {
  const { model } = plan;
  const { scope, document, isDirect } = context;
  const locals = new Set<string>();
  const local = (wanted: string) => scope.local(wanted, locals);
  const [object, run, item] = [local(camel(model.name)), local('run'), local('item')];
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
    const value = variables.get(property) ?? local(property);
    variables.set(property, value);
    return printIf(when, printInlineField(step, model, { run, value, item, checkNested }, context));
  }

  const fields = plan.fields.map(printField);
  const bindings = [...variables].map(([property, variable]) => {
    const fallback = isDirect ? initialOf(model, property)?.[1] : undefined;
    const binding =
      property === variable && isIdentifierName(property) ? variable : `${printKey(property)}: ${variable}`;
    return fallback === undefined || asTagged(fallback) ? binding : `${binding} = ${printData(fallback)}`;
  });
  const opening = [
    ...(bindings.length > 0 ? [`const ${printList('{', bindings, '}')} = ${object};`] : []),
    ...before({ object, run, variables, locals }),
  ];
  const body = [opening.join('\n'), ...fields].filter(Boolean).join('\n\n');

  // Strings aside, so that only code counts as a use.
  const code = body.replace(/"(?:[^"\\]|\\.)*"/g, '""').split(/[^\w$]+/);
  const parameter = (variable: string, type: string) =>
    `${code.includes(variable) ? variable : `_${variable}`}: ${scope.runtimeType(type)}`;
  const signature = `function ${name}(${parameter(object, 'Fields')}, ${parameter(run, 'Run')}): void`;
  return body ? `${signature} {\n${indent(body)}\n}` : `${signature} {}`;
}
