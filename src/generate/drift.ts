import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Change } from '../files/output.js';
import { readSchema } from '../keywords/read.js';
import type { Document, Field, Model, Rule } from '../schema/document.js';
import { asTagged, type Value } from '../schema/value.js';

/** A file that is not what `generate` would write. */
export interface Drift {
  file: string;
  /** The model, unless the file is an index. */
  model?: string;
  status: 'missing' | 'outdated' | 'stale';
  /** For an outdated schema, what changed, such as `Signup.email: maxLength(120) is now maxLength(80)`. */
  details: string[];
}

export function describeDrift({ file, before, after }: Change): Drift {
  const name = basename(file).replace(/(\.schema)?\.(json|ts)$/, '');
  const status = before === undefined ? 'missing' : after === undefined ? 'stale' : 'outdated';
  const details =
    before !== undefined && after !== undefined && file.endsWith('.schema.json')
      ? compareSchemas(before, after, name)
      : [];
  return { file, ...(name !== 'index' && { model: name }), status, details };
}

function compareSchemas(before: string, after: string, name: string): string[] {
  let old: Document;
  try {
    old = readSchema(JSON.parse(before), name);
  } catch {
    return [`${name}: the file is damaged`];
  }
  const now = readSchema(JSON.parse(after), name);
  const details = [
    ...compare(
      old.models,
      now.models,
      (model) => model.name,
      (key) => `${key}: the nested model`,
      compareModels,
    ),
    ...(['validation', 'transform'] as const).flatMap((key) =>
      differing(old[key], now[key]).map((option) => `${name}: ${key}.${option} changed`),
    ),
  ];
  if (details.length > 0) return details;
  const messages = differing(old.messages, now.messages).map((key) => `${name}: the default message of ${key} changed`);
  return messages.length > 0 ? messages : [`${name}: the same rules, but other standard keywords or another layout`];
}

function compareModels(old: Model, now: Model): string[] {
  const place = (key: string) => `${now.name}.${key}`;
  const fields = compare(
    old.fields,
    now.fields,
    ({ key }) => key,
    (key, { rules }) => `${place(key)}: the field (${rules.map(label).join(', ')})`,
    (a, b) => compareFields(a, b, place(b.key)),
  );
  if (fields.length > 0) return fields;
  const parts = differing({ ...old.recipe, order: old.sequence }, { ...now.recipe, order: now.sequence });
  return parts.map((part) => `${now.name}: ${RECIPE_WORDS[part] ?? `how it is built from JSON (${part})`} changed`);
}

const RECIPE_WORDS: Record<string, string> = {
  initial: 'a default value or a class field',
  conversions: 'a @Type, a @Transform or a declared type',
  order: 'the order of the fields',
};

function compareFields({ rules: oldRules, ...old }: Field, { rules, ...now }: Field, place: string): string[] {
  const gone = oldRules.filter((rule) => !rules.some((other) => isDeepStrictEqual(rule, other)));
  const added = rules.filter((rule) => !oldRules.some((other) => isDeepStrictEqual(rule, other)));
  const details = gone.map((rule) => {
    const index = added.findIndex(({ type }) => type === rule.type);
    const [successor] = index < 0 ? [] : added.splice(index, 1);
    if (!successor) return `${label(rule)} was removed`;
    if (label(rule) !== label(successor)) return `${label(rule)} is now ${label(successor)}`;
    return `${rule.type} changed its ${differing(rule, successor).join(' and ')}`;
  });
  details.push(...added.map((rule) => `${label(rule)} was added`));
  if (details.length === 0 && !isDeepStrictEqual(oldRules, rules)) details.push('the order of the rules changed');
  details.push(...differing(old, now).map((key) => `"${key}" changed`));
  return details.map((detail) => `${place}: ${detail}`);
}

/** Pairs two lists by key, and words what was removed, changed and added. */
function compare<T>(
  old: T[],
  now: T[],
  keyOf: (item: T) => string,
  subject: (key: string, item: T) => string,
  both: (old: T, now: T) => string[],
): string[] {
  const before = new Map(old.map((item) => [keyOf(item), item]));
  const details = now.flatMap((item) => {
    const match = before.get(keyOf(item));
    before.delete(keyOf(item));
    return match ? both(match, item) : [`${subject(keyOf(item), item)} was added`];
  });
  return [...details, ...[...before].map(([key, item]) => `${subject(key, item)} was removed`)];
}

function differing(old: object = {}, now: object = {}): string[] {
  const keys = new Set([...Object.keys(old), ...Object.keys(now)]);
  return [...keys].filter((key) => !isDeepStrictEqual(Reflect.get(old, key), Reflect.get(now, key)));
}

function label({ type, args = [] }: Rule): string {
  const written = args.map(printArgument).join();
  return written === '' || written.length > 60 ? type : `${type}(${written})`;
}

function printArgument(value: Value): string {
  const tag = asTagged(value);
  return tag && '$regex' in tag ? `/${tag.$regex}/${tag.flags}` : JSON.stringify(value);
}
