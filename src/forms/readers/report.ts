import { fieldName, translate, withLabels } from '../../runtime/translate.js';
import type { Place } from './reader.js';

export interface Problem {
  type: string;
  message: string;
}

/** Notes why a value cannot be converted, and gives it back to stand in the body as it was typed. */
export function report(place: Place, { type, message }: Problem, typed: unknown, args: unknown[] = []): unknown {
  const { path, messages, label, findings } = place;
  const property = path.findLast((key) => typeof key === 'string')!;
  const issue = { path, type, message: message.replace('$property', () => property), args };
  if (messages) {
    const holder = path.reduceRight((inner, key) => ({ [key]: inner }), typed);
    translate(issue, withLabels(messages, label ? [[fieldName(path), label]] : []), holder);
  }
  findings.issues.push(issue);
  return typed;
}
