// Flat names and nested objects are read alike: as entries, which are sorted one level at a time.
import { MAX_DEPTH } from '../../runtime/place.js';
import { isRecord } from '../../schema/json.js';

/** A value, and the part of its name that is still to be read: `[0].qty`, once `lines` has been. */
export type Entry = [rest: string, value: unknown];

/** The server never reads these keys, and writing them can reach a prototype. */
const UNREAD = new Set(['__proto__', 'constructor']);
const SEGMENT = /^(?:\[([^\]]*)\]|\.([^.[]*))/;

/** The entries of a whole form, or nothing if this is no form. */
export function entriesOf(values: unknown): Entry[] | undefined {
  if (!isRecord(values)) return undefined;
  const pairs = Symbol.iterator in values ? [...(values as Iterable<[string, unknown]>)] : Object.entries(values);
  if (pairs.some(([name]) => name.split(/[.[]/).length > MAX_DEPTH)) throw new RangeError();
  return pairs.map(([name, value]) => [`.${name}`, value]);
}

const isContainer = (value: unknown) => /Array|Object/.test(Object.prototype.toString.call(value));

/** Sorts entries by the next part of their names. A name in `known` is taken whole, even with a dot in it. */
export function byKey(entries: Entry[], known: string[] = []): Map<string, Entry[]> {
  const groups = new Map<string, Entry[]>();
  function add(key: string, entry: Entry): void {
    if (UNREAD.has(key)) return;
    if (!groups.get(key)?.push(entry)) groups.set(key, [entry]);
  }
  const compound = known.filter((name) => /[.[]/.test(name)).sort((a, b) => b.length - a.length);
  for (const [rest, value] of entries) {
    if (rest === '') {
      if (isContainer(value)) for (const [key, inner] of Object.entries(value as object)) add(key, ['', inner]);
      continue;
    }
    const whole = compound.find((name) => rest.startsWith(`.${name}`) && /^([.[]|$)/.test(rest.slice(name.length + 1)));
    const [read, bracketed, dotted] = whole ? [`.${whole}`, whole] : (SEGMENT.exec(rest) ?? [rest, rest]);
    add(bracketed ?? dotted!, [rest.slice(read.length), value]);
  }
  return groups;
}

/** A list's items in order, each with the index that the form gave it. Gaps close, so a huge index costs nothing. */
export function byIndex(entries: Entry[]): [index: string | number, entries: Entry[]][] {
  const isLoose = ([rest, value]: Entry) => rest === '[]' || (rest === '' && !Array.isArray(value));
  const groups = byKey(entries.filter((entry) => !isLoose(entry)));
  const indexed = Array.from(groups, ([key, group]): [string | number, Entry[]] => [
    /^\d{1,15}$/.test(key) ? Number(key) : key,
    group,
  ]);
  // Rows with keys of their own, such as `lines[a1f]`, keep the form's order.
  if (indexed.every(([index]) => typeof index === 'number')) indexed.sort(([a], [b]) => Number(a) - Number(b));
  const loose = entries.filter(isLoose).flatMap(([, value]) => (Array.isArray(value) ? (value as unknown[]) : [value]));
  return indexed.concat(loose.map((value, index) => [indexed.length + index, [['', value]]]));
}
