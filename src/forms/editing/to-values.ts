import type { FormDescription } from '../../runtime/description.js';
import { MAX_DEPTH } from '../../runtime/place.js';
import type { Fields } from '../../runtime/run.js';
import { RulecastError } from '../../schema/error.js';
import { isRecord } from '../../schema/json.js';
import type { AnyForm } from '../form.js';
import { isBlank, isDate } from '../readers/blank.js';
import type { FieldReader, Reader, ReadingOptions } from '../readers/reader.js';
import { dayOf, wallClock } from '../readers/zone.js';
import { readerOf } from '../values/convert.js';

/** What inputs hold for a model: every field, as text apart from checkboxes. */
export type InputValues<T> = { -readonly [Key in keyof T]-?: InputValue<NonNullable<T[Key]>> };

type InputValue<T> = T extends readonly (infer Item)[]
  ? InputValue<NonNullable<Item>>[]
  : T extends boolean
    ? boolean
    : T extends Blob
      ? T | undefined
      : T extends object
        ? InputValues<T>
        : string;

export type ValuesOptions = Pick<ReadingOptions, 'locale' | 'timeZone' | 'groups'>;

/**
 * The way back from a record to a form's default values. Give it the `locale` and `timeZone` that will read them. Keys
 * that the model lacks are left out, and so are files.
 */
export function toValues<T = Fields>(
  form: AnyForm<T> | FormDescription,
  record: object | null | undefined,
  given?: ValuesOptions,
): InputValues<T> {
  const defaults = isRecord(form) && 'reader' in form ? (form as AnyForm<T>).options : undefined;
  const options = { ...defaults, ...given };
  return valuesOf(readerOf(form, options), record, options) as InputValues<T>;
}

/** `above` has the models that hold this value. */
export function valuesOf(reader: FieldReader, value: unknown, options: ValuesOptions, above: unknown[] = []): unknown {
  if (above.length > MAX_DEPTH) throw new RulecastError('toValues cannot read a record that holds itself.');
  const inner = (part: Reader, held: unknown) => valuesOf(part, held, options, [...above, reader.fields]);
  const members = isRecord(value) ? value : {};
  switch (reader.kind) {
    case 'object': {
      // A model that can hold itself would get blank inputs for ever.
      if (!isRecord(value) && above.includes(reader.fields)) return undefined;
      // A box that says "no" would bring into being an object that the record lacks.
      const isAsked = (field?: Reader) => isRecord(value) || !above.length || field?.kind !== 'boolean';
      const fields = Object.entries(reader.fields!(options)).filter(([, field]) => isAsked(field));
      return defined(fields.map(([name, field]) => [name, field && inner(field, ownOrInherited(members, name))]));
    }
    case 'union': {
      const [tag = '', variant] = reader.variants!.find(([each]) => each === members[reader.discriminator!]) ?? [];
      return { ...(variant && (inner(variant, value) as Fields)), [reader.discriminator!]: String(tag) };
    }
    case 'array': {
      if (reader.items!.kind === 'file') return undefined;
      const items: unknown[] = value instanceof Set ? [...value] : [value ?? []].flat();
      return items.map((item) => inner(reader.items!, item));
    }
    case 'map': {
      const entries = value instanceof Map ? [...(value as Map<string, unknown>)] : Object.entries(members);
      return defined(entries.map(([key, item]) => [key, inner(reader.items!, item)]));
    }
    case 'file':
      return undefined;
    case 'boolean':
      return value ?? false;
    default:
      return isBlank(value) && typeof value !== 'string' ? '' : inputOf(reader, value, options);
  }
}

const defined = (entries: [string, unknown][]) =>
  Object.fromEntries(entries.filter(([, value]) => value !== undefined));

/** A record can be a class's instance, with getters. */
const ownOrInherited = (record: Fields, name: string) =>
  name in Object.prototype && !Object.hasOwn(record, name) ? undefined : record[name];

function inputOf({ kind, numeric }: Reader, value: unknown, { locale, timeZone }: ValuesOptions): unknown {
  if (kind === 'json') return JSON.stringify(value);
  if (kind === 'date' || kind === 'datetime') return dateInput(kind, value, timeZone);
  if (kind === 'any') return value;
  const text = isDate(value) ? value.toJSON() : String(value);
  // Not grouped, and with the locale's separator, or else `1.234` would be read back as 1234.
  const separator = (0.5).toLocaleString(locale ?? 'en', { numberingSystem: 'latn' })[1];
  return (kind === 'number' || numeric) && separator === ',' ? text.replace('.', ',') : text;
}

/** As `<input type="date">` and `<input type="datetime-local">` take it. Text that names no instant stays. */
function dateInput(kind: 'date' | 'datetime', value: unknown, timeZone: string | undefined): unknown {
  const isInstant = typeof value !== 'string' || /^\d{4}-\d\d-\d\d(T.*(Z|[+-]\d\d:\d\d))?$/.test(value);
  const instant = isInstant ? +new Date(value as string) : NaN;
  if (Number.isNaN(instant)) return kind === 'date' ? String(value).replace(/(?<=^\d{4}-\d\d-\d\d)[T ].*/, '') : value;
  if (kind === 'date') return dayOf(instant, timeZone);
  return new Date(wallClock(instant, timeZone)).toJSON().replace(/(:00)?\.000Z|Z/, '');
}
