import type { Document } from '../schema/document.js';
import type { Outline } from './server/outline.js';

/** One way in which a class of the build is not the class that the loader made. */
export interface Difference {
  aspect: keyof Outline;
  model: string;
  /** The property's name on the wire. */
  key: string;
  /** What the property has, such as `max(9)`. */
  inBuild: string;
  inLoader: string;
}

export const NO_RULE = 'no rule';

export const textOf = ({ model, key, inBuild, inLoader }: Difference): string =>
  `${model}.${key} has ${inBuild} in the build, and ${inLoader} in Rulecast's compiler`;

type Outlines = Map<number, Outline>;

export function differencesOf({ models }: Document, loaded: Outlines, built: Outlines): Difference[] {
  return models.flatMap(({ name: model, fields }, place) => {
    const [ours, theirs] = [loaded.get(place), built.get(place)];
    if (!ours || !theirs) return [];
    return (['decorators', 'types', 'fields'] as const).flatMap((aspect) => {
      const properties = new Set([...ours[aspect].keys(), ...theirs[aspect].keys()]);
      return [...properties].flatMap((property): Difference[] => {
        const [inBuild, inLoader] = [WORDS[aspect](theirs, property), WORDS[aspect](ours, property)];
        if (inBuild === inLoader) return [];
        const key = fields.find((field) => field.property === property)?.wire ?? property;
        return [{ aspect, model, key, inBuild, inLoader }];
      });
    });
  });
}

const WORDS: Record<keyof Outline, (outline: Outline, property: string) => string> = {
  decorators: ({ decorators }, property) => decorators.get(property) ?? NO_RULE,
  types: ({ types }, property) => `${types.get(property) ?? 'nothing'} as its type`,
  fields: ({ fields }, property) => (fields.has(property) ? 'a class field' : 'no class field'),
};
