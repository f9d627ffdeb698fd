// A value crosses only if the server has the same one, whenever and wherever it starts.
import { NotPortable } from '../lift/not-portable.js';

/** What one export carried: the JSON of each part of each model, by its place. */
export type Parts = Map<string, string>;

/** The same export, in a process that started under other circumstances. */
export interface OtherStart {
  parts: Parts;
  /** What was different, worded to follow "depends on". It gets the JSON that the part had there. */
  causeOf(json: string | undefined): string;
}

/** The other starts of each model's project. Only a loader can make them, so a running server has none. */
export const otherStarts = new WeakMap<object, OtherStart[]>();

/** Compares each part of an export with the same part at other starts. */
export class StartComparison {
  constructor(
    private readonly others: OtherStart[] = [],
    /** Gets this export's own parts. */
    private readonly own?: Parts,
  ) {}

  /** Why the server may have something else in this place, worded to follow "deferred because it". */
  objection(place: () => string[], value: unknown): string | undefined {
    if (this.isAlone) return holdsStartDate(value) ? 'uses a date that was read from the clock at start-up' : undefined;
    const [key, json] = [JSON.stringify(place()), JSON.stringify(value) ?? ''];
    this.own?.set(key, json);
    const other = this.others.find(({ parts }) => parts.get(key) !== json);
    return other && `depends on ${other.causeOf(other.parts.get(key))}`;
  }

  /** This export is only there to be compared with. */
  get isOther(): boolean {
    return this.own !== undefined;
  }

  /** There is no other start, so nothing depends on the document that a part is in. */
  get isAlone(): boolean {
    return this.others.length === 0 && !this.own;
  }

  requireSame(place: () => string[], value: unknown): void {
    const reason = this.objection(place, value);
    if (reason) throw new NotPortable(reason);
  }

  /** The names in a list that this start or any other has in this place. */
  union(place: string[], names: string[]): string[] {
    if (this.isAlone) return names;
    const key = JSON.stringify(place);
    this.own?.set(key, JSON.stringify(names));
    return [
      ...new Set([...names, ...this.others.flatMap(({ parts }): string[] => JSON.parse(parts.get(key) ?? '[]'))]),
    ];
  }
}

function holdsStartDate(json: unknown): boolean {
  if (typeof json !== 'object' || json === null) return false;
  return '$date' in json ? cameFromClock(new Date(json.$date as string)) : Object.values(json).some(holdsStartDate);
}

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

/** Recognises `new Date()` made while this process loaded, also moved by whole days, which may cross summer time. */
function cameFromClock(date: Date): boolean {
  const start = Math.floor(performance.timeOrigin);
  const uptime = Date.now() - start;
  const sinceStart = date.getTime() - start;
  if (sinceStart >= 0 && sinceStart <= uptime) return true;
  // People write whole seconds, or the last millisecond of one.
  if ([0, 999].includes(date.getUTCMilliseconds())) return false;
  return [-HOUR, 0, HOUR].some((shift) => (((sinceStart + shift) % DAY) + DAY) % DAY <= uptime);
}
