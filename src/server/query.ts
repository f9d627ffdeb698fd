// The query is read from the URL, since `request.query` differs between Express versions and with the app's settings.
import { DIALECTS } from '../schema/dialect.js';
import type { Dialect, Document } from '../schema/document.js';
import { didYouMean } from '../schema/suggest.js';
import { wirePathOf } from './field-paths.js';
import { Problem, quoted } from './problem.js';

/** Refuses a near miss of a known parameter. Others, such as a gateway's key or a cache buster, are not ours to judge. */
export function parseQuery(search: string, known: string[]): URLSearchParams {
  const query = new URLSearchParams(search);
  for (const key of query.keys()) {
    const suggestion = known.includes(key) ? '' : didYouMean(key.split('[', 1)[0]!, known);
    if (suggestion) throw new Problem(400, `There is no query parameter ${quoted(key)}.${suggestion}`);
  }
  return query;
}

export function dialectIn(query: URLSearchParams): Dialect | undefined {
  const [dialect, ...others] = query.getAll('dialect');
  if (others.length > 0) throw new Problem(400, 'The query has "dialect" more than once. Give one.');
  if (dialect === undefined || Object.hasOwn(DIALECTS, dialect)) return dialect as Dialect | undefined;
  throw new Problem(400, `There is no dialect ${quoted(dialect)}. Use "draft-07" or "2020-12".`);
}

/** An empty `groups=` chooses no groups. A misspelt group is refused, since it would turn rules off in silence. */
export function groupsIn(query: URLSearchParams, known: ReadonlySet<string>): string[] | undefined {
  if (!query.has('groups')) return undefined;
  const refusal = (group: string) => `No model has the group ${quoted(group)}.${didYouMean(group, known)}`;
  return listIn(query.getAll('groups'), (group) => known.has(group), refusal).sort();
}

/** A misspelt field is refused, since it would always pass. */
export function fieldsIn(query: URLSearchParams, document: Document): string[] | undefined {
  const [{ name, fields: own }] = document.models;
  const wires = own.map(({ wire }) => wire);
  const refusal = (field: string) => `${name} has no field ${quoted(field)}.${didYouMean(field, wires)}`;
  const fields = listIn(query.getAll('fields'), (field) => wirePathOf(document, field) !== undefined, refusal);
  // As it was written too, since one variant's property can be another's wire name.
  return fields.length > 0 ? [...new Set(fields.flatMap((field) => [field, wirePathOf(document, field)!]))] : undefined;
}

/** Reads `a,b` and a repeated parameter alike. A name may itself have a comma, so each reading that makes sense counts. */
function listIn(values: string[], isKnown: (name: string) => boolean, refusal: (name: string) => string): string[] {
  const names = values.flatMap((value) => {
    const parts = value.split(',').filter(Boolean);
    const whole = value.includes(',') && isKnown(value) ? [value] : [];
    const unknown = parts.find((part) => !isKnown(part));
    if (unknown === undefined) return [...parts, ...whole];
    if (whole.length === 0) throw new Problem(400, refusal(unknown));
    return whole;
  });
  return [...new Set(names)];
}
