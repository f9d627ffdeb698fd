// Recognises values that came from environment variables, so that they stay out of schemas and of remote checks.
import { isCommonNumber, isDigits, isDistinctive, isSecretName, isWords } from './distinctive.js';
import { isPath } from './machine-variables.js';
import { projectVariables, type Variable } from './variables.js';

/** In lower case, but for the name. */
interface Guarded extends Variable {
  isSecret: boolean;
  /** The value, and the members of a list or URL that it may have been split into. */
  parts: string[];
}

const SHORTEST = 4;

export class EnvironmentGuard {
  private readonly variables: Guarded[] = [];
  /** The variable that each number may have been read from. */
  private readonly numbers = new Map<number, string>();
  private readonly verdicts = new Map<string, string | undefined>();

  /** Matches wherever any part or any slice might, so that most texts take one search and not one for each variable. */
  private readonly anyPart: RegExp;
  private readonly allValues: string;

  /** `models` lead to the project's .env files. */
  constructor(allowed: readonly string[] = [], models: Function[] = []) {
    for (const { name, value, isSet } of projectVariables(models)) {
      if (allowed.includes(name)) continue;
      const isSecret = isSecretName(name) && !isPath(value);
      const members = value.split(isSecret || value.includes('://') ? /[,;|\s:@/]+/ : /[,;|]\s*/);
      const parts = [...new Set([value.trim(), ...members])].filter((part) => isDistinctive(part, name, isSecret));
      if (parts.length === 0) continue;
      for (const part of parts) if (isDigits(part) && !isCommonNumber(part)) this.numbers.set(Number(part), name);
      const lower = parts.map((part) => part.toLowerCase());
      this.variables.push({ name, isSet, isSecret, value: value.toLowerCase(), parts: lower });
    }
    const starts = this.variables.flatMap(({ parts }) => parts.map((part) => escapeRegExp(part.slice(0, 12))));
    this.anyPart = new RegExp(starts.join('|') || '(?!)');
    this.allValues = this.variables.map(({ value }) => value).join('\n');
  }

  /** The name of a variable whose value shows in any string, number or key of this JSON. */
  find(json: unknown): string | undefined {
    if (typeof json === 'string') return this.findIn(json);
    if (typeof json === 'number') return this.numbers.get(json);
    if (typeof json !== 'object' || json === null) return undefined;
    for (const key of Object.keys(json)) {
      const name = (!Array.isArray(json) && this.findIn(key)) || this.find(Reflect.get(json, key));
      if (name) return name;
    }
    return undefined;
  }

  /**
   * Whether a message shows a value that is not in the JSON that the client `sent`. A message may repeat the input,
   * so to count that, or a slice, would answer a client's guesses at any variable.
   */
  isRevealedBy(message: string, sent: string): boolean {
    const isNew = (part: string) => !sent.toLowerCase().includes(JSON.stringify(part).slice(1, -1));
    return this.findPart(message, isNew) !== undefined;
  }

  private findPart(text: string, counts = (_part: string) => true): string | undefined {
    const lower = text.toLowerCase();
    // A pattern holds the value with its punctuation escaped.
    const unescaped = lower.replaceAll('\\', '');
    if (!this.anyPart.test(lower) && !this.anyPart.test(unescaped)) return undefined;
    const shows = (part: string) => (holds(lower, part) || holds(unescaped, part)) && counts(part);
    return this.variables.find(({ parts }) => parts.some(shows))?.name;
  }

  private findIn(text: string): string | undefined {
    if (text.length < SHORTEST) return undefined;
    if (!this.verdicts.has(text)) this.verdicts.set(text, this.findPart(text) ?? this.findSlice(text));
    return this.verdicts.get(text);
  }

  private findSlice(text: string): string | undefined {
    if (!this.allValues.includes(text.toLowerCase())) return undefined;
    return this.variables.find((variable) => isSlice(text, variable))?.name;
  }
}

const escapeRegExp = (text: string) => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');

function holds(text: string, part: string): boolean {
  if (!text.includes(part)) return false;
  if (!isDigits(part)) return true;
  // A common number counts only by itself, and not even then where it is as short as a year.
  if (isCommonNumber(part)) return text === part && part.length >= 6;
  return new RegExp(String.raw`(?<!\d)${part}(?!\d)`).test(text);
}

function isSlice(text: string, { name, value, isSecret, isSet }: Guarded): boolean {
  if (text.length < (isSecret ? 8 : 12) || !value.includes(text.toLowerCase())) return false;
  // A model has words in common with many a branch name and placeholder.
  return isDistinctive(text, name, isSecret) && ((isSecret && isSet) || !isWords(text));
}
