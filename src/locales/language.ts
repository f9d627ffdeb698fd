/** A counted noun, by plural category. */
export type Noun = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string };

/** How a sentence starts. `#` is the label, whose gender is unknown, so nothing may agree with it. */
export type Subjects = [field: string, eachItem: string, form: string];

/** What the rules of size count, as each follows its number. */
export type Nouns = [characters: Noun, items: Noun];

/** How a sentence ends, by an issue type that it words. `#` is the rule's argument. */
export interface Phrases {
  isNotEmpty: string;
  /** For whatever has no better words. */
  exception: string;
  /** For any technical format. The label names that better than a standard's number would. */
  matches: string;
  /** `#` is an example. */
  ambiguousDate: string;

  /** In these two, `#` is a number with its noun. */
  minLength: string;
  maxLength: string;

  equals: string;
  notEquals: string;
  contains: string;
  notContains: string;
  min: string;
  max: string;
  minDate: string;
  maxDate: string;
  isDivisibleBy: string;

  isInt: string;
  isNumber: string;
  isPositive: string;
  isNegative: string;
  isDate: string;
  isEmail: string;
  isUrl: string;
  isPhoneNumber: string;
  isAlpha: string;
  isAlphanumeric: string;
  isLowercase: string;
  isUppercase: string;
  isStrongPassword: string;
  arrayUnique: string;
  inexactNumber: string;
}

export type PhraseKey = keyof Phrases;
