// Finds, in another compilation of a model, the classes and the code that a clearance speaks of.
import { isDeepStrictEqual } from 'node:util';
import type { TransformerMetadata } from '../../peers/transformer-storage.js';
import { groupBy } from '../../schema/group-by.js';
import type { Clearance, Cleared } from './clearance.js';

/** The class that each clearance is for, by its place. `others` are searched for one that no `@Type` leads to. */
export function classesFor(
  clearances: Clearance[],
  root: Function,
  transformer: TransformerMetadata,
  others: Function[],
): Map<number, Function> {
  const classes = new Map<number, Function>();
  function follow(place: number | undefined, model: unknown): void {
    if (place === undefined || classes.has(place) || typeof model !== 'function') return;
    if (!model.prototype || model === Object) return;
    classes.set(place, model);
    for (const [property, { type, variants }] of clearances[place]!.conversions) {
      const { typeFunction, reflectedType, options } = transformer.typeMetadataOf(model, property) ?? {};
      if (type !== undefined)
        follow(
          type,
          typeFunction ? quietly(typeFunction) : (reflectedType ?? transformer.impliedTypeOf(model, property)),
        );
      variants.forEach((variant, index) => follow(variant, options?.discriminator?.subTypes?.[index]?.value));
    }
  }
  follow(0, root);
  for (const [place, { className }] of clearances.entries()) {
    if (classes.has(place)) continue;
    const taken = new Set(classes.values());
    follow(
      place,
      others.findLast((other) => other.name === className && !taken.has(other)),
    );
  }
  return classes;
}

/** What throws here also throws in the pipeline, where it is reported. */
function quietly(typeFunction: () => unknown): unknown {
  try {
    return typeFunction();
  } catch {
    return undefined;
  }
}

/**
 * What is deferred in each item, where it has a counterpart among `cleared`. A build may have other decorators than
 * the loader saw, or the same in another order, so a position alone never clears code.
 */
export function matchCleared<Item, Deferred>(
  items: Item[],
  cleared: Cleared<Deferred>[],
  kindOf: (item: Item) => string,
  sourceOf: (item: Item) => string,
): Map<Item, Deferred | undefined> {
  const byKind = new Map(groupBy(cleared, ({ kind }) => kind).map((group) => [group[0].kind, group]));
  const isUnanimous = (some: Cleared<Deferred>[]) =>
    some.every(({ deferred }) => isDeepStrictEqual(deferred, some[0]!.deferred));

  const matches = groupBy(items, kindOf).flatMap((group) => {
    const known: Cleared<Deferred>[] = byKind.get(kindOf(group[0])) ?? [];
    const counterpartOf = (item: Item, position: number) => {
      if (known.length === group.length)
        return isUnanimous(known) ? known[0] : likest(sourceOf(item), [known[position]!, ...known]);
      const twins = known.filter(({ source }) => source === sourceOf(item));
      return isUnanimous(twins) ? twins[0] : undefined;
    };
    return group.map((item, position) => [item, counterpartOf(item, position)?.deferred] as const);
  });
  return new Map(matches);
}

/** Compilers print a function differently, but keep most of its words. The first candidate wins a tie. */
function likest<T extends { source: string }>(source: string, candidates: T[]): T {
  const wordsOf = (text: string) => new Set(text.match(/[\w$]+/g));
  const words = wordsOf(source);
  const likeness = candidates.map((candidate) => {
    const theirs = [...wordsOf(candidate.source)];
    return theirs.filter((word) => words.has(word)).length / (new Set([...theirs, ...words]).size || 1);
  });
  return candidates[likeness.indexOf(Math.max(...likeness))]!;
}
