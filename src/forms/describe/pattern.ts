// A browser anchors the `pattern` attribute at both ends and compiles it with the `v` flag. The server does neither.
import { keywordsOf } from '../../keywords/value-schema.js';
import type { Rule } from '../../schema/document.js';
import { decodeData } from '../../schema/value.js';

const ANYTHING = '[\\s\\S]*';
const BEYOND_BMP = `${ANYTHING}[^\\0-\\uFFFF]${ANYTHING}`;
/** An escape, a class, or one character. */
const TOKEN = /\\[pPu]\{[^}]*\}|\\[^]|\[(?:\\[^]|[^\]\\])*\]|[^]/gu;
const CLASS_ITEM =
  /(\\[pPu]\{[^}]*\}|\\u\w{4}|\\x\w\w|\\c\w|\\[^]|[^])(?:-(\\u\{[^}]*\}|\\u\w{4}|\\x\w\w|\\c\w|\\[^]|[^]))?/gu;

interface HtmlPattern {
  source: string;
  /** It matches no text whose length a browser and the server count differently. */
  isNarrow: boolean;
}

/** One pattern for all of these rules, leaving out any that HTML cannot state. */
export function htmlPattern(rules: Rule[]): HtmlPattern | undefined {
  const [last, ...others] = rules.flatMap((rule) => patternOf(rule) ?? []);
  if (!last) return undefined;
  // Groups are numbered and named across the whole pattern, so only one part may depend on that.
  const usesGroups = ({ source }: HtmlPattern) => /\\[1-9]|\(\?<[^=!]/.test(source);
  const ahead = usesGroups(last) ? [] : others.filter((other) => !usesGroups(other));
  if (ahead.length === 0) return last;
  return {
    source: `${ahead.map(({ source }) => `(?=(?:${source})$)`).join('')}(?:${last.source})`,
    isNarrow: [last, ...ahead].some(({ isNarrow }) => isNarrow),
  };
}

function patternOf(rule: Rule): HtmlPattern | undefined {
  const { pattern } = keywordsOf(rule);
  if (pattern === undefined) return undefined;
  const readsUnits = rule.type === 'matches' && !isUnicode(rule);
  // Without the `u` flag these escapes are plain letters.
  if (readsUnits && /\\[pPu]\{/.test(pattern)) return undefined;

  const tokens = pattern.match(TOKEN) ?? [];
  const isWhole = isAnchored(tokens);
  const isWide = tokens.some((token) => token === '.' || /^\[\^|\\[BDSWpPu]|[^ -~]/.test(token));
  const inner = tokens.map((token) => (token.startsWith('[') ? escapeClass(token) : token)).join('');
  const whole = isWhole ? inner : `${ANYTHING}(?:${inner})${ANYTHING}`;
  // To the server an emoji is then two characters, and to the browser one. Such text is left to the validator.
  return { source: readsUnits && isWide ? `${whole}|${BEYOND_BMP}` : whole, isNarrow: isWhole && !isWide };
}

function isUnicode({ args = [] }: Rule): boolean {
  const [pattern, flags] = args.map(decodeData);
  return pattern instanceof RegExp ? pattern.unicode : String(flags ?? '').includes('u');
}

function isAnchored(tokens: string[]): boolean {
  let depth = 0;
  for (const token of tokens) {
    if (token === '(') depth++;
    if (token === ')') depth--;
    if (token === '|' && depth === 0) return false;
  }
  return tokens[0] === '^' && tokens.at(-1) === '$';
}

/** Under `v`, brackets, a dash and doubled punctuation are syntax inside a class. */
function escapeClass(token: string): string {
  const open = token.startsWith('[^') ? '[^' : '[';
  const body = token.slice(open.length, -1);
  const escape = (item: string) =>
    /^[()[{}/|-]$/.test(item) || (/^[&!#$%*+,.:;<=>?@^`~]$/.test(item) && body.includes(item + item))
      ? `\\${item}`
      : item;
  const items = body.replace(CLASS_ITEM, (_, from: string, to?: string) => escape(from) + (to ? `-${escape(to)}` : ''));
  return `${open}${items}]`;
}
