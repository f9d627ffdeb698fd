import { createRequire } from 'node:module';
import { getCountryCallingCode, type CountryCode } from 'libphonenumber-js/max';
import { inThisPackage } from '../files/own-files.js';
import type * as formats from '../rules/checks/formats.js';
import type * as phone from '../rules/checks/phone.js';
import { optionOf } from '../rules/table/entry.js';
import type { Sampler } from './samples.js';

/** Texts of which at least one passes, whichever of the common options the rule has. */
const some =
  (...texts: string[]): Sampler =>
  () =>
    texts;

const dates = some('2031-06-01T12:00:00.000Z', '2001-06-01T12:00:00+02:00', '2031-06-02', '2031-02-30');
const uuid = (version: number) => `3b241101-e2bb-${version}255-8caf-4136c566a962`;
const firstOf = (list: unknown) => [list].flat().find((item) => typeof item === 'string');

/** A number of the region that ends a locale such as `en-GB`, with and without its country code. */
const phoneNumbers: Sampler = ([locale]) => {
  const examples: Record<string, string> = createRequire(inThisPackage('package.json'))(
    'libphonenumber-js/mobile/examples',
  );
  const named = firstOf(locale)?.slice(-2) ?? '';
  const region = (Object.hasOwn(examples, named) ? named : 'NL') as CountryCode;
  return [`+${getCountryCallingCode(region)}${examples[region]}`, `0${examples[region]}`, examples[region]];
};

export const formatSamples: Record<keyof typeof formats | keyof typeof phone, Sampler> = {
  contains: ([seed]) => [seed, `a${seed}z`],
  notContains: ([seed]) => ['text', '0', `a${seed}z`],
  isAlpha: some('Text', 'Größe', 'текст', 'نص'),
  isAlphanumeric: some('Text1', 'Größe1', '1'),
  isAscii: some('a ~'),
  isBase32: some('MZXW6YTB'),
  isBase58: some('3mJr7AoUXx2Wqd'),
  isBase64: some('dGV4dA==', 'dGVh', 'd-_h'),
  isBIC: some('ABNANL2A'),
  isBooleanString: some('true', 'false', '1', '0'),
  isBtcAddress: some(`1${'A'.repeat(33)}`),
  isByteLength: () => ['text', 'éé'],
  isCreditCard: some('4111111111111111', '4111111111111112'),
  isCurrency: ([options]) => ['5', '5.00', `${optionOf(options, 'symbol') ?? '$'}5`, '$1,000.00', '-5,00'],
  isDataURI: some('data:text/plain,text'),
  isDateString: dates,
  isDecimal: some('1', '1.5', '1.50', '1.505', '1.5055', '1,5'),
  isEAN: some('9780306406157'),
  isEmail: ([options]) => [
    `mail@${firstOf(optionOf(options, 'host_whitelist')) ?? 'example.com'}`,
    'Mail <mail@example.com>',
    'mail@localhost',
  ],
  isEthereumAddress: some(`0x${'ab'.repeat(20)}`),
  isFqdn: some('example.com', 'localhost', 'a_b.example.com'),
  isFullWidth: some('ａｂ'),
  isHalfWidth: some('ab'),
  isHash: () => [8, 32, 40, 48, 64, 96, 128].map((length) => 'a1'.repeat(length / 2)),
  isHexadecimal: some('beef', '0xFF'),
  isHexColor: some('#ffaa00', 'fa0'),
  isHSL: some('hsl(120, 50%, 50%)'),
  isIBAN: some('NL91ABNA0417164300', 'DE89370400440532013000', 'GB82WEST12345698765432'),
  isIdentityCard: some('99999999R', '000000018', 'A123456789'),
  isIp: some('192.0.2.1', '2001:db8::1'),
  isIsbn: some('9780306406157', '0-306-40615-2'),
  isIsin: some('US0378331005'),
  isISO31661Alpha2: some('NL', 'us', 'ZZ'),
  isISO31661Alpha3: some('NLD', 'ZZZ'),
  isISO31661Numeric: some('528', '000'),
  isISO4217CurrencyCode: some('EUR', 'usd', 'ZZZ'),
  isISO6391: some('nl', 'zz'),
  isIso8601: dates,
  isISRC: some('NLA013100001'),
  isISSN: some('0378-5955'),
  isJson: some('{"a":1}', '[]', '1'),
  isJwt: some('e30.e30.dGVh'),
  isLatitude: () => [51.5, '-33.9', 90, 90.1],
  isLatLong: some('51.5,-0.12'),
  isLocale: some('nl-BE', 'en'),
  isLongitude: () => [-120, '151.2', 180, 180.1],
  isLowercase: some('text'),
  isMacAddress: some('01:02:03:04:05:ab', '0102030405ab', '01:02:03:04:05:06:07:ab'),
  isMagnetURI: some(`magnet:?xt=urn:btih:${'a'.repeat(40)}`),
  isMimeType: some('text/html'),
  isMobilePhone: phoneNumbers,
  isMongoId: some('a1'.repeat(12)),
  isMultibyte: some('é'),
  isNumberString: some('15', '-1.5'),
  isOctal: some('17', '0o17'),
  isPassportNumber: some('123456789', 'AB1234567', 'A12345678', 'AB123456', '12AB34567', 'C01X00T47'),
  isPhoneNumber: phoneNumbers,
  isPort: some('8080', '65535', '65536'),
  isPostalCode: some('10115', '1010', '110001', '1012 AB', 'SW1A 1AA', 'K1A 0B1', '00-950', '100-0001', '01000-000'),
  isRFC3339: dates,
  isRgbColor: some('rgb(1,2,3)', 'rgb(5%,5%,5%)'),
  isSemVer: some('1.2.3', '1.2.3-rc.1'),
  isStrongPassword: some('aB3$efgh', 'aB3$'.repeat(8)),
  isSurrogatePair: some('😀'),
  isTaxId: some('01-1234567', '1234567890'),
  isUppercase: some('TEXT'),
  isUrl: ([options]) => {
    const host = firstOf(optionOf(options, 'host_whitelist')) ?? 'example.com';
    const protocol = firstOf(optionOf(options, 'protocols')) ?? 'https';
    return [`${protocol}://${host}/a`, `${protocol}://${host}:8443`, host, 'http://localhost'];
  },
  isUuid: () => [1, 2, 3, 4, 5, 6, 7, 8].map(uuid),
  isVariableWidth: some('ａb'),
};
