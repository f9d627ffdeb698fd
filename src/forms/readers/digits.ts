/** Trims, replaces full-width signs and the locale's own digits, and drops the direction marks that come with them. */
export function inLatin(typed: string, locale: string | undefined): string {
  const digits = [...(9876543210).toLocaleString(locale ?? 'en', { useGrouping: false })];
  return typed
    .replace(/[\uff01-\uff5e]/g, (sign) => sign.normalize('NFKC'))
    .replace(/\p{Cf}/gu, '')
    .replace(/\p{L}|\p{N}/gu, (sign) => (digits.includes(sign) ? `${9 - digits.indexOf(sign)}` : sign))
    .trim();
}
