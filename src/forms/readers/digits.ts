/** Trims, replaces full-width signs and the locale's own digits, and drops the direction marks that come with them. */
export function inLatin(typed: string, locale: string | undefined): string {
  const digits = [...(9876543210).toLocaleString(locale, { useGrouping: false })];
  return typed
    .replace(/\p{Cf}/gu, '')
    .replace(/[^ -~]/gu, (sign) =>
      digits.includes(sign) ? `${9 - digits.indexOf(sign)}` : sign > '\uff00' ? sign.normalize('NFKC') : sign,
    )
    .trim();
}

/** An unknown locale would fall back to the device's, which is a guess. A malformed one throws. */
export const known = (locale: string | undefined): string | undefined =>
  Intl.DateTimeFormat.supportedLocalesOf(locale)[0];
