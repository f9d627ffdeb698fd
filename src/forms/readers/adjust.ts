// What only some fields need, as changes to their readers.
import { clearedValue } from '../values/problems.js';
import type { FieldReader, Place, Reader, ReadingOptions } from './reader.js';
import { report } from './report.js';

const after = (reader: Reader, change: (value: unknown, place: Place) => unknown): Reader => ({
  ...reader,
  read: (given, place) => change(reader.read(given, place), place),
});

/** For a transform that reads only text, as `value === 'true'` and `value.split(',')` do. */
export const asText = (reader: Reader): Reader =>
  after(reader, (value) => (value === undefined || value === null ? value : String(value)));

/** For a transform that calls `JSON.parse`. */
export const asJson = (reader: Reader): Reader =>
  after(reader, (value) => (value === null ? value : JSON.stringify(value)));

/** For a field that the server wants, and takes as `""`. */
export const orBlank = (reader: Reader): Reader =>
  after(reader, (value, { wanted }) => value ?? (wanted ? '' : undefined));

/** For a field whose blank the server would turn into a value, as `Number` turns it into 0. */
export const neverBlank = (reader: Reader): Reader => ({
  ...reader,
  read(given, place) {
    const value = reader.read(given, place);
    return value === '' ? report(place, clearedValue, value) : value;
  },
});

/** For a required field that a form need not show. */
export const readOnly = (reader: Reader): Reader => ({
  ...reader,
  read: (given, place) => (place.absent ? undefined : reader.read(given, place)),
});

/** A field under the groups in use: as for the first of them in `inGroups`, or else as for `inOthers`. */
export function byGroup(
  { groups }: ReadingOptions,
  usual: FieldReader | undefined,
  inGroups: [group: string, field: FieldReader][],
  inOthers?: FieldReader,
): FieldReader | undefined {
  return groups?.length ? (inGroups.find(([group]) => groups.includes(group))?.[1] ?? inOthers) : usual;
}
