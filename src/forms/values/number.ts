import { withLatinDigits, type Reading, type ReadingOptions } from './reading.js';

/** What `<input type="number">` yields in every locale. */
const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const SEPARATED = /^[+-]?[.,]?\d[\d.,'’\s٫٬]*$/;

/** Text that is no number at all stays as it is, for the server's own message. */
export function readNumber(typed: string, { locale }: ReadingOptions): Reading {
  const text = withLatinDigits(typed.trim(), locale).replace('\u2212', '-');
  const plain = (locale && fromLocale(text, locale)) || text;
  if (!PLAIN.test(plain)) return SEPARATED.test(text) ? { problem: 'ambiguousNumber' } : { value: typed };
  const value = Number(plain);
  const isRounded = /^[+-]?\d{16,}$/.test(plain) && Number.isFinite(value) && BigInt(plain) !== BigInt(value);
  return isRounded || !Number.isFinite(value) ? { problem: 'inexactNumber' } : { value: value || 0 };
}

/** The number without its locale, if it is written as the locale writes numbers. */
function fromLocale(text: string, locale: string): string | undefined {
  const format = new Intl.NumberFormat(locale, { useGrouping: 'always' });
  const decimal = format.formatToParts(0.5).find(({ type }) => type === 'decimal')!.value;
  const [whole = '', fraction, extra] = text.replace(/^[+-]/, '').split(decimal);
  const digits = whole.replace(/\D/g, '');
  // Keyboards have neither the narrow space nor the curled apostrophe that some locales group with.
  const typable = (grouped: string) => grouped.replace(/\s/g, ' ').replaceAll('’', "'");
  const isWellGrouped =
    whole === digits ||
    (digits !== '' && typable(whole) === typable(withLatinDigits(format.format(BigInt(digits)), locale)));
  if (!isWellGrouped || extra !== undefined) return undefined;
  return `${text.startsWith('-') ? '-' : ''}${digits}${fraction === undefined ? '' : `.${fraction}`}`;
}
