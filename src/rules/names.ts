import * as core from './checks/core.js';

/** The names in `checks/formats.ts`, listed so that the client can know them without loading the library. */
const FORMATS = (
  'contains isAlpha isAlphanumeric isAscii isBIC isBase32 isBase58 isBase64 isBooleanString isBtcAddress ' +
  'isByteLength isCreditCard isCurrency isDataURI isDateString isDecimal isEAN isEmail isEthereumAddress isFqdn ' +
  'isFullWidth isHSL isHalfWidth isHash isHexColor isHexadecimal isIBAN isISO31661Alpha2 isISO31661Alpha3 ' +
  'isISO31661Numeric isISO4217CurrencyCode isISO6391 isISRC isISSN isIdentityCard isIp isIsbn isIsin isIso8601 ' +
  'isJson isJwt isLatLong isLatitude isLocale isLongitude isLowercase isMacAddress isMagnetURI isMimeType ' +
  'isMobilePhone isMongoId isMultibyte isNumberString isOctal isPassportNumber isPort isPostalCode isRFC3339 ' +
  'isRgbColor isSemVer isStrongPassword isSurrogatePair isTaxId isUppercase isUrl isUuid isVariableWidth ' +
  'notContains'
).split(' ');

export type Library = 'core' | 'formats' | 'phone';

const NAMES: Record<Library, string[]> = { core: Object.keys(core), formats: FORMATS, phone: ['isPhoneNumber'] };

const LIBRARIES = new Map(
  Object.entries(NAMES).flatMap(([library, names]) => names.map((name) => [name, library as Library])),
);

/** The file under `checks/` that holds the test of this built-in rule. */
export function libraryOf(type: string): Library | undefined {
  return LIBRARIES.get(type);
}

export function isCheckName(name: string): boolean {
  return Boolean(libraryOf(name));
}

/** The check that does what this export of class-validator does. */
export function checkNameOf(exportedName: string): string | undefined {
  // Ours takes a class's name where theirs takes the class.
  if (exportedName === 'isInstance' || /^[A-Z]/.test(exportedName)) return undefined;
  const wanted = exportedName === 'length' ? 'islength' : exportedName.toLowerCase();
  return [...LIBRARIES.keys()].find((name) => name.toLowerCase() === wanted);
}
