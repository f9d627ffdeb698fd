// A `@Type` with a discriminator, or beside a declared Set or Map.
import { known } from '../instance.js';
import { own } from '../own.js';
import { placeUnder } from '../place.js';
import type { Fields, Run } from '../run.js';
import { convert, isSent, type Target } from './convert.js';
import { surroundings, transform, unlessUndecided, type Transform } from './transform.js';

export interface Declared {
  to?: Target;
  /** With `none`, the declared type cannot be constructed, and the server throws on an array. */
  collection?: 'set' | 'none';
  /** From `mapOf`, where the property is declared as a Map. */
  asMap?: (to: Target | undefined) => Target;
  discriminator?: { property: string; keep?: true; variants: [name: unknown, make: Target][] };
}

export function convertDeclared(run: Run, key: string, value: unknown, declared: Declared): unknown {
  const { to, collection, asMap, discriminator } = declared;
  function variantOf(item: Fields): Target | undefined {
    if (!discriminator) return to;
    // Throws on null, as the server does.
    const tag = item[discriminator.property];
    if (!discriminator.keep) delete item[discriminator.property];
    return discriminator.variants.find(([name]) => name === tag)?.[1] ?? to;
  }

  if (!Array.isArray(value)) {
    const isTagged = discriminator && typeof value === 'object' && value && discriminator.property in value;
    const target = isTagged ? variantOf(value as Fields) : to;
    return convert(run, key, value, asMap ? asMap(target) : target);
  }
  if (collection === 'none') throw new TypeError();
  const outer = run.place;
  run.place = placeUnder(outer, key);
  const items = value.map((item, index) => convert(run, index, item, variantOf(item)));
  run.place = outer;
  return collection ? new Set(items) : items;
}

/** In a Map, the server applies the decorators of the values' class to the Map's own keys. */
export interface EntryDecorators {
  /** Property names by wire name. */
  renames?: Record<string, string>;
  conversions?: Record<string, { collection?: 'set' | 'map' | 'none'; transforms?: Transform[] }>;
}

export function mapOf(classes: [make: Target, decorators: EntryDecorators][]): NonNullable<Declared['asMap']> {
  return (to) => (source: Fields, run) => {
    if (typeof source !== 'object') return source;
    const { renames, conversions } = classes.find(([make]) => make === to)?.[1] ?? {};

    function valueAt(key: string, property: string): unknown {
      const { collection, transforms = [] } = own(conversions, property) ?? {};
      const declared = { to, collection: collection === 'map' ? undefined : collection };
      return transforms.reduce(
        (value, step) => transform(run, key, value, step, surroundings(property, source)),
        unlessUndecided(run, key, () => convertDeclared(run, key, source[key], declared)),
      );
    }

    const map = new Map<string, unknown>();
    for (const key of Object.keys(source)) {
      const property = own(renames, key) ?? key;
      if (!isSent(run, source[key]) || key === '__proto__' || key === 'constructor' || property in map) continue;
      const value = source[key] === undefined && run.settings.exposeDefaultValues ? undefined : valueAt(key, property);
      if (value !== undefined || !run.settings.skipUnsetFields) map.set(property, known(value));
    }
    return map;
  };
}
