import type * as checks from '../checks/collections.js';
import { count, literals, type Entry, type Keywords } from './entry.js';

const array = (keywords: Keywords): Keywords => ({ type: ['array'], ...keywords });

export const collectionRules: Record<keyof typeof checks, Entry> = {
  isArray: () => array({}),
  arrayNotEmpty: () => array({ minItems: 1 }),
  arrayMinSize: (min) => array({ minItems: count(min) }),
  arrayMaxSize: (max) => array({ maxItems: count(max) }),
  arrayContains: (items) => array({ allOf: literals(items).map((item) => ({ contains: { const: item } })) }),
  arrayNotContains: (items) =>
    array(literals(items).length > 0 ? { not: { type: 'array', contains: { enum: literals(items) } } } : {}),
  arrayUnique: (identify) => array(identify ? {} : { uniqueItems: true }),

  isObject: () => ({ type: ['object'] }),
  isNotEmptyObject: () => ({ type: ['object'], minProperties: 1 }),
  isInstance: () => ({}),
};
