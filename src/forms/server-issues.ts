import { isKeyWithArguments, withoutTranslation } from '../rules/message-keys.js';
import type { FormDescription } from '../runtime/description.js';
import type { Issue, Path } from '../runtime/types.js';
import { isRecord } from '../schema/json.js';
import { locate } from './lookup.js';

/**
 * Maps a server's refusal to issues at the form's paths. It takes class-validator's errors, or a response body that has
 * them under `errors` or `message`. Text in their place, as NestJS sends by default or groups by path, gets the type
 * `server`.
 */
export function serverIssues(form: FormDescription, refusal: unknown): Issue[] {
  // Fields of every group can be refused.
  const forms = [form, ...Object.values(form.byGroup ?? {})];
  function find(properties: Path) {
    // A server's own check may name a field as the JSON does.
    const found = (['property', 'name'] as const).flatMap((key) => forms.map((each) => locate(each, properties, key)));
    return found.find(({ field }) => field) ?? found[0]!;
  }

  function fromText(text: string): Issue {
    // NestJS puts the parents' path before a message, which by default starts with the property or names it.
    const [, parents = '', message = ''] = /^((?:[^\s.]+\.)*)(?=\S)([^]*)$/.exec(text) ?? [];
    const above = parents.split('.').slice(0, -1);
    const property = /^(?:each value in )?(?:nested property )?(\S*)/.exec(message)![1]!;
    const { path, field } = [[...above, property], above].map(find).find((found) => found.field) ?? {};
    return { path: path ?? [], type: 'server', message: field ? message : text, args: [] };
  }

  function fromError(error: unknown, parents: Path): Issue[] {
    if (typeof error === 'string') return [fromText(error)];
    if (!isRecord(error)) return [];
    const { property, constraints, contexts, children } = error;
    // Many exception factories give `{ field, message }`.
    const name = property ?? error['field'] ?? error['path'];
    const sentences = error['message'] ?? error['messages'] ?? error['errors'];
    if (!constraints && !children && sentences) {
      if (name !== undefined) return fromGroup(sentences, [...parents, ...segmentsOf([name].flat().join('.'))]);
      if (typeof sentences === 'string') return [fromText(sentences)];
    }
    const properties = typeof property === 'string' || typeof property === 'number' ? [...parents, property] : parents;
    const issues = Object.entries(isRecord(constraints) ? constraints : {}).map(([type, message]): Issue => {
      const context = isRecord(contexts) && Object.hasOwn(contexts, type) && { context: contexts[type] };
      return { path: find(properties).path, type, message: String(message), args: [], ...context };
    });
    return issues.concat(Array.isArray(children) ? children.flatMap((child) => fromError(child, properties)) : []);
  }

  /** Sentences by path, as in `{ 'lines.0.sku': ['...'] }`, or in objects that are nested as the body is. */
  function fromGroup(group: unknown, properties: Path): Issue[] {
    if (Array.isArray(group))
      return group.flatMap((item, index) => fromGroup(item, isRecord(item) ? [...properties, index] : properties));
    if (isRecord(group))
      return Object.entries(group).flatMap(([key, inner]) => fromGroup(inner, [...properties, ...segmentsOf(key)]));
    if (typeof group !== 'string') return [];
    const { path, field } = find(properties);
    // A message under a name that no input has would never be shown, so it moves up.
    if (!field && properties.length > 0) return fromGroup(group, properties.slice(0, -1));
    return [{ path, type: 'server', message: group, args: [] }];
  }

  const fromAll = (errors: unknown) =>
    isRecord(errors) && !isError(errors) ? fromGroup(errors, []) : [errors].flat().flatMap((it) => fromError(it, []));
  const readings = isRecord(refusal) ? [refusal['errors'], refusal['message'], [refusal]] : [refusal];
  const issues = readings.map(fromAll).find(({ length }) => length > 0) ?? [];
  // A refusal must never look like an acceptance.
  const isAccepted = Array.isArray(refusal) && refusal.length === 0;
  if (issues.length > 0 || isAccepted) return issues.map(withoutKey);
  return [{ path: [], type: 'server', message: 'the server refused the request without saying why', args: [] }];
}

function withoutKey(issue: Issue): Issue {
  const name = issue.path.findLast((key) => typeof key === 'string') ?? 'the input';
  return isKeyWithArguments(issue.message) ? { ...issue, message: withoutTranslation(name) } : issue;
}

const segmentsOf = (key: string) => key.split(/[.[\]]+/).filter(Boolean);

/** One of class-validator's errors. A group may have fields with these names too, but holds sentences under them. */
const isError = ({ property, constraints, children }: Record<string, unknown>) =>
  isRecord(constraints) || (typeof property === 'string' && Array.isArray(children) && children.every(isRecord));
