import { own } from '../runtime/own.js';
import { DIALECTS, dialectOf, forEachReference } from '../schema/dialect.js';
import { FORMAT, type Document, type Field, type Model, type Rule } from '../schema/document.js';
import { RulecastError } from '../schema/error.js';
import { anyObject, Mismatch, satisfying } from '../schema/expect.js';
import { isRecord } from '../schema/json.js';
import { isSafeName } from '../schema/names.js';
import { searchBy } from '../schema/search-by.js';
import { documentationOf, factsOf, readAdditions, readUnruled, type ModelAdditions } from './additions.js';
import { grammar } from './grammar.js';

type Holder = Record<string, unknown>;

/** Deeper than any function that is lifted, and shallow enough for every reader's stack. */
const MAX_NESTING = 600;

const modelName = satisfying(isSafeName, 'a name that can be both a file name and an export, such as Signup');

/** Reads the exact layer of a schema that may come from anywhere. `source` names it in errors. */
export function readSchema(json: unknown, source: string): Document {
  const refuse = (cause: string, mend: string) => new RulecastError(`${source}: ${cause}. ${mend}.`);
  if (!isRecord(json)) throw refuse('this is not a JSON Schema object', 'Pass the parsed JSON of a Rulecast schema');
  const exact = json['x-rulecast'];
  if (!isRecord(exact)) {
    throw refuse('this schema has no "x-rulecast" keyword', 'Use one from `rulecast generate` or `schemaRouter`');
  }
  if (typeof exact['format'] === 'number' && exact['format'] > FORMAT) {
    throw refuse(`this schema is in format ${exact['format']}, newer than ${FORMAT}`, 'Upgrade rulecast to read it');
  }
  try {
    limitNesting(json, 0);
    return readDocument(json, exact);
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    throw refuse(
      `${error.at} ${error.message}`,
      'Export the schema again, or upgrade rulecast if a newer one wrote it',
    );
  }
}

function limitNesting(value: unknown, depth: number): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > MAX_NESTING) throw new Mismatch('the schema', 'is nested too deeply');
  for (const key in value) limitNesting((value as Holder)[key], depth + 1);
}

function readDocument(root: Holder, exact: Holder): Document {
  satisfying(dialectOf, 'the URI of draft-07 or 2020-12')(root['$schema'], '$schema');
  const keyword = DIALECTS[dialectOf(root['$schema'])!].definitions;
  const definitions = (root[keyword] ?? {}) as Holder;
  anyObject(definitions, keyword);
  const title = root['title'] as string;
  modelName(title, `the title ${JSON.stringify(title)}`);
  const names = Object.keys(definitions).sort();
  for (const name of names) modelName(name === title ? undefined : name, `the definition ${JSON.stringify(name)}`);

  const targets = new Set<unknown>(['#', ...names.map((name) => `#/${keyword}/${name}`)]);
  forEachReference(root, ({ $ref }) => {
    if (!targets.has($ref)) throw new Mismatch(`the reference ${JSON.stringify($ref)}`, 'leads nowhere');
  });

  const expect = grammar(new Set([title, ...names]));
  expect.rootModel(exact, 'x-rulecast');
  const { packages, models: added } = readAdditions(root['x-validators']);
  const nested = names.map((name) => {
    const at = `${keyword}.${name}`;
    anyObject(definitions[name], at);
    expect.nestedModel((definitions[name] as Holder)['x-rulecast'], `${at}.x-rulecast`);
    return readModel(name, definitions[name] as Holder, `${at}.`, expect, own(added, name));
  });
  const { validation, transform = {}, messages } = exact as unknown as Document;
  return {
    models: [readModel(title, root, '', expect, own(added, title)), ...nested],
    validation,
    transform,
    messages,
    ...(packages && { packages }),
  };
}

function readModel(
  name: string,
  schema: Holder,
  at: string,
  expect: ReturnType<typeof grammar>,
  added: ModelAdditions = {},
): Model {
  const exact = schema['x-rulecast'] as Partial<Model> & { order: string[] };
  const { order, className = name, sequence = order } = exact;
  const addedAt = `x-validators.models.${name}`;
  expect.recipe(added.recipe ?? {}, `${addedAt}.recipe`);
  const recipe = { ...exact.recipe, ...added.recipe };
  const properties = schema['properties'] as Record<string, Holder | undefined>;
  anyObject(properties, `${at}properties`);

  const ruled = new Set(Object.keys(properties).filter((key) => properties[key]?.['x-validators'] !== undefined));
  const listsRuled = (keys: string[]) => new Set(keys).size === ruled.size && keys.every((key) => ruled.has(key));
  if (order.length !== ruled.size || !listsRuled(order) || !listsRuled(sequence)) {
    throw new Mismatch(`${at}x-rulecast.order`, 'must list exactly the properties that have "x-validators"');
  }

  const turnsOf = searchBy((key: string) => key);
  const fields = order.map((key): Field => {
    const { 'x-validators': plain, 'x-rulecast': extras = {} } = properties[key]!;
    const rules = own(added.rules, key) ?? plain;
    expect.rules(rules, rules === plain ? `${at}properties.${key}.x-validators` : `${addedAt}.rules.${key}`);
    expect.field(extras, `${at}properties.${key}.x-rulecast`);
    const turns = turnsOf(sequence, key).length;
    if ((rules as Rule[]).some(({ turn = 0 }) => turn < 0 || turn >= turns)) {
      throw new Mismatch(`${at}properties.${key}`, 'has a rule whose turn is not in the sequence');
    }
    const facts = factsOf(own(added.fields, key));
    // What is known of a rule is kept by its identity, and the caller may change the schema's own and read it again.
    const copies = (rules as Rule[]).map((rule) => Object.assign({}, rule));
    const field = { key, wire: key, property: key, rules: copies, ...(extras as Partial<Field>), ...facts };
    return added.objects?.includes(key) ? { ...field, declared: 'object' } : field;
  });
  // Likewise, searches index these lists.
  const copies = Object.entries(recipe).map(([part, value]) => [part, Array.isArray(value) ? [...value] : value]);
  const unruled = added.unruled && { unruled: added.unruled.map(readUnruled) };
  return {
    name,
    className,
    fields,
    sequence,
    recipe: Object.fromEntries(copies),
    ...documentationOf(added),
    ...unruled,
  };
}
