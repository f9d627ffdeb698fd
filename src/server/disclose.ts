// What a remote check may say about a rule: no more than the schema does, and the rule's message.
import { isDeepStrictEqual, types } from 'node:util';
import type { EnvironmentGuard } from '../introspect/privacy/environment.js';
import type { Finding } from '../peers/pipeline.js';
import type { Issue } from '../runtime/types.js';
import type { Document, Rule } from '../schema/document.js';
import { isPlainObject } from '../schema/json.js';
import { dataDecoder, decodeData, visitValue, type Value } from '../schema/value.js';

/** An issue whose `args` and `context` come from the published schema, never from the class. `sent` is the input's JSON. */
export function disclose(
  { issue, source }: Finding,
  document: Document,
  environment: EnvironmentGuard,
  sent: string,
): Issue {
  const { path, type, args } = issue;
  if (!source) {
    // Of the issues without a source, only a nested rule's can have a message of the project's.
    const reveals = type === 'nestedValidation' && environment.isRevealedBy(issue.message, sent);
    const name = path.findLast((key) => typeof key === 'string');
    return { path, type, message: reveals ? `${name} is not valid` : issue.message, args: [] };
  }

  const { className, metadata } = source;
  // A rule on the class itself has no property, and the schema names its field as the server prints it.
  const property = String(metadata.propertyName);
  const candidates = document.models
    .flatMap((model) => (model.className === className ? model.fields : []))
    .flatMap((field) => (field.property === property ? field.rules : []))
    .filter((rule) => rule.type === type);
  const rule = candidates.length === 1 ? candidates[0] : candidates.find((candidate) => shows(candidate, args));

  // A rule that the schema lacks sits behind something that stayed on the server, which may have been withheld.
  const isWithheld = rule ? rule.withheld : candidates.length === 0 || candidates.some(({ withheld }) => withheld);
  const secrets = rule?.args ? [] : textsIn(args).filter((text) => isWithheld || environment.find(text));
  // A message that is written out shows an argument only through a token.
  const mayQuote =
    typeof metadata.message !== 'string' || !metadata.message || metadata.message.includes('$constraint');
  const quotes = mayQuote && secrets.some((text) => text !== property && issue.message.includes(text));
  const reveals = !isWordedInSchema(rule, metadata.message) && environment.isRevealedBy(issue.message, sent);

  const context = issue.context && candidates.flatMap((candidate) => candidate.context ?? []).map(toJson);
  return {
    path,
    type,
    message: quotes || reveals ? `${property} is not valid` : issue.message,
    args: rule?.args?.map(toJson) ?? [],
    context: Array.isArray(context) && context.length > 0 ? Object.assign({}, ...context) : undefined,
  };
}

/** Then the message has been through the guard already, as the project's own or as a built-in's default. */
function isWordedInSchema(rule: Rule | undefined, own: unknown): boolean {
  if (rule?.message === undefined) return Boolean(rule && !rule.server && !rule.custom && !own);
  return typeof rule.message === 'string' || 'lifted' in rule.message;
}

function shows({ args }: Rule, actual: unknown[]): boolean {
  return Boolean(args?.length) && args!.every((arg, index) => isDeepStrictEqual(decodeData(arg), actual[index]));
}

/** As much of a value as JSON can carry. */
function toJson(value: Value): unknown {
  return visitValue(value, {
    ...dataDecoder,
    regex: (source, flags) => `/${source}/${flags}`,
    set: (items) => items,
    map: (entries) => entries,
  });
}

/** How each part of an argument would read in a message. */
function textsIn(value: unknown, depth = 0): string[] {
  if (value === undefined || value === null || typeof value === 'function' || depth > 4) return [];
  if (types.isRegExp(value)) return [value.source];
  const isCollection = Array.isArray(value) || value instanceof Set || value instanceof Map;
  if (!isCollection && !isPlainObject(value)) return [String(value)].filter(Boolean);
  return (isCollection ? [...value.values()] : Object.values(value)).flatMap((item) => textsIn(item, depth + 1));
}
