import type { Document } from './document.js';

/** Every validation group that some rule names, sorted. */
export function namedGroups({ models }: Document): string[] {
  const named = new Set<string>();
  for (const { fields } of models) {
    for (const { rules } of fields) for (const { groups } of rules) groups?.forEach((group) => named.add(group));
  }
  return [...named].sort();
}
