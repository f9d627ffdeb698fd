// The parts of JavaScript's library that lifted code may use. None is random, reads the locale or does I/O.

const words = (text: string, prefix = '') => text.split(' ').map((word) => prefix + word);

const DATE_PARTS = words('FullYear Month Date Day Hours Minutes Seconds Milliseconds');

/** Methods that change their receiver. */
export const MUTATORS = new Set([
  ...words('push pop shift unshift splice sort reverse fill add set delete clear setTime'),
  ...DATE_PARTS.flatMap((part) => [`set${part}`, `setUTC${part}`]),
]);

/** Methods of strings, arrays, numbers, regular expressions, sets, maps, dates and URL parameters. */
export const METHODS = new Set([
  ...MUTATORS,
  ...words(
    'at charAt charCodeAt codePointAt concat endsWith includes indexOf lastIndexOf match matchAll normalize padEnd ' +
      'padStart repeat replace replaceAll search slice split startsWith substr substring toLowerCase toUpperCase ' +
      'trim trimEnd trimStart trimLeft trimRight toString valueOf hasOwnProperty entries every filter find findIndex ' +
      'findLast findLastIndex flat flatMap forEach join keys map reduce reduceRight some values toReversed toSorted ' +
      'toSpliced with toFixed toPrecision toExponential test exec has get getAll getTime toISOString toJSON ' +
      'toUTCString toDateString',
  ),
  ...DATE_PARTS.flatMap((part) => [`get${part}`, `getUTC${part}`]),
]);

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
