import { stageOf } from '../rules/stage.js';
import type { Document, Field, Model } from '../schema/document.js';
import { conversionOf, modelsOf } from '../schema/recipe.js';
import { searchBy } from '../schema/search-by.js';

const modelsNamed = searchBy(({ name }: Model) => name);

/** The models that a field's `@Type` can make an instance of. */
export function modelsMadeBy(model: Model, field: Pick<Field, 'property'>, { models }: Document): Model[] {
  return modelsOf(conversionOf(model, field)).flatMap((name) => modelsNamed(models, name));
}

/** The models that validation comes to, through the nested fields that `follows` takes. */
export function reachedModels(document: Document, follows = (_model: Model, _field: Field) => true): Set<Model> {
  const reached = new Set([document.models[0]]);
  for (const model of reached) {
    for (const field of model.fields) {
      if (!field.rules.some((rule) => stageOf(rule) === 'nested') || !follows(model, field)) continue;
      for (const nested of modelsMadeBy(model, field, document)) reached.add(nested);
    }
  }
  return reached;
}
