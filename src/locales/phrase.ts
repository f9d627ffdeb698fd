import type { Issue } from '../runtime/types.js';
import type { Nouns, PhraseKey, Phrases } from './language.js';

/** More values than this are no help in a sentence. */
const MAX_LISTED = 6;

export const fill = (text: string, content: string): string => text.split('#').join(content);

/** Ends a sentence about an issue. It gives nothing where the rule's arguments are of no use, or were withheld. */
export function ending(
  locale: string,
  [characters, items]: Nouns,
  phrases: Phrases,
  key: PhraseKey,
  { type, message, args: [first, second] }: Issue,
  value: unknown,
): string | false | undefined {
  const phrase = phrases[key];
  // `min2` leaves a year without a separator.
  const show = (shown: unknown) =>
    typeof shown === 'number'
      ? shown.toLocaleString(locale, { useGrouping: 'min2', maximumFractionDigits: 20 })
      : `"${shown as string}"`;

  // A number fails `@IsNumber` by its decimal places.
  if (type === 'isNumber' && typeof value === 'number') return phrases.inexactNumber;
  if (!/#/.test(phrase)) return phrase;
  if (key === 'ambiguousDate') return fill(phrase, /Date/.test(type) ? '2031-12-25' : '1234.5');
  if (/File/.test(type)) return !!first && fill(phrase, show(+((first as number) / 1e6).toPrecision(2)) + ' MB');
  if (/Length/.test(key)) {
    // The server's text tells which limit of `@Length` the value broke, after any transform.
    const isLong = type === 'isLength' && /be shorter/.test(message);
    const size = (isLong ? second : first) as number;
    const noun = /Length/.test(type) ? characters : items;
    return (
      size >= 0 &&
      fill(
        isLong ? phrases.maxLength : phrase,
        show(size) + (noun[new Intl.PluralRules(locale).select(size)] ?? noun.other),
      )
    );
  }
  if (/Date/.test(key)) {
    const date = new Date(typeof first === 'function' ? first() : first);
    // `new Date('2031-03-04')` means that day, in every zone.
    const rest: Intl.DateTimeFormatOptions = +date % 864e5 ? { timeStyle: 'short' } : { timeZone: 'UTC' };
    return !!first && fill(phrase, date.toLocaleString(locale, { dateStyle: 'long', ...rest }));
  }
  // A box that has to be ticked.
  if (key === 'equals' && first === true) return phrases.isNotEmpty;

  // `@IsEnum` lists its members second, unless it was given a list.
  const texts = [(second as unknown[] | undefined)?.length ? second : first]
    .flat()
    .filter((shown) => typeof shown === 'number' || typeof shown === 'string')
    .map(show);
  const style = key === 'contains' ? {} : ({ type: 'disjunction' } as const);
  return texts[0] && !texts[MAX_LISTED] && fill(phrase, new Intl.ListFormat(locale, style).format(texts));
}
