import { visitValue, type Value, type ValueVisitor } from '../schema/value.js';

const WIDTH = 100;

/** Lets a bundler drop a call whose result is not used. */
export const PURE = '/* @__PURE__ */';

/** Words joined in camel case: `email` and `pattern` give `emailPattern`. */
export function camel(first: string, ...rest: string[]): string {
  const start = first.charAt(0).toLowerCase() + first.slice(1);
  return rest.reduce((name, word) => name + word.charAt(0).toUpperCase() + word.slice(1), start);
}

export function quote(text: string): string {
  // Most texts are names, with nothing to escape.
  return /^[\w .,:/$-]*$/.test(text) ? `"${text}"` : escapeUnsafe(JSON.stringify(text));
}

/** What hides or reorders code on screen, and a `<` that could end the script element around a bundle. */
const UNSAFE = /[\u007f-\u009f\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]|<(?=\/script|!--)/gi;

export function escapeUnsafe(code: string): string {
  if (code.search(UNSAFE) < 0) return code;
  return code.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function isIdentifierName(text: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(text);
}

/** A key in an object literal. A bare `__proto__` would set the prototype. */
export function printKey(key: string): string {
  if (key === '__proto__') return `[${quote(key)}]`;
  return isIdentifierName(key) ? key : quote(key);
}

export function indent(code: string): string {
  return code.replace(/^(?=.)/gm, '  ');
}

/** Items between brackets: on one line where they fit, and otherwise one to a line. */
export function printList(open: string, items: string[], close: string): string {
  if (items.length === 0) return open + close;
  const padding = close === '}' ? ' ' : '';
  const mayFit = items.reduce((sum, { length }) => sum + length, 0) <= WIDTH;
  const line = mayFit && `${open}${padding}${items.join(', ')}${padding}${close}`;
  if (line && line.length <= WIDTH && !line.includes('\n')) return line;
  return `${open}\n${indent(items.join(',\n'))},\n${close}`;
}

/** An object literal from keys and code. An entry without code is left out. */
export function printObject(entries: [key: string, code: string | undefined][]): string {
  const members = entries.map((entry) => printMember(entry[0], entry[1])).filter((member) => member !== undefined);
  return printList('{', members, '}');
}

function printMember(key: string, code: string | undefined): string | undefined {
  if (code === undefined) return undefined;
  return key === code && key !== '__proto__' ? key : `${printKey(key)}: ${code}`;
}

/** Prints plain data, free of side effects. A printer that also knows functions and instances extends it. */
export const dataPrinter: ValueVisitor<string> = {
  primitive: (value) => (typeof value === 'string' ? quote(value) : Object.is(value, -0) ? '-0' : String(value)),
  date: (iso) => `/* @__PURE__ */ new Date(${quote(iso)})`,
  regex: printRegex,
  array: (items) => printList('[', items, ']'),
  set: (items) => `/* @__PURE__ */ new Set<unknown>(${printList('[', items, ']')})`,
  map(entries) {
    const pairs = entries.map((pair) => printList('[', pair, ']'));
    return `/* @__PURE__ */ new Map<unknown, unknown>(${printList('[', pairs, ']')})`;
  },
  object: printObject,
  function: () => 'undefined',
};

export function printData(value: Value): string {
  return visitValue(value, dataPrinter);
}

function printRegex(source: string, flags: string): string {
  // The engine's own rendering escapes slashes and line ends, so the text cannot leave the literal.
  const regex = new RegExp(source, flags);
  // TypeScript checks literals more strictly than JavaScript runs them, so only the plainest are written as such.
  const isPlain =
    !/[^ -~]|\\[1-9kpPu]|\(\?(<[^=!]|[a-z-])|<\/script|<!--/i.test(regex.source) && /^[gimuy]*$/.test(flags);
  if (isPlain && isStrictlyValid(regex.source)) return String(regex);
  return `/* @__PURE__ */ new RegExp(${quote(source)}${flags ? `, ${quote(flags)}` : ''})`;
}

/** Whether a pattern does without the leniency that the `u` flag switches off, needless escapes of punctuation aside. */
function isStrictlyValid(source: string): boolean {
  try {
    return Boolean(
      new RegExp(
        source.replace(/\\(.)/g, (escape, character: string) =>
          /[^\w]|_/.test(character) ? `\\x${character.charCodeAt(0).toString(16)}` : escape,
        ),
        'u',
      ),
    );
  } catch {
    return false;
  }
}
