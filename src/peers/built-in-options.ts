// The options objects that built-in rules take, and what the `validator` package does to them.
import { NotPortable } from '../lift/not-portable.js';
import { libraryOf } from '../rules/names.js';
import { isPlainObject } from '../schema/json.js';
import type { ValidatorObject } from './built-in.js';
import { typesOf, type MetadataIndex } from './validator-storage.js';

/** Every option that some built-in reads. Whatever else such an object holds stays on the server. */
export const OPTION_NAMES: ReadonlySet<string> = new Set(
  (
    'allowInfinity allowNaN allowSpaces allow_any_value allow_decimal allow_display_name allow_fragments ' +
    'allow_hyphens allow_ip_domain allow_leading_zeroes allow_negative_sign_placeholder allow_negatives ' +
    'allow_numeric_tld allow_primitives allow_protocol_relative_urls allow_query_components ' +
    'allow_space_after_digits allow_space_after_symbol allow_trailing_dot allow_underscores allow_utf8_local_part ' +
    'allow_wildcard blacklist blacklisted_chars case_sensitive checkDMS comparisonDate crockford decimal_digits ' +
    'decimal_separator delimiters digits_after_decimal disallow_auth discreteLengths domain_specific_validation ' +
    'eui force_decimal format gt host_blacklist host_whitelist hourFormat ignore ignoreCase ignore_max_length ' +
    'ignore_whitespace includePercentValues locale loose lt max maxDecimalPlaces max_allowed_length min minLength ' +
    'minLowercase minNumbers minOccurrences minSymbols minUppercase mode negative_sign_after_digits ' +
    'negative_sign_before_digits no_colons no_separators no_symbols nullable padding parens_for_negatives ' +
    'pointsForContainingLower pointsForContainingNumber pointsForContainingSymbol pointsForContainingUpper ' +
    'pointsPerRepeat pointsPerUnique protocols provider require_decimal require_display_name require_hashtag ' +
    'require_host require_hyphen require_port require_protocol require_symbol require_tld require_valid_protocol ' +
    'returnScore strict strictMode strictSeparator symbol symbol_after_digits thousands_separator urlSafe ' +
    'userAssignedCodes validate_length version whitelist'
  ).split(' '),
);

/** Options as they are once `validator` has written its defaults into them: a copy, if it writes any. */
export function withFilledDefaults(type: string, { validate }: ValidatorObject, options: unknown): unknown {
  if (libraryOf(type) !== 'formats' || !isPlainObject(options)) return options;
  const members = Object.entries(Object.getOwnPropertyDescriptors(options));
  const copy = Object.defineProperties(
    {},
    Object.fromEntries(
      members.map(([key, member]) => [key, 'value' in member ? { ...member, writable: true } : member]),
    ),
  );
  try {
    validate('https://example.com', { constraints: [copy] });
  } catch {
    // Options that it refuses, it refuses in the browser too.
  }
  return Object.getOwnPropertyNames(copy).length > members.length ? copy : options;
}

/** Refuses options that `validator` cannot write to, or that another of its checks writes to as well. */
export function requireOwnOptions(options: object, type: string, index: MetadataIndex): void {
  if (!Object.isExtensible(options)) {
    throw new NotPortable('has frozen options, which the validator package tries to write its defaults into');
  }
  const others = index.rulesGiven(options).flatMap(typesOf);
  const other = others.find((name) => name !== type && libraryOf(name) === 'formats');
  if (other) {
    throw new NotPortable(
      `shares its options with ${other}, and the validator package writes the defaults of each into them`,
    );
  }
}
