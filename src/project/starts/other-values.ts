// Chooses the values that the server's environment variables could have, and that would show in a model.
import type { SourceWatch } from './source-watch.js';

export type Variables = Record<string, string>;

/** Each costs one more load of the models. */
const MAX_TRIALS = 4;

const TEXT = String.raw`['"]([^'"\n]{1,40})['"]`;
const COMPARED_TEXT = new RegExp(String.raw`(?:[=!]==?|\bcase)\s*${TEXT}|${TEXT}\s*[=!]==?`, 'g');
const TESTED_FOR_TRUTH = /\s\?\s|&&|!!|Boolean\(|if \((?!!)/;
const SEARCHED_LIST = /\[([^[\]]*)]\s*\.includes\(/g;

/** Sets of values to try the variables that the project read with. `texts` are the project's files that were loaded. */
export function trialsFor(watch: SourceWatch, texts: string[], allowed: readonly string[]): Variables[] {
  const words = texts.map((text) => new Set(text.match(/[\w$]+/g)));
  const isNamed = (name: string) => words.some((some) => some.has(name));
  const read = [...watch.variables].filter(([name, { isDirect }]) => isDirect || isNamed(name)).map(([name]) => name);
  const lookedUp = watch.listsVariables
    ? texts.flatMap((text) => (/\benv\b/i.test(text) && text.match(/\b[A-Z][A-Z\d_]{2,}\b/g)) || [])
    : [];
  const names = [...new Set([...read, ...lookedUp])].filter((name) => !allowed.includes(name)).sort();

  const trials: Variables[] = [];
  for (const [index, name] of names.entries()) {
    const value = watch.variables.get(name)?.value ?? process.env[name];
    const mentioning = texts.filter((_, at) => words[at]!.has(name));
    const lines = mentioning.flatMap((text) => text.split('\n').filter((line) => line.includes(name)));
    const [nearby, elsewhere] = [lines.flatMap(comparedIn), mentioning.flatMap(comparedIn)];
    const unset = lines.some((line) => TESTED_FOR_TRUTH.test(line)) ? [''] : [];
    // A number of its own tells which variable a value came from.
    const candidates = new Set([...nearby, ...othersLike(value, 7001 + index), ...unset, ...elsewhere]);
    candidates.delete(value ?? '');
    [...candidates].slice(0, MAX_TRIALS).forEach((candidate, trial) => ((trials[trial] ??= {})[name] = candidate));
  }
  return trials;
}

/** The texts that this code compares something with, as in `mode === 'production'`. */
function comparedIn(code: string): string[] {
  const compared = [...code.matchAll(COMPARED_TEXT)].map(([, after, before]) => (after ?? before)!);
  const listed = [...code.matchAll(SEARCHED_LIST)].flatMap(([, items]) => new RegExp(TEXT).exec(items!)?.[1] ?? []);
  return [...compared, ...listed].filter((text) => !/^(string|number|boolean|object|function|undefined)$/.test(text));
}

/** Values of the same form, which a check of the project's settings is likely to accept. */
function othersLike(value: string | undefined, number: number): string[] {
  if (!value) return [String(number), 'true'];
  if (/^(true|false)$/.test(value)) return [String(value === 'false')];
  if (/^[01]$/.test(value)) return [String(1 - Number(value))];
  if (Number.isFinite(Number(value))) return [String(number)];
  const isUrl = /^\w+:\/\//.test(value);
  return [isUrl ? value.replace(/(\/\/(?:[^/@]*@)?)/, `$1x${number}.`) : `x${number}${value}`];
}
