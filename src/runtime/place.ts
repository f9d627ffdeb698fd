import type { Path } from './types.js';

/** How many objects and arrays an input may nest. The server's stack gives out not far beyond. */
export const MAX_DEPTH = 1000;

/** A place in the input. It becomes a path only when there is something to report. */
export interface Place {
  outer: Place | undefined;
  key: string | number;
  depth: number;
}

export function placeUnder(outer: Place | undefined, key: string | number): Place {
  const depth = (outer?.depth ?? 0) + 1;
  if (depth > MAX_DEPTH) throw new Error();
  return { outer, key, depth };
}

/** The path to a place, and then on through `path`. */
export function pathTo(place: Place | undefined, ...path: Path): Path {
  for (; place; place = place.outer) path.unshift(place.key);
  return path;
}
