import { isDeepStrictEqual } from 'node:util';
import type { Deferred, Issue } from '../runtime/types.js';

export type Finding = Omit<Issue, 'args'>;

/** What one side made of an input. Only the browser defers. */
export interface Verdict {
  issues: Finding[];
  deferred: Deferred[];
  /** What was thrown, in place of any issues. */
  threw?: string;
}

/** Which part of the promise the browser's verdict breaks, as a clause. Nothing where the two sides agree. */
export function breachOf(server: Verdict, browser: Verdict): string | undefined {
  if (browser.threw !== undefined) return 'the validator throws';
  const foreseesThrow = browser.issues.length > 0 && browser.issues.every(({ type }) => type === 'exception');
  if (server.threw !== undefined) {
    // What the browser left to the server may be the very thing that throws.
    return foreseesThrow || browser.deferred.length > 0
      ? undefined
      : 'the server throws, and the browser does not say so';
  }

  const lacking = (issues: Finding[]) => (issue: Finding) => !issues.some((other) => isDeepStrictEqual(other, issue));
  if (browser.issues.some(lacking(server.issues))) return 'the browser reports an issue that the server does not';
  const isDecided = ({ path }: Finding) =>
    !browser.deferred.some((entry) => entry.path.every((key, index) => path[index] === key));
  const [expected, actual] = [server.issues.filter(isDecided), browser.issues.filter(isDecided)];
  if (expected.some(lacking(actual))) return 'the browser misses an issue that the server reports';
  return isDeepStrictEqual(expected, actual) ? undefined : 'the issues differ in order or in number';
}

/** The issues as they would cross the wire, without the arguments, which may be the server's secrets. */
export function findingsOf(issues: Issue[]): Finding[] {
  return issues.map(({ path, type, message, context }) => JSON.parse(JSON.stringify({ path, type, message, context })));
}

export const thrown = (error: unknown): Verdict => ({ issues: [], deferred: [], threw: String(error) });
