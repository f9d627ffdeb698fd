/** Why text was not converted. Each is an issue's type, so a catalogue can reword it. */
export const PROBLEMS = {
  ambiguousNumber: '$property has separators that can be read in more than one way: write it like 1234.5',
  inexactNumber: '$property has too many digits to be sent exactly',
  ambiguousDate: '$property does not show which part is the day, the month and the year: write it like 2031-12-25',
  invalidDate: '$property is not a date or time that exists',
  ambiguousValue: '$property was given several different values, but takes one',
};

export type Reading = { value: unknown } | { problem: keyof typeof PROBLEMS };

export interface ReadingOptions {
  /** How to read `1,234` and `03/04/2031`, such as `'de-DE'`. Default: none, so such text gets an issue. */
  locale?: string | undefined;
  /** The zone of a time that names none, such as `'Europe/Amsterdam'`. Default: this device's. */
  timeZone?: string | undefined;
}

/** Replaces the locale's own digits, and drops the direction marks that come with them. */
export function withLatinDigits(text: string, locale: string | undefined): string {
  if (!locale || /^[ -~]*$/.test(text)) return text;
  const digits = Array.from(new Intl.NumberFormat(locale, { useGrouping: false }).format(9876543210)).reverse();
  return Array.from(text.replace(/[\u061c\u200e\u200f]/g, ''), (sign) =>
    digits.includes(sign) ? digits.indexOf(sign) : sign,
  ).join('');
}
