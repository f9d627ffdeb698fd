import type { Held } from './held.js';

/** Recursion wraps an object in ever new ways. These bounds end it, and keep the work linear in the source. */
const LONGEST_PATH = 4;
const MOST_PATHS = 8;

/** Where each object has been. */
export class Visits {
  private readonly places = new Map<object, Map<unknown, { paths: Set<string>; ways: Set<string> }>>();
  private readonly ids = new Map<unknown, number>();

  isNew(place: unknown, { object, path }: Held, way: unknown): boolean {
    if (path.length > LONGEST_PATH) return false;
    const { paths, ways } = this.at(place, object);
    const steps = path.join('\0');
    if (path.length > 1 && paths.size >= MOST_PATHS && !paths.has(steps)) return false;
    paths.add(steps);
    const visit = `${this.idOf(way)} ${steps}`;
    return !ways.has(visit) && Boolean(ways.add(visit));
  }

  count(place: unknown, object: object): number {
    return this.at(place, object).ways.size;
  }

  idOf(thing: unknown): number {
    if (!this.ids.has(thing)) this.ids.set(thing, this.ids.size);
    return this.ids.get(thing)!;
  }

  private at(place: unknown, object: object) {
    if (!this.places.has(object)) this.places.set(object, new Map());
    const places = this.places.get(object)!;
    if (!places.has(place)) places.set(place, { paths: new Set(), ways: new Set() });
    return places.get(place)!;
  }
}
