import { withLatinDigits, type Reading, type ReadingOptions } from './reading.js';

type DateKind = 'date' | 'datetime';

const DAY = 86_400_000;
const ISO_WITHOUT_ZONE = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)$/;
const IN_FIGURES =
  /^(\d{1,4})[./ -] ?(\d\d?)[./ -] ?(\d{1,4})\.?(?:,?\s(\d\d?):(\d\d)(?::(\d\d))?(?:\s?([ap])\.?m\.?)?)?$/i;

/** Text that leaves no doubt stays as it is, except that a time for a `datetime` gets its zone. */
export function readDate(typed: string, kind: DateKind, options: ReadingOptions): Reading {
  const text = withLatinDigits(typed.trim(), options.locale);
  const [, isoDay, isoTime] = ISO_WITHOUT_ZONE.exec(text) ?? [];
  if (isoDay) return kind === 'date' ? { value: text } : compose(isoDay, isoTime, kind, options);
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return { value: text };

  const [, first, second, third, hour, minute, seconds = '00', half] = IN_FIGURES.exec(text) ?? [];
  // `new Date` would read `3/4` and `03/04/2031 noon` in the American order.
  if (!first) return /^\d\d?([./-]\d|$)/.test(text) ? { problem: 'ambiguousDate' } : { value: text };
  const order = first.length === 4 ? ['year', 'month', 'day'] : orderIn(options.locale);
  const [year, month, day] = ['year', 'month', 'day'].map((part) => [first, second, third][order.indexOf(part)]);
  if (year?.length !== 4) return { problem: 'ambiguousDate' };

  if (half && Number(hour) > 12) return { problem: 'invalidDate' };
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : hour;
  const pad = (figures: unknown) => String(figures).padStart(2, '0');
  return compose(`${year}-${pad(month)}-${pad(day)}`, hour && `${pad(hours)}:${minute}:${seconds}`, kind, options);
}

/** A `date` that is midnight in UTC, as from `valueAsDate`, or in the user's zone, as from a picker, is that day. */
export function writeDate(date: Date, kind: string, { timeZone }: ReadingOptions): string {
  const time = date.getTime();
  const midnight = kind === 'date' ? [time, wallClock(time, timeZone)].find((clock) => clock % DAY === 0) : undefined;
  return midnight === undefined ? date.toISOString() : new Date(midnight).toISOString().split('T')[0]!;
}

function orderIn(locale: string | undefined): string[] {
  // A Buddhist or Persian year cannot be taken for a Gregorian one.
  const format = locale ? new Intl.DateTimeFormat(locale) : undefined;
  if (format?.resolvedOptions().calendar !== 'gregory') return [];
  return format.formatToParts(0).flatMap(({ type }) => (type === 'literal' ? [] : type));
}

function compose(day: string, time: string | undefined, kind: DateKind, { timeZone }: ReadingOptions): Reading {
  const wall = Date.parse(`${day}T${time ?? '00:00'}Z`);
  if (Number.isNaN(wall) || !new Date(wall).toISOString().startsWith(day)) return { problem: 'invalidDate' };
  if (!time) return { value: day };
  if (kind === 'date') return { value: `${day}T${time}` };
  // Around a change of clocks the zone has two offsets. An hour that happens twice is taken the first time.
  const instant = [wall - DAY, wall + DAY]
    .map((near) => wall - (wallClock(near, timeZone) - near))
    .find((candidate) => wallClock(candidate, timeZone) === wall);
  return instant === undefined ? { problem: 'invalidDate' } : { value: new Date(instant).toISOString() };
}

/** What a clock in the zone shows at this instant, as if it were UTC. */
function wallClock(instant: number, timeZone: string | undefined): number {
  const text = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' }).format(instant);
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT([+\u2212-])(\d\d):(\d\d)(?::(\d\d))?/.exec(text) ?? [];
  return instant + (sign === '+' ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}
