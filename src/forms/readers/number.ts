import { ambiguousNumber, inexactNumber } from '../values/problems.js';
import { inLatin, known } from './digits.js';
import type { Place, Reader } from './reader.js';
import { report } from './report.js';
import { asSent, scalar, text } from './scalar.js';

/** Keyboards have neither the minus sign, the narrow space nor the curled apostrophe that some locales write. */
const typable = (written: string, locale: string | undefined) =>
  inLatin(written, locale).replace('\u2212', '-').replace(/\s/g, ' ').replace(/’/g, "'");

/** Gives `use` the number as `<input type="number">` would write it. Other text stays, for the server's own message. */
function readFigures(typed: string, place: Place, use: (plain: string) => unknown): unknown {
  // The record's own `4.900` was not typed in the locale.
  const locale = place.before.some((stored) => `${stored as string}` === typed) ? undefined : known(place.locale);
  const figures = typable(typed, locale);
  const plain = (locale && fromLocale(figures, locale)) || figures;
  if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain)) return use(plain);
  return /^[+-]?[.,]?\d[\d.,' ٫٬]*$/.test(figures) ? report(place, ambiguousNumber, typed) : typed;
}

/** The number without its locale, if it is written as the locale writes numbers. */
function fromLocale(figures: string, locale: string): string | undefined {
  const write = (value: number | bigint) => typable(value.toLocaleString(locale, { useGrouping: true }), locale);
  const [whole = '', ...fraction] = figures.split(write(0.5)[1]!);
  if (whole.replace(/^[+-]/, '') === write(BigInt(whole.replace(/\D/g, ''))) || /^[+-]?\d*$/.test(whole))
    return [whole.replace(/[^+\d-]/g, ''), ...fraction].join('.');
}

export const number = /* @__PURE__ */ scalar('number', (given, place) => {
  const exactly = (plain: string) =>
    Number.isFinite(+plain) && (/[.e]/i.test(plain) || `${BigInt(plain)}` === `${+plain}`)
      ? +plain || 0
      : report(place, inexactNumber, given);
  if (typeof given === 'string') return readFigures(given, place, exactly);
  return typeof given === 'number' ? exactly(`${given}`) : asSent(given);
});

/** A number that the server wants as text, as `@IsDecimal` does. Every digit stays. */
export const decimal: Reader = {
  kind: 'text',
  numeric: true,
  read(given, place) {
    const value = text.read(given, place);
    // A number that arrives as one was not typed in the locale.
    return typeof value === 'string' && typeof given !== 'number' ? readFigures(value, place, String) : value;
  },
};
