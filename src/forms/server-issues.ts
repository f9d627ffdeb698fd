import type { FormDescription } from '../runtime/description.js';
import type { Issue, Path } from '../runtime/types.js';
import { isRecord } from '../schema/json.js';
import { locate } from './lookup.js';

/**
 * Maps a server's refusal to issues at the form's paths. It takes class-validator's errors, or a response body that has
 * them under `errors` or `message`. Text in their place, as NestJS sends by default, gets the type `server`.
 */
export function serverIssues(form: FormDescription, refusal: unknown): Issue[] {
  // Fields of every group can be refused.
  const forms = [form, ...Object.values(form.byGroup ?? {})];
  function find(properties: Path) {
    const found = forms.map((each) => locate(each, properties, 'property'));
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
    const properties = typeof property === 'string' || typeof property === 'number' ? [...parents, property] : parents;
    const issues = Object.entries(isRecord(constraints) ? constraints : {}).map(([type, message]): Issue => {
      const context = isRecord(contexts) && Object.hasOwn(contexts, type) && { context: contexts[type] };
      return { path: find(properties).path, type, message: String(message), args: [], ...context };
    });
    return issues.concat(Array.isArray(children) ? children.flatMap((child) => fromError(child, properties)) : []);
  }

  const errors = isRecord(refusal) ? (refusal['errors'] ?? refusal['message'] ?? refusal) : refusal;
  const issues = [errors].flat().flatMap((error) => fromError(error, []));
  // A refusal must never look like an acceptance.
  const isAccepted = Array.isArray(refusal) && refusal.length === 0;
  if (issues.length > 0 || isAccepted) return issues;
  return [{ path: [], type: 'server', message: 'the server refused the request without saying why', args: [] }];
}
