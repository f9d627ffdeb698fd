import type { Document, Model } from './document.js';
import { fieldOf, looksAtInstances } from './recipe.js';
import { asTagged } from './value.js';

/**
 * Leaves out the instance's own properties that no verdict depends on, such as the `undefined` that a compiler gives
 * each class field. So a schema is the same under either class-field semantics, unless the server's verdicts differ.
 */
export function withoutUnseenState(document: Document): Document {
  if (document.models.some(looksAtInstances)) return document;
  const models = document.models.map((model) => withSeenState(model, document));
  return { ...document, models: models as Document['models'] };
}

/** One model, as a document has it in which nothing looks at instances. */
export function withSeenState(model: Model, { validation }: Document): Model {
  const { fields, recipe } = model;
  const hasGroups = fields.some(({ rules }) => rules.some(({ groups, always }) => groups || always !== undefined));
  // Under these, even `undefined` is a property that should not exist once no rule applies to it.
  const { forbidNonWhitelisted, forbidUnknownValues } = validation;
  const canLoseRules = hasGroups || !forbidUnknownValues;
  const initial = recipe.initial?.filter(([property, value]) => {
    if (!fieldOf(model, property)) return forbidNonWhitelisted;
    return !('$undefined' in (asTagged(value) ?? {})) || (forbidNonWhitelisted && canLoseRules);
  });
  return { ...model, recipe: { ...recipe, initial: initial?.length ? initial : undefined } };
}
