// Whether a match with a variable's value is more likely its source than a coincidence. It is not for a locale, a
// word such as `production`, a round number, a number whose name says that it is a limit, or fewer characters than this:
//
//   The variable's name               A word  A number  Other text                  A slice
//   has PIN, PASSWORD or SECRET       8       4         6 with a digit, or else 8   8
//   has KEY, TOKEN, CODE or the like  8       6         6 with a digit, or else 8   8
//   is any other                      12      12        8                           12

const SECRET_NAME = /SECRET|TOKEN|PASS|KEY|CREDENTIAL|PRIVATE|AUTH(?!OR(_|$))|SALT|CODE|(^|_)(PIN|OTP|PWD)S?(_|$)/i;
const PIN_NAME = /(^|_)(PIN|PINCODE|OTP|PASS|PASSCODE|PASSWORD|PWD|SECRET)S?(_|$)/i;
/** As in AUTH_TOKEN_TTL: such a number is a limit, whatever it is the limit of. */
const QUANTITY_NAME =
  /(^|_)(MAX|MIN|LIMIT|LENGTH|SIZE|BYTES|COUNT|ROUNDS|ITERATIONS|PORT|TTL|AGE|EXPIR[A-Z]+|LIFETIME|TIME|TIMEOUT|DURATION|INTERVAL|WINDOW|MS|SECONDS)(_|$)/i;
const ORDINARY =
  /^(-?[\d.]{1,11}|[a-z]{2,3}[-_][A-Z]{2}|[A-Z][a-z]+\/[A-Z]\w+|(application|text|image)\/[\w.+-]+|(https?:\/\/)?(localhost|127\.0\.0\.1)(:\d+)?\/?|production|development|password|postgres|postgresql|disabled|standard|required|optional)$/;

export const isSecretName = (name: string): boolean => SECRET_NAME.test(name);

export const isDigits = (text: string): boolean => /^\d+$/.test(text);

export function isDistinctive(text: string, name: string, isSecret: boolean): boolean {
  if (isDigits(text)) return !QUANTITY_NAME.test(name) && text.length >= (PIN_NAME.test(name) ? 4 : isSecret ? 6 : 12);
  if (ORDINARY.test(text)) return false;
  if (isSecret) return text.length >= (/\d/.test(text) ? 6 : 8);
  return text.length >= (/^[A-Za-z]+$/.test(text) ? 12 : 8);
}

/** A number that people write anyway: a round one, a year, one digit repeated, a run, or the end of a binary range. */
export function isCommonNumber(digits: string): boolean {
  const number = Number(digits);
  return (
    /^(\d\d?0+|(19|20)\d\d|(\d)\3+)$/.test(digits) ||
    '01234567890'.includes(digits) ||
    [number, number + 1].some((end) => Number.isInteger(Math.log2(end)))
  );
}

/** Words and nothing else, as in a name or a sentence. */
export function isWords(text: string): boolean {
  return text.split(/[\s_-]+|(?<=[a-z])(?=[A-Z])/).every((word) => /^([A-Z]?[a-z]+|[A-Z]{2,})$/.test(word));
}
