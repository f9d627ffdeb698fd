// Where a validator may check an object of the input as it is, which is far quicker than making an instance of it.
import type { Document, Model, Rule } from '../schema/document.js';
import { conversionOf, initialOf } from '../schema/recipe.js';
import { asTagged } from '../schema/value.js';
import type { FieldPlan, ModelPlan } from './plan.js';

/**
 * For a model with nothing of its own to convert, the nested model under each key that has one. The answer depends on
 * no other model, since each converts its own input when the rules visit it.
 */
export function visitedModels({ model, fields }: ModelPlan, document: Document): Map<string, string> | undefined {
  const { initial: _initial, classes: _classes, conversions = [], ...rest } = model.recipe;
  if (Object.keys({ ...rest, ...document.transform }).length > 0 || document.validation.forbidNonWhitelisted) return;
  if (fields.length === 0 || document.validation.always || !fields.every((plan) => takesInput(plan, model))) return;

  const visited = new Map<string, string>();
  for (const plan of fields.filter(({ nested }) => nested.length > 0)) {
    const { property, type, ...others } = conversionOf(model, plan.field) ?? {};
    if (typeof type !== 'object' || Object.keys(others).length > 0 || !alwaysVisits(plan, document)) return;
    visited.set(property!, type.model);
  }
  return visited.size === conversions.length ? visited : undefined;
}

/** Whether the field's rules apply just when no groups are chosen, and can tell nothing from its value in an instance. */
function takesInput({ field: { property, rules }, runsCode }: FieldPlan, model: Model): boolean {
  const initial = initialOf(model, property);
  const isPlain = ({ type, groups, always }: Rule) =>
    !groups && !always && type !== 'isNotEmptyObject' && type !== 'isInstance';
  // The server never copies a key such as `valueOf`.
  return (
    !runsCode && !(property in {}) && rules.every(isPlain) && (!initial || '$undefined' in (asTagged(initial[1]) ?? {}))
  );
}

/** Whether the field's rules visit each object in it, and only once. */
function alwaysVisits({ presence, rules, nested: [first, second] }: FieldPlan, { validation }: Document): boolean {
  const mayStop = validation.stopAtFirstError && presence.length + rules.length > 0;
  return typeof first!.message === 'string' && !first!.guard && !second && !mayStop;
}
