import type * as formats from '../checks/formats.js';
import type * as phone from '../checks/phone.js';
import { count, optionOf, type Entry } from './entry.js';
import { text } from './text.js';

const someText: Entry = () => text({ minLength: 1 });
const shaped =
  (pattern: string): Entry =>
  () =>
    text({ pattern });
const coordinate =
  (limit: number): Entry =>
  () => ({ type: ['number', 'string'], minLength: 1, minimum: -limit, maximum: limit });

const isEnglish = (locale: unknown) => locale === undefined || locale === 'en-US';
const literal = (seed: unknown) => String(seed).replace(/[$()*+./?[\\\]^{|}]/g, '\\$&');
const anyOn = (options: unknown, names: string[]) => names.some((name) => optionOf(options, name));

function isStandardEmail(options: unknown): boolean {
  const looser = ['allow_display_name', 'require_display_name', 'allow_ip_domain', 'allow_underscores'];
  return !anyOn(options, looser) && optionOf(options, 'require_tld') !== false;
}

// The server also takes week dates, ordinal dates and times without a zone, which no `format` covers.
const iso8601 = shaped('^[+-]?\\d{4}');

export const formatRules: Record<keyof typeof formats | keyof typeof phone, Entry> = {
  contains: (seed) => text({ pattern: literal(seed ?? '') }),
  notContains: (seed) => text(seed ? { not: { type: 'string', pattern: literal(seed) } } : {}),
  isAlpha: (locale) => text(isEnglish(locale) ? { pattern: '^[A-Za-z]+$' } : { minLength: 1 }),
  isAlphanumeric: (locale) => text(isEnglish(locale) ? { pattern: '^[A-Za-z0-9]+$' } : { minLength: 1 }),
  isAscii: shaped('^[\\x00-\\x7F]+$'),
  isBase32: shaped('^[A-Z2-7]+=*$'),
  isBase58: shaped('^[A-HJ-NP-Za-km-z1-9]*$'),
  isBase64: shaped('^[\\w+/=-]*$'),
  isBIC: shaped('^[A-Za-z]{6}[A-Za-z0-9]{2}([A-Za-z0-9]{3})?$'),
  isBooleanString: () => text({ enum: ['true', 'false', '1', '0'] }),
  isBtcAddress: someText,
  isByteLength: (min, max) =>
    text({ minLength: count(Math.ceil(Number(min) / 4)) || undefined, maxLength: count(max) }),
  isCreditCard: someText,
  isCurrency: someText,
  isDataURI: someText,
  isDateString: iso8601,
  isDecimal: someText,
  isEAN: shaped('^(\\d{8}|\\d{13,14})$'),
  isEmail: (options) => text(isStandardEmail(options) ? { format: 'email' } : { pattern: '@' }),
  isEthereumAddress: shaped('^0[xX][0-9A-Fa-f]{40}$'),
  isFqdn: (options) =>
    text(
      anyOn(options, ['allow_underscores', 'allow_wildcard', 'ignore_max_length'])
        ? { minLength: 1 }
        : { format: 'hostname' },
    ),
  isFullWidth: someText,
  isHalfWidth: someText,
  isHash: shaped('^[0-9A-Fa-f]+$'),
  isHexadecimal: shaped('^(0[xXhH])?[0-9A-Fa-f]+$'),
  isHexColor: shaped('^#?([0-9A-Fa-f]{3,4}|[0-9A-Fa-f]{6}|[0-9A-Fa-f]{8})$'),
  isHSL: someText,
  isIBAN: someText,
  isIdentityCard: someText,
  isIp: (version) => text(String(version) === '4' ? { format: 'ipv4' } : { pattern: '[.:]' }),
  isIsbn: someText,
  isIsin: shaped('^[A-Z]{2}[0-9A-Z]{9}\\d$'),
  isISO31661Alpha2: shaped('^[A-Za-z]{2}$'),
  isISO31661Alpha3: shaped('^[A-Za-z]{3}$'),
  isISO31661Numeric: shaped('^\\d{3}$'),
  isISO4217CurrencyCode: shaped('^[A-Za-z]{3}$'),
  isISO6391: shaped('^[a-z]{2}$'),
  isIso8601: iso8601,
  isISRC: shaped('^[A-Z]{2}[0-9A-Z]{3}\\d{7}$'),
  isISSN: shaped('^\\d{4}-?\\d{3}[\\dXx]$'),
  isJson: someText,
  isJwt: shaped('^[\\w-]*\\.[\\w-]*\\.[\\w-]*$'),
  isLatitude: coordinate(90),
  isLatLong: shaped(','),
  isLocale: someText,
  isLongitude: coordinate(180),
  isLowercase: shaped('^[^A-Z]*$'),
  isMacAddress: someText,
  isMagnetURI: shaped('^magnet:\\?'),
  isMimeType: shaped('/'),
  isMobilePhone: someText,
  isMongoId: () => text({ minLength: 24, maxLength: 24, pattern: '^(0[xXhH])?[0-9A-Fa-f]+$' }),
  isMultibyte: someText,
  isNumberString: (options) =>
    text(optionOf(options, 'locale') ? { minLength: 1 } : { pattern: '^[+-]?(\\d*\\.)?\\d+$' }),
  isOctal: shaped('^(0[oO])?[0-7]+$'),
  isPassportNumber: someText,
  isPhoneNumber: someText,
  isPort: shaped('^[+-]?\\d{1,5}$'),
  isPostalCode: someText,
  isRFC3339: () => text({ format: 'date-time' }),
  isRgbColor: shaped('^rgba?\\('),
  isSemVer: shaped('^\\d+\\.\\d+\\.\\d+'),
  isStrongPassword: (options) =>
    text(optionOf(options, 'returnScore') ? {} : { minLength: count(optionOf(options, 'minLength') ?? 8) }),
  isSurrogatePair: someText,
  isTaxId: someText,
  isUppercase: shaped('^[^a-z]*$'),
  // Without `require_protocol` the server takes `example.com`, which is no URI.
  isUrl: (options) => text(optionOf(options, 'require_protocol') ? { format: 'uri' } : { minLength: 1 }),
  isUuid: () => text({ format: 'uuid' }),
  isVariableWidth: someText,
};
