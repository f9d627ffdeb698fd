// What passing some built-in rules says about passing another.
import * as checks from '../../rules/checks/index.js';
import { libraryOf } from '../../rules/names.js';
import { isKnownBuiltIn } from '../../rules/stage.js';
import { optionOf } from '../../rules/table/entry.js';
import type { Rule } from '../../schema/document.js';
import { decodeData, functionsIn } from '../../schema/value.js';

/** A built-in rule whose verdict depends on nothing but the value. */
export interface Call {
  type: keyof typeof checks;
  args: unknown[];
  each: boolean;
}

export function callOf(rule: Rule): Call | undefined {
  const { type, args = [], each = false } = rule;
  if (!isKnownBuiltIn(rule) || !libraryOf(type) || functionsIn(args).length > 0) return undefined;
  return { type: type as Call['type'], args: args.map(decodeData), each };
}

const tests: Record<Call['type'], (value: unknown, ...args: unknown[]) => unknown> = checks;

/** A test that throws does not pass. */
export function passes({ type, args, each }: Call, value: unknown): boolean {
  const items =
    each && (Array.isArray(value) || value instanceof Set || value instanceof Map) ? value.values() : [value];
  try {
    return [...items].every((item) => tests[type](item, ...args));
  } catch {
    return false;
  }
}

/** Values of one kind whose length, size or value is within two limits, both included. */
type Range = [kind: 'text' | 'number' | 'list' | 'date', min: unknown, max: unknown];
type ByType<T> = Partial<Record<Call['type'], (...args: unknown[]) => T>>;

const timeOf = (date: unknown) => (date instanceof Date ? date.getTime() : NaN);

/** The rules that pass exactly a range. */
const RANGES: ByType<Range> = {
  isString: () => ['text', 0, Infinity],
  minLength: (min) => ['text', min, Infinity],
  maxLength: (max) => ['text', 0, max],
  isLength: (min, max = Infinity) => ['text', min, max],
  min: (min) => ['number', min, Infinity],
  max: (max) => ['number', -Infinity, max],
  isPositive: () => ['number', Number.MIN_VALUE, Infinity],
  isNegative: () => ['number', -Infinity, -Number.MIN_VALUE],
  isArray: () => ['list', 0, Infinity],
  arrayNotEmpty: () => ['list', 1, Infinity],
  arrayMinSize: (min) => ['list', min, Infinity],
  arrayMaxSize: (max) => ['list', 0, max],
  isDate: () => ['date', -Infinity, Infinity],
  minDate: (min) => ['date', timeOf(min), Infinity],
  maxDate: (max) => ['date', -Infinity, timeOf(max)],
};

const listOf = (values: unknown): unknown[] => (Array.isArray(values) ? values : []);

/** The rules that pass only these values. */
const ONLY: ByType<unknown[]> = {
  isIn: listOf,
  isEnum: (members) => Object.values(Object(members)),
  equals: (value) => [value],
  isBoolean: () => [true, false],
  isEmpty: () => ['', null, undefined],
};

/** The rules that pass all but these values. */
const ALL_BUT: ByType<unknown[]> = {
  isNotIn: listOf,
  notEquals: (value) => [value],
  isDefined: () => [null, undefined],
  isNotEmpty: () => ['', null, undefined],
};

/** Whether a value that is neither null nor undefined, and passes all of `known`, must pass `wanted`. */
export function implies(known: Call[], wanted: Call): boolean {
  const facts = known.filter(({ each }) => each === wanted.each);
  // An item may be null although the list is not.
  const isPossible = (value: unknown) =>
    (wanted.each || (value !== null && value !== undefined)) && facts.every((fact) => passes(fact, value));
  // Objects are compared by identity, which the schema does not keep.
  const primitives = (values: unknown[] | undefined) => (values?.some((it) => it === Object(it)) ? undefined : values);

  const refused = primitives(ALL_BUT[wanted.type]?.(...wanted.args));
  if (refused && !refused.some(isPossible)) return true;
  return (
    facts.some((fact) => {
      const choices = primitives(ONLY[fact.type]?.(...fact.args));
      if (choices) return choices.filter(isPossible).every((value) => passes(wanted, value));
      return wanted.type === 'isNumber' ? isNumberWithin(fact, wanted.args[0]) : false;
    }) || isWithinRange(facts, wanted)
  );
}

function isWithinRange(facts: Call[], wanted: Call): boolean {
  const [kind, min, max] = RANGES[wanted.type]?.(...wanted.args) ?? [];
  const ranges = facts.map(rangeAround).filter((range) => kind && range?.[0] === kind) as Range[];
  const isAtMost = (low: unknown, high: unknown) => typeof low === 'number' && typeof high === 'number' && low <= high;
  return ranges.some((range) => isAtMost(min, range[1])) && ranges.some((range) => isAtMost(range[2], max));
}

/** A range that holds all that the rule passes. */
function rangeAround({ type, args }: Call): Range | undefined {
  if (type === 'isInt' || (type === 'isNumber' && !optionOf(args[0], 'allowNaN')))
    return ['number', -Infinity, Infinity];
  const isFormat = libraryOf(type) !== 'core' && type !== 'isLatitude' && type !== 'isLongitude';
  return isFormat || type === 'matches' ? ['text', 0, Infinity] : RANGES[type]?.(...args);
}

function isNumberWithin({ type, args: [own] }: Call, options: unknown): boolean {
  const placesOf = (given: unknown) => Number(optionOf(given, 'maxDecimalPlaces') ?? Infinity);
  const isPlain = (given: unknown) => given !== null && optionOf(given, 'maxDecimalPlaces') !== null;
  if (!isPlain(options) || !isPlain(own)) return false;
  if (type === 'isInt') return placesOf(options) >= 0;
  const allowsAsMuch = ['allowNaN', 'allowInfinity'].every((name) => !optionOf(own, name) || optionOf(options, name));
  return type === 'isNumber' && allowsAsMuch && placesOf(own) <= placesOf(options);
}
