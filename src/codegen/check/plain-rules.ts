// Which rules plain statements can apply exactly. The runtime's `checkField` takes the rare field that has others.
import type { FieldPlan, RulePlan } from '../../rules/plan.js';
import { formatMessage } from '../../runtime/message.js';
import type { Model } from '../../schema/document.js';
import { conversionOf, holdsCode, initialOf } from '../../schema/recipe.js';
import { decodeData, type Value } from '../../schema/value.js';
import type { ModuleContext } from '../context.js';
import { LENGTH_TOKENS, lengthLimits } from './print-length.js';

/** A rule's finished message, if it is the same for every input and in every time zone. */
export function fixedMessage({ rule, message }: RulePlan, property: string, targetName: string): string | undefined {
  if (typeof message !== 'string') return undefined;
  if (message.includes('$constraint') && JSON.stringify(rule.args ?? []).includes('"$date"')) return undefined;
  try {
    const text = formatMessage(message, {
      value: undefined,
      constraints: (rule.args ?? []).map(decodeData),
      property,
      targetName,
    });
    return text.includes('$value') ? undefined : text;
  } catch {
    // An argument that cannot be printed throws on the server too, but only when the rule fails.
    return undefined;
  }
}

/** Whether a rule is a built-in that always has a verdict, and a message known ahead of time. `text` is `fixedMessage`'s. */
export function isFixed(step: RulePlan, property: string, text: string | undefined): boolean {
  const { rule, message } = step;
  // `isNotEmptyObject` may read a property that only the server knows.
  if (holdsCode(rule) || step.withoutLibrary || rule.type === 'isNotEmptyObject') return false;
  if (typeof message === 'object' && 'byLength' in message) {
    const hasTokens = `${property}${message.byLength.join().replace(LENGTH_TOKENS, '')}`.includes('$');
    return !hasTokens && lengthLimits(rule) !== undefined;
  }
  return text !== undefined;
}

/** Whether no rule of the field depends on what became of another, in a way that `else` cannot say. */
export function hasIndependentRules(plan: FieldPlan, context: ModuleContext): boolean {
  const { field, presence, rules, nested } = plan;
  const { model, document } = context;
  const tests = [...presence, ...rules];
  const isCertain = (step: RulePlan) =>
    isFixed(step, field.property, fixedMessage(step, field.property, model.className));
  // Of the rules of one type, the last that fails words the issue, and all give it their contexts.
  const sharesTypePlainly = (step: RulePlan) => isCertain(step) && step.rule.context === undefined;
  const runs = runsOfOneType(tests);
  return (
    (nested.length === 0 || nestsPlainly(plan, context)) &&
    !presence.some(({ rule }) => rule.async) &&
    // After a deferred rule, the server may or may not have stopped.
    (!document.validation.stopAtFirstError || tests.length + nested.length <= 1 || tests.every(isCertain)) &&
    new Set(tests.map(({ rule }) => rule.type)).size === runs.length &&
    runs.every((run) => run.length === 1 || run.every(sharesTypePlainly))
  );
}

/** Puts neighbours of one type together. */
export function runsOfOneType(steps: RulePlan[]): RulePlan[][] {
  const runs: RulePlan[][] = [];
  for (const step of steps) {
    if (runs.at(-1)?.[0]!.rule.type === step.rule.type) runs.at(-1)!.push(step);
    else runs.push([step]);
  }
  return runs;
}

/** Whether the runtime's `nested` will do. It is kept small, as nearly every bundle holds it. */
function nestsPlainly(plan: FieldPlan, { model, document }: ModuleContext): boolean {
  const [first, second] = plan.nested;
  return (
    !second &&
    first!.rule.context === undefined &&
    fixedMessage(first!, plan.field.property, 'Function') !== undefined &&
    !document.validation.skipNullProperties &&
    !mayBeCollection(plan, model)
  );
}

/** Whether the field can hold a Set or a Map, from its type, a transform, its default or an accessor. */
function mayBeCollection({ field }: FieldPlan, model: Model): boolean {
  const { type, collection, transforms } = conversionOf(model, field) ?? {};
  const { members = [] } = model.recipe;
  const initial = initialOf(model, field.property);
  return (
    Boolean(collection === 'set' || collection === 'map' || type === 'set' || type === 'map' || transforms) ||
    (initial !== undefined && !holdsNoObject(initial[1])) ||
    members.some(({ name, set }) => set || name === field.property)
  );
}

const holdsNoObject = (value: Value | undefined): boolean =>
  Array.isArray(value)
    ? value.every(holdsNoObject)
    : value !== undefined && (typeof value !== 'object' || value === null || '$undefined' in value);
