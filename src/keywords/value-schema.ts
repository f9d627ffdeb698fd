import { isKnownBuiltIn } from '../rules/stage.js';
import type { JsonType, Keywords } from '../rules/table/entry.js';
import { ruleTable } from '../rules/table/index.js';
import type { Conversion, Field, Rule } from '../schema/document.js';
import type { Json } from '../schema/json.js';
import { reachableVariants } from '../schema/recipe.js';
import { asTagged, decodeData } from '../schema/value.js';
import { mergeKeywords, toSchema, withNull, type JsonSchema } from './merge.js';
import { passes } from './presence.js';

/** Points at a model's schema. */
export type Refer = (model: string) => JsonSchema;

const CONVERTED_FROM: Record<string, JsonType> = {
  string: 'string',
  date: 'string',
  number: 'number',
  boolean: 'boolean',
};

/** What one rule says about a value. */
export function keywordsOf(rule: Rule): Keywords {
  if (!isKnownBuiltIn(rule)) return {};
  let keywords = knownKeywords.get(rule);
  if (!keywords) knownKeywords.set(rule, (keywords = lookUp(rule)));
  return keywords;
}

const knownKeywords = new WeakMap<Rule, Keywords>();

function lookUp(rule: Rule): Keywords {
  // A function argument decodes to nothing, but that it is there matters.
  const args = (rule.args ?? []).map((arg) => ('$function' in (asTagged(arg) ?? {}) ? true : decodeData(arg)));
  return ruleTable[rule.type as keyof typeof ruleTable](...args);
}

const keywordsOfAll = (rules: Rule[]) => mergeKeywords(rules.map(keywordsOf));

/** The schema of a field's value under these rules, null and absence aside. */
export function valueSchema(
  field: Pick<Field, 'declared'>,
  rules: Rule[],
  conversion: Conversion | undefined,
  refer: Refer,
): JsonSchema {
  const itemRules = rules.filter((rule) => rule.each);
  const wholeRules = rules.filter((rule) => !rule.each);
  const whole = keywordsOfAll(wholeRules);
  const isNested = rules.some((rule) => rule.type === 'nestedValidation' && !rule.custom && !rule.server);

  function single(keywords: Keywords, declared?: JsonType): JsonSchema {
    const type = conversion?.type;
    const model = typeof type === 'object' ? type.model : undefined;
    if (isNested && conversion?.discriminator) return variantsSchema(conversion, refer);
    if (isNested && model) return refer(model);
    // An instance has properties of its own, however empty its input, and the items of an item are unknown.
    const { minProperties, uniqueItems: _, ...rest } = keywords;
    const merged = model || !minProperties ? rest : { ...rest, minProperties };
    const implied = isNested || model ? 'object' : (typeof type === 'string' && CONVERTED_FROM[type]) || declared;
    return toSchema(merged.type || !implied ? merged : mergeKeywords([merged, { type: [implied] }]));
  }

  function item(): JsonSchema {
    const schema = single(keywordsOfAll(itemRules));
    return 'enum' in schema && itemRules.every((rule) => passes(null, rule)) ? withNull(schema, true) : schema;
  }

  if (conversion?.collection === 'map') return { type: 'object', additionalProperties: item() };
  const isSet = conversion?.collection === 'set';
  const looksLikeList = field.declared ? field.declared === 'array' : itemRules.length > 0;
  // A declared object may be a Date, which is sent as text.
  const declared = field.declared === 'object' ? undefined : field.declared;
  if (!isSet && !(whole.type ? whole.type.includes('array') : looksLikeList))
    return single(itemRules.length > 0 ? keywordsOfAll([...wholeRules, ...itemRules]) : whole, declared);

  const items = item();
  const list = mergeKeywords([...(isSet ? [] : wholeRules.map(keywordsOf)), { type: ['array'] }]);
  // To the server, two equal objects are two different items.
  if (!['string', 'number', 'integer', 'boolean'].includes(items['type'] as string) || conversion?.type === 'date') {
    delete list.uniqueItems;
  }
  return { ...toSchema(list), items };
}

function variantsSchema({ discriminator }: Conversion, refer: Refer): JsonSchema {
  const { property } = discriminator!;
  const oneOf = reachableVariants(discriminator!).map(({ name, model }): Json => ({
    title: model,
    type: 'object',
    required: [property],
    properties: { [property]: { const: name } },
    allOf: [refer(model)],
  }));
  return oneOf.length > 0 ? { oneOf } : { type: 'object' };
}
