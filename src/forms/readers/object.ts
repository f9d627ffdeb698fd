import type { Fields } from '../../runtime/run.js';
import { isRecord } from '../../schema/json.js';
import { isBlank, isFilled } from './blank.js';
import { within, type FieldReader, type Place, type Reader } from './reader.js';
import { anything } from './scalar.js';

/** The server never reads the first two, and writing them can reach a prototype. Next.js adds the third to a form. */
const UNREAD = /^(__proto__|constructor|\$ACTION_.*)$/;

const member = (holder: unknown, name: string) =>
  Object.hasOwn(holder ?? {}, name) ? (holder as Fields)[name] : undefined;

/** A model's fields. Any other name is read by `others`: by default it is the server's to strip, refuse or use. */
export const object = (fields: NonNullable<Reader['fields']>, others?: Reader): Reader => ({
  kind: 'object',
  fields,
  read(given, place) {
    if (!isRecord(given) || given['toJSON']) return anything.read(given, place);
    const table = fields(place);
    const values = place.names?.members(given, Object.keys(table)) ?? given;
    const body: Fields = {};
    for (const name of Object.keys({ ...table, ...values })) {
      const field = member(table, name) as FieldReader | undefined;
      const before = place.before.map((record) => member(record, name));
      if (UNREAD.test(name) || (!field && !others && before.some((stored) => stored !== undefined))) continue;
      const inner = within(place, name, before);
      const value = field
        ? readField(field, member(values, name), { ...inner, field, absent: !Object.hasOwn(values, name) })
        : (others ?? anything).read(values[name], inner);
      if (value !== undefined) body[name] = value;
    }
    return body;
  },
});

/** Decides what a blank stands for. */
function readField({ read, required, nullable, defaulted, label }: FieldReader, given: unknown, place: Place): unknown {
  const { absent, initial, keepDefaults, before } = place;
  const hadValue = before.some((stored) => !isBlank(stored) && (stored as unknown[]).length !== 0);
  // Nothing is made up for a field that an edit form does not show.
  const isSent = absent ? required && !hadValue : required || hadValue;
  const tickable = !(absent && keepDefaults) && (defaulted || hadValue);
  // Leaving it out would bring the default, which is right for a new record only.
  const isNull = nullable && (isSent || (defaulted ? initial && !absent : given === null));
  if (isNull && given === null) return null;
  const value = read(given, { ...place, label, tickable, wanted: isSent && !nullable });
  return isNull ? (value ?? null) : value;
}

/** A model as a field's value. It is left out while it is blank, unless it is wanted: its issues then land on its inputs. */
export const nested = (model: Reader): Reader => ({
  ...model,
  read(given, place: Place & { invented?: unknown[] }) {
    const { wanted, invented = [] } = place;
    if (isFilled(given)) {
      const value = model.read(given, place);
      // Unticked boxes are an answer, unless they are all there is of an object that needs more.
      const needsMore = Object.values(model.fields!(place)).some(
        (field) => field?.required && field.kind !== 'boolean',
      );
      return wanted || !needsMore || isFilled(value, false) ? value : undefined;
    }
    // A model that requires itself would be made for ever.
    if (wanted && !invented.includes(model))
      return model.read(isRecord(given) ? given : {}, { ...place, invented: [...invented, model] } as Place);
  },
});

export function map(items: Reader): Reader {
  const { read } = object(() => ({}), items);
  return {
    kind: 'map',
    items,
    read: (given, place) => (isFilled(given) ? read(given, place) : place.wanted ? {} : undefined),
  };
}
