import type { Document, Model } from '../schema/document.js';
import { conversionOf, modelsOf } from '../schema/recipe.js';

export interface Side {
  document: Document;
  model: Model;
}

/** Two models that take the same part of an input, before and after. */
export interface Pair {
  old: Side;
  now: Side;
  /** Forms are taken to send only the keys that the old model declares. */
  knownKeys: boolean;
}

/** The roots first. Models are paired by where they stand, so a class may be renamed, and also by their names. */
export function pairModels(old: Document, now: Document, knownKeys: boolean): [Pair, ...Pair[]] {
  const pairs = new Map<string, Pair>();
  const named = ({ models }: Document, name: string | undefined) => models.find((model) => model.name === name);
  function visit(before: Model | undefined, after: Model | undefined): void {
    const key = `${before?.name} ${after?.name}`;
    if (!before || !after || pairs.has(key)) return;
    pairs.set(key, { old: { document: old, model: before }, now: { document: now, model: after }, knownKeys });
    for (const conversion of after.recipe.conversions ?? []) {
      const earlier = conversionOf(before, conversion);
      const [oldType, type] = [earlier, conversion].map((it) => modelsOf({ type: it?.type })[0]);
      visit(named(old, oldType), named(now, type));
      for (const { name, model } of conversion.discriminator?.variants ?? []) {
        const twin = earlier?.discriminator?.variants.find((it) => JSON.stringify(it.name) === JSON.stringify(name));
        visit(named(old, twin?.model), named(now, model));
      }
    }
  }
  visit(old.models[0], now.models[0]);
  // A default value can be an instance of a model too.
  for (const model of now.models) visit(named(old, model.name), model);
  return [...pairs.values()] as [Pair, ...Pair[]];
}

/** The properties, of any model, that hold instances of this one. */
export function holdersOf({ document, model }: Side) {
  return document.models.flatMap((parent) =>
    (parent.recipe.conversions ?? [])
      .filter((conversion) => modelsOf(conversion).includes(model.name))
      .map((conversion) => ({ parent: { document, model: parent }, conversion })),
  );
}
