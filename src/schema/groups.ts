import type { Document } from './document.js';

/** Every validation group that some rule names, sorted. */
export function namedGroups({ models }: Document): string[] {
  const rules = models.flatMap(({ fields }) => fields).flatMap((field) => field.rules);
  return [...new Set(rules.flatMap(({ groups = [] }) => groups))].sort();
}
