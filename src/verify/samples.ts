import RandExp from 'randexp';
import type * as checks from '../rules/checks/index.js';
import { enumMembers } from '../rules/enum.js';
import { count, optionOf } from '../rules/table/entry.js';
import { formatSamples } from './format-samples.js';
import type { Random } from './random.js';

/** Given a built-in rule's arguments, values on both sides of what it accepts. */
export type Sampler = (args: unknown[], random: Random) => unknown[];

const MATCHES_PER_PATTERN = 12;

const listed = (list: unknown): unknown[] => (Array.isArray(list) ? list : []);
const around = (limit: unknown) => [-1, -0.5, 0, 0.5, 1].map((step) => Number(limit) + step);
const anyText: Sampler = () => ['text'];
const anyList: Sampler = () => [[], ['text'], ['text', 'text']];
const anyObject: Sampler = () => [{ key: 'text' }, { key: null }, {}];

/** The limit may be a function, which usually reads the clock, so there are also dates far from any present. */
const aroundDate: Sampler = ([limit]) => [
  ...(limit instanceof Date ? [-1, 0, 1].map((step) => new Date(limit.getTime() + step)) : []),
  ...[1901, 1990, 2001, 2090, 2091].map((year) => `${year}-06-01T12:00:00.000Z`),
];

/** Texts made to fit a pattern. Lookarounds and Unicode classes are not followed, so some may miss. */
export function matching(pattern: unknown, flags: unknown, random: Random): string[] {
  try {
    const generator = new RandExp(pattern as RegExp, flags as string | undefined);
    generator.max = 8;
    generator.randInt = (min, max) => random.between(min, max);
    return Array.from({ length: MATCHES_PER_PATTERN }, () => generator.gen());
  } catch {
    return [];
  }
}

/** randexp reads no Unicode class, so a member stands in for each. */
function withoutUnicodeClasses(pattern: unknown): unknown {
  if (!(pattern instanceof RegExp && pattern.unicode)) return pattern;
  const memberOf = (name: string) => [...'aA1 .-$é\u0301'].find((char) => new RegExp(name, 'u').test(char)) ?? 'a';
  return pattern.source.replace(
    /\\p\{[^}]+\}/gi,
    (name) => `\\u${memberOf(name).charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A built-in rule without an entry here does not compile. */
export const samples: Record<keyof typeof checks, Sampler> = {
  ...formatSamples,

  isDefined: anyText,
  isEmpty: () => [''],
  isNotEmpty: anyText,
  equals: ([other]) => [other, String(other)],
  notEquals: ([other]) => [other, 'text'],
  isIn: ([values]) => listed(values),
  isNotIn: ([values]) => [...listed(values), 'text'],
  isEnum: ([entity, order]) => enumMembers(entity, order).flatMap(({ name, value }) => [value, name]),

  isString: anyText,
  isBoolean: () => [true, false],
  isInt: () => [1, 2, 30],
  isNumber([options]) {
    const places = count(optionOf(options, 'maxDecimalPlaces')) ?? 1;
    return [1, 30, ...[places, places + 1].map((digits) => Number(`1.${'1'.repeat(digits)}`))];
  },
  isPositive: () => around(0),
  isNegative: () => around(0),
  min: ([limit]) => around(limit),
  max: ([limit]) => around(limit),
  isDivisibleBy: ([divisor]) => [0, 1, 2, 20].flatMap((times) => around(times * Number(divisor))),
  isDate: aroundDate,
  minDate: aroundDate,
  maxDate: aroundDate,

  // Texts and lists are stretched to each limit later, once the field's other rules have given theirs.
  minLength: anyText,
  maxLength: anyText,
  isLength: anyText,
  matches: ([pattern, flags], random) => [...matching(withoutUnicodeClasses(pattern), flags, random), 'aB3$efgh'],
  isMilitaryTime: () => ['23:59', '0930', '24:00'],
  IsFirebasePushId: () => ['-aB3_'.repeat(4)],
  isTimeZone: () => ['Europe/Amsterdam', 'UTC', 'Europe/Nowhere'],

  isArray: anyList,
  arrayNotEmpty: anyList,
  arrayMinSize: anyList,
  arrayMaxSize: anyList,
  arrayUnique: anyList,
  arrayContains: ([items]) => [listed(items), listed(items).slice(1)],
  arrayNotContains: ([items]) => [[], listed(items)],
  isObject: anyObject,
  isNotEmptyObject: anyObject,
  isInstance: (args, random) => [...anyObject(args, random), ...aroundDate([], random), []],
};
