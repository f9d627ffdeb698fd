import type * as checks from '../checks/values.js';
import { enumMembers } from '../enum.js';
import { count, finite, literals, optionOf, type Entry, type Keywords } from './entry.js';

const number = (keywords: Keywords): Keywords => ({ type: ['number'], ...keywords });
const noneOf = (values: unknown): Keywords => (literals(values).length > 0 ? { not: { enum: literals(values) } } : {});

// `new Date()` reads far more than any `format` allows, a bare date included.
const date: Entry = () => ({ type: ['string'] });

export const valueRules: Record<keyof typeof checks, Entry> = {
  isDefined: () => ({}),
  isEmpty: () => ({ enum: [''] }),
  isNotEmpty: () => ({ minLength: 1 }),
  equals: (other) => ({ enum: literals([other]) }),
  notEquals: (other) => noneOf([other]),
  isIn: (values) => ({ enum: literals(values) }),
  isNotIn: noneOf,
  isEnum: (entity, listed) => ({ enum: literals(enumMembers(entity, listed).map(({ value }) => value)) }),

  isString: () => ({ type: ['string'] }),
  isBoolean: () => ({ type: ['boolean'] }),
  isInt: () => ({ type: ['integer'] }),
  // Decimal places get no `multipleOf`: in floating point, 0.07 is no multiple of 0.01.
  isNumber: (options) => ({ type: [optionOf(options, 'maxDecimalPlaces') === 0 ? 'integer' : 'number'] }),
  isPositive: () => number({ exclusiveMinimum: 0 }),
  isNegative: () => number({ exclusiveMaximum: 0 }),
  min: (limit) => number({ minimum: finite(limit) }),
  max: (limit) => number({ maximum: finite(limit) }),
  isDivisibleBy: (divisor) => number({ multipleOf: count(divisor) || undefined }),

  isDate: date,
  minDate: date,
  maxDate: date,
};
