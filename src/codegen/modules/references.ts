import type { Model } from '../../schema/document.js';
import { modelsOf } from '../../schema/recipe.js';
import { visitValue, type ValueVisitor } from '../../schema/value.js';

const instanceFinder: ValueVisitor<string[]> = {
  primitive: () => [],
  date: () => [],
  regex: () => [],
  function: () => [],
  array: (items) => items.flat(),
  set: (items) => items.flat(),
  map: (entries) => entries.flat(2),
  object: (entries, model) => [...(model ? [model] : []), ...entries.flatMap(([, models]) => models)],
};

/** The models that a model converts values to, or has an instance of. */
export function referencesOf({ fields, recipe: { conversions = [], initial = [] } }: Model): string[] {
  const values = [
    ...initial.flatMap((entry) => entry.slice(1)),
    ...fields.flatMap(({ rules }) => rules.flatMap(({ args = [] }) => args)),
  ];
  return [
    ...new Set([
      ...conversions.flatMap((conversion) => modelsOf(conversion)),
      ...values.flatMap((value) => visitValue(value, instanceFinder)),
    ]),
  ].sort();
}
