import { isWithin } from '../../runtime/select.js';
import { fieldName, translate } from '../../runtime/translate.js';
import type { Issue, Result } from '../../runtime/types.js';
import type { Place } from './reader.js';

export interface Problem {
  type: string;
  message: string;
}

/** Notes why a value cannot be converted, and gives it back to stand in the body as it was typed. */
export function report(place: Place, { type, message }: Problem, typed: unknown): unknown {
  const { path, messages, label, findings, fields } = place;
  const field = fieldName(path);
  const issue = { path, type, message: message.replace('$property', () => field.split('.').pop()!), args: [] };
  if (messages) {
    const holder = path.reduceRight((inner, key) => ({ [key]: inner }), typed);
    translate(issue, messages, holder, { labels: new Map([[field, label!]]) });
  }
  if (!fields || fields.some((wanted) => isWithin(path, wanted))) findings.issues.push(issue);
  findings.explain = explain;
  return typed;
}

/** Rules would only complain that the text is no number, which hides the cause. A list's rules speak for its items. */
function explain<T>(result: Result<T>, problems: Issue[]): Result<T> {
  const explained = new Set(problems.flatMap(({ path }) => [`${path}`, `${path}`.replace(/,\d+$/, '')]));
  const issues = [...problems, ...result.issues.filter(({ path }) => !explained.has(`${path}`))];
  return { ...result, valid: !issues.length, issues } as Result<T>;
}
