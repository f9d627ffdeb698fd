import type { Conversion, Document, Model } from '../schema/document.js';
import { modelsOf } from '../schema/recipe.js';

/**
 * A path such as `lines[0].sku` in the wire names that issues have, or nothing if it leads nowhere in the model. An
 * input can also send a renamed field under its property's name, and a client then asks about that.
 */
export function wirePathOf({ models }: Document, path: string): string | undefined {
  // Variants that share a recursive field would otherwise be walked once for each way to reach them.
  const seen = new Set<string>();

  function within(model: Model, rest: string): string | undefined {
    const visit = `${model.name} ${rest.length}`;
    if (seen.has(visit)) return undefined;
    seen.add(visit);
    for (const [name, property] of namesOf(model)) {
      if (!rest.startsWith(`${name}.`)) continue;
      const after = rest.slice(name.length + 1);
      const below = after.replace(/^(\d+\.)+/, '');
      const wire = model.fields.find((field) => field.property === property)?.wire ?? name;
      const inner = modelsIn(model.recipe.conversions?.find((conversion) => conversion.property === property));
      if (!below || !inner) return `${wire}.${after}`;
      for (const other of models.filter((candidate) => inner.includes(candidate.name))) {
        const tail = within(other, below);
        if (tail !== undefined) return `${wire}.${after.slice(0, -below.length)}${tail}`;
      }
    }
    return undefined;
  }

  return within(models[0], `${path}.`.replace(/\[(.*?)]/g, '.$1'))?.slice(0, -1);
}

/** Wire names first. A property without rules counts where it is converted, since a client may have deferred that. */
function namesOf({ fields, recipe }: Model): [name: string, property: string][] {
  const { renames = [], conversions = [], members = [] } = recipe;
  const properties = [
    ...[...fields, ...conversions].map(({ property }) => property),
    ...members.map(({ name }) => name),
  ];
  return [
    ...fields.map(({ wire, property }): [string, string] => [wire, property]),
    ...renames,
    ...properties.map((property): [string, string] => [property, property]),
  ];
}

/** The models that a property can hold, or nothing where any key may follow. */
function modelsIn(conversion: Conversion | undefined): string[] | undefined {
  if (!conversion || conversion.collection === 'map' || conversion.transforms) return undefined;
  const { type } = conversion;
  if (typeof type !== 'object') return undefined;
  return modelsOf(conversion);
}
