// The libraries that Rulecast ships, so that calls into them cross with no config and a frontend need not install them.
import { words } from './words.js';

const VALIDATOR = words(
  'blacklist contains equals escape isAbaRouting isAfter isAlpha isAlphanumeric isAscii isBIC isBase32 isBase58 ' +
    'isBase64 isBefore isBoolean isBtcAddress isByteLength isCreditCard isCurrency isDataURI isDate isDecimal ' +
    'isDivisibleBy isEAN isEmail isEmpty isEthereumAddress isFQDN isFloat isFullWidth isHSL isHalfWidth isHash ' +
    'isHexColor isHexadecimal isIBAN isIMEI isIP isIPRange isISBN isISIN isISO15924 isISO31661Alpha2 ' +
    'isISO31661Alpha3 isISO31661Numeric isISO4217 isISO6391 isISO8601 isISRC isISSN isIdentityCard isIn isInt ' +
    'isJSON isJWT isLatLong isLength isLicensePlate isLocale isLowercase isLuhnNumber isMACAddress isMD5 ' +
    'isMagnetURI isMailtoURI isMimeType isMobilePhone isMongoId isMultibyte isNumeric isOctal isPassportNumber ' +
    'isPort isPostalCode isRFC3339 isRgbColor isSemVer isSlug isStrongPassword isSurrogatePair isTaxID isTime ' +
    'isULID isURL isUUID isUppercase isVAT isVariableWidth isWhitelisted ltrim matches normalizeEmail rtrim ' +
    'stripLow toBoolean toDate toFloat toInt trim unescape whitelist',
);

const PHONE = words(
  'parsePhoneNumberFromString parsePhoneNumberWithError parsePhoneNumber isValidPhoneNumber isPossiblePhoneNumber ' +
    'validatePhoneNumberLength findPhoneNumbersInText isSupportedCountry getCountries getCountryCallingCode ' +
    'getExtPrefix formatIncompletePhoneNumber parseIncompletePhoneNumber parseDigits AsYouType ParseError ' +
    'PhoneNumber',
);

/** The exports of each module. The phone modules differ in their metadata, and so in their verdicts. */
export const SHIPPED: ReadonlyMap<string, readonly string[]> = new Map([
  ['validator', VALIDATOR],
  ['libphonenumber-js', PHONE],
  ['libphonenumber-js/max', PHONE],
  ['libphonenumber-js/mobile', PHONE],
  ['lodash', ['isEqual', 'isPlainObject']],
]);

/** Where generated code imports a shipped module from. */
export const shippedPath = (module: string): string => `rulecast/libraries/${module.replace('/', '-')}`;
