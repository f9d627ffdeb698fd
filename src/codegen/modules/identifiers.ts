import { RESERVED_WORDS, TYPE_KEYWORDS } from '../../schema/names.js';
import { isIdentifierName } from '../literals.js';

/** Globals that generated code names. */
const GLOBALS =
  'Array Boolean Date Error JSON Map Math Number Object RangeError Record RegExp Set String SyntaxError TypeError ' +
  'URL globalThis decodeURI decodeURIComponent encodeURI encodeURIComponent isFinite isNaN parseFloat parseInt';

/** What no variable may be called. */
export const RESERVED: ReadonlySet<string> = new Set([...RESERVED_WORDS, ...GLOBALS.split(' ')]);

/** Whether nothing at the top of a module may have this name. */
export const isReserved = (name: string): boolean => RESERVED.has(name) || TYPE_KEYWORDS.has(name);

/** The nearest thing to `text` that can name a variable. */
export function toIdentifier(text: string): string {
  if (isIdentifierName(text)) return text;
  const joined = text.replace(/[^\w$]+(.?)/g, (_, next: string) => next.toUpperCase()).replace(/[^\w$]/g, '');
  return /^[A-Za-z_$]/.test(joined) ? joined : `_${joined}`;
}
