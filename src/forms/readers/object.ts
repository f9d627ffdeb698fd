import type { Fields } from '../../runtime/run.js';
import { isRecord } from '../../schema/json.js';
import { isBlank } from './blank.js';
import type { FieldReader, Place, Reader } from './reader.js';
import { anything } from './scalar.js';

/** The server never reads the first two, and writing them can reach a prototype. Next.js adds the third to a form. */
export const UNREAD = /^(__proto__$|constructor$|\$ACTION_)/;

export const member = (holder: unknown, name: string): unknown =>
  Object.hasOwn(holder ?? {}, name) ? (holder as Fields)[name] : undefined;

/** A model's fields. Any other name is the server's to strip, refuse or use, unless it came with the record. */
export const object = (fields: NonNullable<Reader['fields']>): Reader => ({
  kind: 'object',
  fields,
  read(given, place) {
    if (!isRecord(given) || given['toJSON']) return anything.read(given, place);
    const table = fields(place);
    const values = place.names?.members(given, Object.keys(table)) ?? given;
    const body: Fields = {};
    for (const name in { ...table, ...values }) {
      const field = member(table, name) as FieldReader | undefined;
      const before = place.before.map((record) => member(record, name));
      if (UNREAD.test(name) || (!field && before.some((stored) => stored !== undefined))) continue;
      const inner = { ...place, path: [...place.path, name], before };
      const value = readField(field ?? anything, member(values, name), !Object.hasOwn(values, name), inner);
      if (value !== undefined) body[name] = value;
    }
    return body;
  },
});

/** Decides what a blank stands for. */
function readField(field: FieldReader, given: unknown, absent: boolean, place: Place): unknown {
  const { required, nullable, defaulted, label } = field;
  const hadValue = place.before.some((stored) => !isBlank(stored) && (stored as unknown[]).length !== 0);
  // Nothing is made up for a field that an edit form does not show.
  const isSent = absent ? required && !hadValue : required || hadValue;
  const tickable = !(absent && place.keepDefaults) && (defaulted || hadValue);
  // Leaving it out would bring the default, which is right for a new record only.
  const isNull = nullable && (isSent || (defaulted ? place.initial && !absent : given === null));
  if (isNull && given === null) return null;
  const value = field.read(given, { ...place, field, label, absent, tickable, wanted: isSent && !nullable });
  return isNull ? (value ?? null) : value;
}
