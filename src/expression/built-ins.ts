// The parts of JavaScript's library that lifted code may use. None is random, reads the locale or does I/O.
import { words } from './words.js';

/** Global functions that may also be passed around, as in `filter(Boolean)`. */
export const FUNCTIONS = new Set([
  ...words(
    'Boolean Number String parseInt parseFloat isNaN isFinite encodeURI encodeURIComponent decodeURI ' +
      'decodeURIComponent Array.isArray Date.now Date.parse Date.UTC JSON.parse String.fromCharCode ' +
      'String.fromCodePoint',
  ),
  ...words('isInteger isSafeInteger isFinite isNaN parseInt parseFloat', 'Number.'),
  ...words('abs ceil floor round trunc sign min max pow sqrt cbrt exp log log2 log10 hypot imul fround', 'Math.'),
  ...words('sin cos tan asin acos atan atan2', 'Math.'),
  ...words('keys values entries fromEntries is hasOwn', 'Object.'),
]);

/** Global functions that may only be called by name. */
export const CALLS = new Set([
  ...FUNCTIONS,
  ...words('Array Array.from Array.of RegExp JSON.stringify Object.assign Object.prototype.toString.call'),
]);

/** For `new` and `instanceof`. */
export const CLASSES = new Set(words('Array Date Map Set RegExp URL Error TypeError RangeError SyntaxError'));

/** Members that lead to a prototype or a constructor. */
export const FORBIDDEN_MEMBER = /^(constructor|prototype|__proto__|__(define|lookup)[GS]etter__)$/;
