import { ambiguousDate, invalidDate, unreadableDate } from '../values/problems.js';
import { isDate } from './blank.js';
import { inLatin, known } from './digits.js';
import type { Place } from './reader.js';
import { report } from './report.js';
import { asSent, scalar } from './scalar.js';
import { DAY, dayOf, wallClock } from './zone.js';

const IN_FIGURES =
  /^(\d+)[./ -] ?(\d\d?)[./ -] ?(\d+)\.?(?:(?:T|,?\s)(\d\d?)(:\d\d(?::\d\d(?:\.\d+)?)?)\s?(?:([ap])\.?m\.?|(Z|[+-]\d\d:?\d\d))?)?$/i;

const pad = (figures: unknown) => String(figures).padStart(2, '0');

/**
 * Reads a date in figures as ISO text, and refuses all else, of which the server's `new Date` would make something.
 * `inZone` gets a time that names no zone, and gives nothing if it does not exist.
 */
function readDate(typed: unknown, place: Place, inZone: (iso: string) => string | undefined): unknown {
  if (typeof typed !== 'string') return asSent(typed);
  const figures = inLatin(typed, place.locale);
  // What the inputs for a month and a week yield.
  if (/^\d{4}-(0[1-9]|1[0-2]|W\d\d)$/.test(figures)) return figures;
  const [, first, second, third, hour, minutes, half, zone] = IN_FIGURES.exec(figures) ?? [];
  if (!first) return report(place, /^\d\d?([./-]\d|$)/.test(figures) ? ambiguousDate : unreadableDate, typed);

  const order = first.length > 2 ? 'ymd' : orderIn(place.locale);
  const [year, month, day] = [...'ymd'].map((part) => [first, second, third][order.indexOf(part)]);
  if (year?.length !== 4) return report(place, ambiguousDate, typed);

  const date = `${year}-${pad(month)}-${pad(day)}`;
  const iso = hour ? `${date}T${pad(half ? (+hour % 12) + (/p/i.test(half) ? 12 : 0) : hour)}${minutes}` : date;
  // The 30th of February would roll over.
  const exists = new Date(`${iso}${hour ? 'Z' : ''}`).toJSON()?.startsWith(date) && !(half && +hour! > 12);
  return (exists && (zone ? iso + zone : hour ? inZone(iso) : iso)) || report(place, invalidDate, typed);
}

/** The first letters of the parts, in the locale's order. A Buddhist or Persian year cannot be taken for a Gregorian one, so those have none. */
function orderIn(locale: string | undefined): string[] {
  const format = Intl.DateTimeFormat(locale);
  const isGregorian = known(locale) && format.resolvedOptions().calendar === 'gregory';
  return isGregorian ? format.formatToParts(0).flatMap(({ type }) => (type === 'literal' ? [] : type[0]!)) : [];
}

/** A `Date` that is midnight in UTC, as from `valueAsDate`, or in the user's zone, as from a picker, is that day. */
export const date = /* @__PURE__ */ scalar('date', (given, place) => {
  const { timeZone, before } = place;
  const isDay = isDate(given) && !(+given % DAY && wallClock(+given, timeZone) % DAY);
  const day = isDay ? dayOf(+given, timeZone) : readDate(given, place, String);
  // An input for a day does not show the record's time, which must outlast an edit of something else.
  const isSameDay = (stored: unknown) =>
    (isDate(stored) || /^\d{4}-\d\d-\d\dT.*(Z|[+-]\d\d:\d\d)$/.test(String(stored))) &&
    Number.isFinite(+new Date(stored as string)) &&
    dayOf(+new Date(stored as string), timeZone) === day;
  return asSent(before.find(isSameDay) ?? day);
});

export const datetime = /* @__PURE__ */ scalar('datetime', (given, place) =>
  readDate(given, place, (iso) => {
    const wall = Date.parse(`${iso}Z`);
    // Around a change of clocks the zone has two offsets. An hour that happens twice is the record's, or the first.
    const instant = [
      ...place.before.map((stored) => +new Date(stored as string)),
      ...[wall - DAY, wall + DAY].map((near) => wall - wallClock(near, place.timeZone) + near),
    ].find((candidate) => wallClock(candidate, place.timeZone) === wall);
    return new Date(instant!).toJSON();
  }),
);
