import { present } from '../../runtime/present.js';
import { fieldName } from '../../runtime/translate.js';
import type { Issue, Result } from '../../runtime/types.js';
import type { Place } from './reader.js';

export interface Problem {
  type: string;
  /** The message, after the field's name. */
  fault: string;
}

/** Notes why a value cannot be converted, and gives it back to stand in the body as it was typed. */
export function report(place: Place, { type, fault }: Problem, typed: unknown): unknown {
  const { path, label, findings } = place;
  const field = fieldName(path);
  const issue = { path, type, message: `${field.split('.').pop()} ${fault}`, args: [] };
  const run = { options: place, issues: [issue], labels: new Map([[field, label!]]) };
  const input = path.reduceRight((inner, key) => ({ [key]: inner }), typed);
  present(run, input);
  findings.issues.push(...run.issues);
  findings.explain = explain;
  return typed;
}

/** Rules would only complain that the text is no number, which hides the cause. A list's rules speak for its items. */
function explain<T>(result: Result<T>, problems: Issue[]): Result<T> {
  const explained = new Set(problems.flatMap(({ path }) => [`${path}`, `${path}`.replace(/,\d+$/, '')]));
  const issues = [...problems, ...result.issues.filter(({ path }) => !explained.has(`${path}`))];
  return { ...result, valid: !issues.length, issues } as Result<T>;
}
