// Which built-in checks each release of `validator` changed, from the differences between the published packages.
import { isRecord } from '../../schema/json.js';
import type { Value } from '../../schema/value.js';

/** Whether a change can alter the verdict of a check that has these arguments. */
type Concerns = (args: Value[]) => boolean;

const always: Concerns = () => true;

function either(one: Concerns, other: Concerns): Concerns {
  return (args) => one(args) || other(args);
}

/** The arguments name one of these options, locales or versions. */
function given(...names: string[]): Concerns {
  const mention = new RegExp(`\\b(${names.join('|')})\\b`, 'i');
  return (args) => mention.test(JSON.stringify(args));
}

/** For a check that tries every locale, unless it is given some. */
function inLocale(...locales: string[]): Concerns {
  const isNamed = given('any', ...locales);
  return (args) => !args[0] || isRecord(args[0]) || isNamed(args);
}

/** For a check that takes one version or several, each as a number or a string. */
function exceptVersions(...spared: number[]): Concerns {
  const spellings: unknown[] = [...spared, ...spared.map(String)];
  return ([versions]) => [versions].flat().some((version) => !spellings.includes(version));
}

function newAlphabets(...locales: string[]): Record<string, Concerns> {
  const concerns = given(...locales);
  return { isAlpha: concerns, isAlphanumeric: concerns, isDecimal: concerns, isNumberString: concerns };
}

/** Options such as the `null` of `@IsEmail(null, { message })`, on which some releases throw. */
const withoutObject: Concerns = ([options]) => options !== undefined && !isRecord(options);

/** From the oldest that a supported class-validator accepts. Each has its changes since the one before. */
const RELEASES: Record<string, Record<string, Concerns>> = {
  '13.9.0': {},
  '13.11.0': {
    ...newAlphabets('kk-KZ'),
    isCreditCard: always,
    isEmail: always,
    isIBAN: always,
    isJwt: always,
    isLocale: always,
    isMobilePhone: inLocale('ar-SD', 'es-CU', 'fr-CF', 'fr-WF', 'pl-PL', 'so-SO'),
    isTaxId: always,
  },
  '13.12.0': {
    ...newAlphabets('eo'),
    isIBAN: always,
    isISO4217CurrencyCode: always,
    isMobilePhone: inLocale('am-AM', 'en-MW'),
    isPassportNumber: given('AZ', 'ZA'),
    isPort: always,
    isPostalCode: inLocale('NL'),
    isStrongPassword: always,
    isTaxId: always,
    isUuid: given('7'),
  },
  '13.15.0': {
    isBtcAddress: always,
    isEmail: always,
    isIBAN: always,
    isIdentityCard: inLocale('PK'),
    isISO31661Numeric: always,
    isISO4217CurrencyCode: always,
    isMobilePhone: inLocale('en-GB', 'en-GH', 'en-ZM', 'es-GT', 'ky-KG', 'mk-MK', 'sq-AL', 'uk-UA'),
    isPostalCode: inLocale('BR', 'CO'),
    isRgbColor: always,
    isTaxId: always,
    isUrl: always,
    isUuid: exceptVersions(4, 5, 7),
  },
  '13.15.15': {
    isBase64: given('padding'),
    isEmail: given('allow_ip_domain'),
    isIp: exceptVersions(4),
    isMobilePhone: inLocale('ar-OM', 'el-CY', 'pt-AO'),
    isPassportNumber: given('CA', 'US'),
    isPostalCode: inLocale('BD', 'FR', 'PK', 'TW'),
    isRgbColor: always,
    isUrl: always,
    isUuid: given('loose'),
  },
  '13.15.20': {
    ...newAlphabets('gu-IN', 'kn-IN', 'ml-IN', 'or-IN', 'pa-IN', 'ta-IN', 'te-IN'),
    // The release before overflows the stack on a few megabytes.
    isBase64: always,
    isMobilePhone: inLocale('ar-QA'),
    isUrl: always,
  },
  '13.15.22': { isUrl: always },
  '13.15.23': {},
  '13.15.26': { isIBAN: always, isUrl: always },
  '13.15.35': {
    isBase32: withoutObject,
    isBase64: withoutObject,
    isCurrency: withoutObject,
    isDecimal: withoutObject,
    isEmail: withoutObject,
    isFqdn: withoutObject,
    isISO31661Alpha2: either(withoutObject, given('userAssignedCodes')),
    isISO31661Alpha3: either(withoutObject, given('userAssignedCodes')),
    isJson: either(withoutObject, given('allow_any_value')),
    isMobilePhone: inLocale('fr-DJ'),
    isPassportNumber: given('MX'),
    isPostalCode: inLocale('MC'),
    isStrongPassword: withoutObject,
    isTaxId: given('pt-BR'),
    isUrl: withoutObject,
  },
};

/** A check that a schema runs. The arguments are not known where a lifted function calls it. */
export interface CheckUse {
  check: string;
  args?: Value[];
}

/** False only where two versions of `validator` are known to give the same verdicts. */
export function validatorMayDiffer({ check, args }: CheckUse, one: string, other: string): boolean {
  const ranks = [one, other].map((version) => Object.keys(RELEASES).indexOf(version));
  if (ranks.includes(-1)) return one !== other;
  return Object.values(RELEASES)
    .slice(Math.min(...ranks) + 1, Math.max(...ranks) + 1)
    .some((changes) => Object.hasOwn(changes, check) && (!args || changes[check]!(args)));
}
