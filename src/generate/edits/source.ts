import type { Conversion, Model } from '../../schema/document.js';
import { conversionOf, initialOf, lists, memberOf, renamesTo } from '../../schema/recipe.js';

/** All in a model's recipe that decides the value of one property. */
export function sourceOf(model: Model, property: string) {
  const { renames, exposed, excluded } = model.recipe;
  const { transforms, ...type } = conversionOf(model, { property }) ?? {};
  const keys = keysOf(model, property);
  return {
    initial: initialOf(model, property),
    type: withoutModelNames(type),
    transforms,
    member: memberOf(model, { property }),
    keys: {
      keys,
      renamed: renames?.find(([wire]) => wire === property),
      exposed: keys.filter((key) => lists(exposed, key)),
      excluded: keys.filter((key) => lists(excluded, key)),
    },
  };
}

export const SOURCE_WORDS: Record<keyof ReturnType<typeof sourceOf>, string> = {
  initial: 'default value',
  type: '@Type or declared type',
  transforms: '@Transform',
  member: 'method or accessor',
  keys: '@Expose or @Exclude',
};

/** The keys of the input that can fill a property. */
export function keysOf({ recipe }: Model, property: string): string[] {
  return [property, ...renamesTo(recipe.renames, property).map(([wire]) => wire)];
}

/** Every property that has a rule or a part in the recipe. */
export function propertiesOf({ fields, recipe }: Model): string[] {
  const { initial = [], conversions = [], members = [], renames = [], exposed = [], excluded = [] } = recipe;
  const renamed = new Map(renames);
  return [
    ...[...fields, ...conversions].map(({ property }) => property),
    ...initial.map(([property]) => property),
    ...members.map(({ name }) => name),
    ...renamed.values(),
    ...[...exposed, ...excluded].filter((key) => !renamed.has(key)),
  ];
}

/** What a nested model asks for is compared by itself, whatever it is called. */
function withoutModelNames({ type, throws, collection, discriminator }: Partial<Conversion>) {
  return {
    type: typeof type === 'object' ? 'model' : type,
    throws,
    collection,
    discriminator: discriminator && { ...discriminator, variants: discriminator.variants.map(({ name }) => name) },
  };
}
