import { isSameGuard } from '../../rules/guard.js';
import type { FieldPlan, ModelPlan } from '../../rules/plan.js';
import { printIf, unwrap } from '../conditions.js';
import type { ModuleContext } from '../context.js';
import { camel, indent, isIdentifierName, printKey, printList, quote } from '../literals.js';
import { printDeclaration } from '../print-declaration.js';
import { hasIndependentRules } from './plain-rules.js';
import { printFieldSpec } from './print-field-spec.js';
import { printField } from './print-field.js';
import { printGuard } from './print-guard.js';
import { printOpening } from './print-opening.js';
import type { CheckNames } from './print-test.js';

/** tsc gives up on following the control flow of a function with a few times as many. */
export const MAX_RULES = 200;

export interface CheckFunction {
  name: string;
  code: string;
  /** It has a third parameter, which says that the object is the input itself and no instance. */
  asksIfInput: boolean;
}

/** The function that applies one model's rules to an object. For a very wide model, it calls one for each part. */
export function printCheckFunction(name: string, plan: ModelPlan, context: ModuleContext): CheckFunction {
  const open = (names: CheckNames) => printOpening(plan, names, context);
  const groups = partsOf(plan.fields);
  if (groups.length <= 1) return printChecks(name, plan, context, open);
  const parts = groups.map((fields, index) =>
    printChecks(context.scope.name(`${name}Part${index + 1}`), { ...plan, fields }, context, () => []),
  );
  const whole = printChecks(name, { ...plan, fields: [] }, context, (names) => [
    ...open(names),
    ...parts.map(
      (part) => `${part.name}(${names.object}, ${names.run}${part.asksIfInput ? `, ${names.isInput()}` : ''});`,
    ),
  ]);
  return { ...whole, code: [whole, ...parts].map(({ code }) => code).join('\n\n') };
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
): CheckFunction {
  const { scope } = context;
  const locals = new Set<string>();
  const local = (wanted: string) => scope.local(wanted, locals);
  const [object, run, item, error] = [local(camel(plan.model.name)), local('run'), local('item'), local('error')];
  let place: string | undefined;
  let inputFlag: string | undefined;
  const names: CheckNames = { object, run, isInput: () => (inputFlag ??= local('isInput')) };
  const variables = new Map<string, string>();
  const readFirst = new Set<string>();

  function printRead(properties: string[]): string {
    const bindings = properties.map((property) => {
      const variable = variables.get(property)!;
      return property === variable && isIdentifierName(property) ? variable : `${printKey(property)}: ${variable}`;
    });
    return `const ${printList('{', bindings, '}')} = ${object};`;
  }

  function printStatements(step: FieldPlan): string {
    const { field, presence, rules, nested, runsCode } = step;
    const { property } = field;
    if (!hasIndependentRules(step, context)) {
      const inner = context.visited?.get(property);
      const visit = inner === undefined ? [] : [`${names.isInput()} ? ${context.exportOf(inner, 'visit')} : undefined`];
      return `${scope.runtime('checkField')}(${[object, run, printFieldSpec(step, context), ...visit].join(', ')});`;
    }
    const steps = [...presence, ...rules, ...nested];
    if (steps.length === 0 && !runsCode) return '';

    const value = variables.get(property) ?? local(property);
    variables.set(property, value);
    const statements = printField(step, { value, item, ...names }, context);
    if (!runsCode) {
      readFirst.add(property);
      return statements;
    }
    const types = steps.map(({ rule, guard }) =>
      guard ? `${unwrap(printGuard(guard, run, scope))} ? ${quote(rule.type)} : null` : quote(rule.type),
    );
    const giveUp = `${scope.runtime('giveUp')}(${run}, ${error}, ${quote(field.wire)}, ${printList('[', types, ']')});`;
    const recovery = nested.length > 0 ? `${run}.place = ${(place ??= local('place'))};\n${giveUp}` : giveUp;
    return `try {\n${indent(`${printRead([property])}\n${statements}`)}\n} catch (${error}) {\n${indent(recovery)}\n}`;
  }

  const fields = plan.fields.map((step) => {
    const statements = printStatements(step);
    return (
      statements && printIf(isSameGuard(step.guard, plan.guard) ? [] : [printGuard(step.guard, run, scope)], statements)
    );
  });
  const opening = [...before(names), ...(readFirst.size > 0 ? [printRead([...readFirst])] : [])];
  if (place) opening.push(`const ${place} = ${run}.place;`);
  const body = [opening.join('\n'), ...fields].filter(Boolean).join('\n\n');

  const parameters: [string, string][] = [
    [object, scope.runtimeType('Fields')],
    [run, scope.runtimeType('Run')],
  ];
  if (inputFlag) parameters.push([inputFlag, 'boolean = false']);
  return { name, code: printDeclaration(name, parameters, 'void', body), asksIfInput: Boolean(inputFlag) };
}
