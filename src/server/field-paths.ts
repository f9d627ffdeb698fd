import type { Conversion, Document, Model } from '../schema/document.js';

/** Whether a path such as `lines[0].sku` can lead to anything in the document's model. */
export function namesField({ models }: Document, path: string): boolean {
  // Variants that share a recursive field would otherwise be walked once for each way to reach them.
  const seen = new Set<string>();

  function isIn(model: Model, rest: string): boolean {
    const visit = `${model.name} ${rest.length}`;
    if (seen.has(visit)) return false;
    seen.add(visit);
    return namesOf(model).some(([wire, property]) => {
      if (!rest.startsWith(`${wire}.`)) return false;
      const below = rest.slice(wire.length + 1).replace(/^(\d+\.)+/, '');
      const inner = modelsIn(model.recipe.conversions?.find((conversion) => conversion.property === property));
      return !below || !inner || models.some((other) => inner.includes(other.name) && isIn(other, below));
    });
  }

  return isIn(models[0], `${path}.`.replace(/\[(.*?)]/g, '.$1'));
}

/** A property without rules counts where it is converted, since a client may have deferred that. */
function namesOf({ fields, recipe: { renames = [], conversions = [], members = [] } }: Model): [string, string][] {
  const converted = [...conversions.map(({ property }) => property), ...members.map(({ name }) => name)];
  const unruled = converted.filter((property) => !fields.some((field) => field.property === property));
  return [
    ...fields.map(({ wire, property }): [string, string] => [wire, property]),
    ...renames,
    ...unruled.map((property): [string, string] => [property, property]),
  ];
}

/** The models that a property can hold, or nothing where any key may follow. */
function modelsIn(conversion: Conversion | undefined): string[] | undefined {
  if (!conversion || conversion.collection === 'map' || conversion.transforms) return undefined;
  const { type, discriminator } = conversion;
  if (typeof type !== 'object') return undefined;
  return [type.model, ...(discriminator?.variants.map(({ model }) => model) ?? [])];
}
