// Chooses the values that the server's environment variables could have, and that would show in a model.
import type { SourceWatch } from './source-watch.js';

export type Variables = Record<string, string>;

/** Each costs one more load of the models. */
const MAX_TRIALS = 3;

/** Sets of values to try the variables that the project read with. `texts` are the project's files that were loaded. */
export function trialsFor(watch: SourceWatch, texts: string[], allowed: readonly string[]): Variables[] {
  const source = texts.join('\n');
  const words = new Set(source.match(/[\w$]+/g));
  const read = [...watch.variables].flatMap(([name, { isDirect }]) => (isDirect || words.has(name) ? name : []));
  const settings = watch.listsVariables ? texts.filter((text) => /\benv\b/i.test(text)).join('\n') : '';
  const names = [...new Set([...read, ...(settings.match(/\b[A-Z][A-Z\d_]{2,}\b/g) ?? [])])];

  const trials: Variables[] = [];
  for (const [index, name] of names.sort().entries()) {
    if (allowed.includes(name)) continue;
    const value = watch.variables.get(name)?.value ?? process.env[name] ?? '';
    // A number of its own tells which variable a value came from.
    const candidates = new Set(candidatesFor(name, value, String(7001 + index), source));
    candidates.delete(value);
    [...candidates].slice(0, MAX_TRIALS).forEach((candidate, trial) => ((trials[trial] ??= {})[name] = candidate));
  }
  return trials;
}

/** Each has the form of the present value where it can, since a project often checks its settings. */
function candidatesFor(name: string, value: string, number: string, source: string): string[] {
  const word = name.replace(/\W/g, '.');
  const compared = comparedWith(word, source);
  if (compared.length > 0) return [...compared, compared.includes(value) ? opposite(value, number) : value];

  const aliases = [...source.matchAll(new RegExp(String.raw`(\w+)\s*[:=][^:=;,\n]*\b${word}\b`, 'g'))];
  const isTested = new RegExp(String.raw`\b${word}\W{0,2}\s+(\?\s|&&)|(!!|Boolean\(|if \()[\w.]*\b${word}\b`).test(
    source,
  );
  // A helper that takes the name, as in `flag('STRICT')`, hides what it compares the value with.
  const mayBeFlag = !value && !new RegExp(String.raw`\.${word}\b`).test(source) ? ['true'] : [];
  const viaAliases = aliases.flatMap(([, alias]) => comparedWith(alias!, source));
  const operands = [word, ...aliases.map(([, alias]) => alias!)].join('|');
  // A large number may end up at the very bound that the fallback has.
  const isClamped = new RegExp(String.raw`(Math\.min|clamp)\([^;\n]*\b(${operands})\b`).test(source) ? ['1'] : [];
  const keys = [...source.matchAll(new RegExp(String.raw`(\w+)\[[^\]\n]*\b(?:${operands})\b`, 'g'))].flatMap(
    ([, table]) => keysOf(table!, source),
  );
  return [...keys, opposite(value, number), ...isClamped, ...viaAliases, ...mayBeFlag, ...(isTested ? [''] : [])];
}

/** The keys of an object that the source writes out, the last first, since the first is often the fallback. */
function keysOf(table: string, source: string): string[] {
  const [, members = ''] = new RegExp(String.raw`\b${table}\b[^=;\n]*=\s*\{([^;]*)`).exec(source) ?? [];
  const outermost = members.replace(/\{[^{}]*}/g, '').split('}')[0]!;
  return [...outermost.matchAll(/([\w-]+)['"]?\s*:/g)].map(([, key]) => key!).reverse();
}

/** The variables that hold JSON, whose other values nobody can guess. */
export function parsedAsJson(names: string[], texts: string[]): string[] {
  const parsed = new Set(
    texts
      .flatMap((text) => text.match(/JSON\.parse\([^;\n]*/g) ?? [])
      .join(' ')
      .match(/\w+/g),
  );
  return names.filter((name) => parsed.has(name));
}

function opposite(value: string, number: string): string {
  if (/^(true|false)$/.test(value)) return String(value === 'false');
  if (/^[01]$/.test(value)) return String(1 - Number(value));
  if (Number.isFinite(Number(value))) return number;
  return value.includes('://') ? value.replace(/\/\/(?:[^/@]*@)?/, `$&x${number}.`) : `x${number}${value}`;
}

/** The texts that the code compares a name with: by `===`, in a `switch` or in a list. */
function comparedWith(word: string, source: string): string[] {
  const text = String.raw`['"][^'"\n]{1,40}['"]`;
  const forms = [
    String.raw`\b${word}\b(?<!typeof [\w.]*)[^=!;&|,\n]{0,40}[=!]==?\s*(${text})`,
    String.raw`(${text})\s*[=!]==?\s*[\w.]*\b${word}\b`,
    String.raw`switch \([\w.]*\b${word}\)([^}]*)`,
    String.raw`\[([^[\]]*)]\s*\.includes\([\w.]*\b${word}\b`,
  ];
  const found = forms.flatMap((form) => [...source.matchAll(new RegExp(form, 'g'))]);
  return found.flatMap(([, code]) => code!.match(new RegExp(text, 'g')) ?? []).map((quoted) => quoted.slice(1, -1));
}
