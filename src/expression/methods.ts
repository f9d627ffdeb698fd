// The methods that lifted code may call. They stand apart so that a page loads them only with the evaluator.
import { words } from './words.js';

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
