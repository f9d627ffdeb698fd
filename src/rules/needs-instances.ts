import type { Document } from '../schema/document.js';
import { conversionOf, looksAtInstances } from '../schema/recipe.js';
import type { ModelPlan } from './plan.js';

/**
 * Whether a rule could tell the instance that the server makes from the input itself, other than by a field's default.
 * If none can, a validator may read the input directly, which is far quicker.
 */
export function needsInstances(plans: ModelPlan[], { transform, validation }: Document): boolean {
  if (Object.keys(transform).length > 0) return true;
  return plans.some(({ model, guard, fields }) => {
    const { initial: _initial, conversions = [], ...rest } = model.recipe;
    return (
      Object.keys(rest).length > 0 ||
      (!guard.bare && validation.forbidUnknownValues === 'withGroups') ||
      looksAtInstances(model) ||
      conversions.some(
        ({ type, collection, discriminator }) => typeof type !== 'object' || collection || discriminator,
      ) ||
      fields.some(({ field, nested }) => nested.length > 0 && !conversionOf(model, field)) ||
      // The server never copies a key such as `valueOf`.
      model.fields.some(({ property, rules }) => property in {} || rules.some(({ type }) => type === 'isInstance'))
    );
  });
}
