import type { PhraseKey } from './language.js';

/** The further issue types that a phrase words. */
const ALSO_WORDS: Partial<Record<PhraseKey, string>> = {
  isNotEmpty: 'arrayNotEmpty isNotEmptyObject isDefined clearedValue',
  exception:
    'nestedValidation whitelistValidation unknownValue ambiguousValue unsendable IsFile isArray isBoolean isBooleanString ' +
    'isString isObject isEmpty isInstance isByteLength isLatitude isLongitude isPort isTimeZone',
  matches:
    'HasMimeType HasExtension IsFirebasePushId isAscii isBIC isBase32 isBase58 isBase64 isBtcAddress isCreditCard ' +
    'isCurrency isDataURI isEAN isEthereumAddress isFqdn isFullWidth isHSL isHalfWidth isHash isHexColor ' +
    'isHexadecimal isIBAN isISO31661Alpha2 isISO31661Alpha3 isISO31661Numeric isISO4217CurrencyCode isISO6391 ' +
    'isISRC isISSN isIdentityCard isIp isIsbn isIsin isJson isJwt isLatLong isLocale isMacAddress isMagnetURI ' +
    'isMilitaryTime isMimeType isMongoId isMultibyte isOctal isPassportNumber isPostalCode isRgbColor isSemVer ' +
    'isSurrogatePair isTaxId isUuid isVariableWidth',
  ambiguousDate: 'ambiguousNumber unreadableDate',
  minLength: 'arrayMinSize isLength',
  maxLength: 'arrayMaxSize',
  equals: 'isIn isEnum',
  notEquals: 'isNotIn',
  contains: 'arrayContains',
  notContains: 'arrayNotContains',
  min: 'MinFileSize',
  max: 'MaxFileSize',
  isNumber: 'isNumberString isDecimal',
  isDate: 'invalidDate isDateString isIso8601 isRFC3339',
  isPhoneNumber: 'isMobilePhone',
};

export const typesOf = (key: PhraseKey): string[] => `${key} ${ALSO_WORDS[key] ?? key}`.split(' ');
