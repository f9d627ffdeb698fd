import type { JsonType, Keywords } from '../rules/table/entry.js';
import type { Json } from '../schema/json.js';

export type JsonSchema = { [keyword: string]: Json };

const LOWER_BOUNDS = ['minLength', 'minimum', 'exclusiveMinimum', 'minItems', 'minProperties'] as const;
const UPPER_BOUNDS = ['maxLength', 'maximum', 'exclusiveMaximum', 'maxItems'] as const;
const SINGLES = ['format', 'pattern', 'multipleOf', 'not'] as const;

/** The keywords that say nothing unless the value is of their type. */
const BY_TYPE: [JsonType[], (keyof Keywords)[]][] = [
  [['string'], ['minLength', 'maxLength', 'format', 'pattern']],
  [
    ['number', 'integer'],
    ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  ],
  [['array'], ['minItems', 'maxItems', 'uniqueItems']],
  [['object'], ['minProperties']],
];

/** The keywords that hold when all of these do. */
export function mergeKeywords(parts: Keywords[]): Keywords {
  const all = <K extends keyof Keywords>(keyword: K) =>
    parts.map((part) => part[keyword]).filter((value) => value !== undefined);
  const merged: Keywords = {};
  const extra = all('allOf').flat();

  const enums = all('enum');
  const choices = enums[0]?.filter((choice) => enums.every((list) => list.includes(choice)));
  const types = [...all('type'), ...(choices ? [typesOf(choices)] : [])];
  if (types.length > 0) merged.type = types.reduce(commonTypes);
  if (choices) merged.enum = choices.filter((choice) => commonTypes(merged.type ?? [], typesOf([choice])).length > 0);

  for (const keyword of SINGLES) {
    const [first, ...others] = new Set(all(keyword));
    if (first !== undefined) Object.assign(merged, { [keyword]: first });
    extra.push(...others.map((other) => ({ [keyword]: other })));
  }
  for (const keyword of LOWER_BOUNDS) if (all(keyword).length > 0) merged[keyword] = Math.max(...all(keyword));
  for (const keyword of UPPER_BOUNDS) if (all(keyword).length > 0) merged[keyword] = Math.min(...all(keyword));
  if (all('uniqueItems').length > 0) merged.uniqueItems = true;
  if (extra.length > 0) merged.allOf = extra;

  for (const [owners, keywords] of BY_TYPE) {
    if (merged.type?.some((type) => owners.includes(type)) === false)
      for (const keyword of keywords) delete merged[keyword];
  }
  if (choices) delete merged.minLength;
  if (choices && all('minLength').some(Boolean)) merged.enum = merged.enum?.filter((choice) => choice !== '');
  return merged;
}

function typesOf(values: Json[]): JsonType[] {
  const types = new Set(values.map((value) => (Number.isInteger(value) ? 'integer' : (typeof value as JsonType))));
  if (types.has('number')) types.delete('integer');
  return [...types];
}

function commonTypes(a: JsonType[], b: JsonType[]): JsonType[] {
  const narrow = (from: JsonType[], by: JsonType[]) =>
    from.filter((type) => by.includes(type) || (type === 'integer' && by.includes('number')));
  return [...new Set([...narrow(a, b), ...narrow(b, a)])];
}

/** Keywords as a schema writes them. */
export function toSchema({ type, ...rest }: Keywords): JsonSchema {
  if (type?.length === 0 || rest.enum?.length === 0) return { not: {} };
  if (type) return { type: type.length === 1 ? type[0]! : type, ...(rest as JsonSchema) };
  // Only `@IsNotEmpty` bounds a length without asking for a string.
  const { minLength, ...others } = rest;
  return minLength ? toSchema(mergeKeywords([others, { not: { const: '' } }])) : (others as JsonSchema);
}

export function typesIn(schema: JsonSchema): JsonType[] {
  return [schema['type'] ?? []].flat() as JsonType[];
}

/** The schema that also takes null, or that never does. Form builders show `anyOf` as a dropdown, so it comes last. */
export function withNull(schema: JsonSchema, takesNull: boolean): JsonSchema {
  const isReference = '$ref' in schema || 'oneOf' in schema;
  const types = typesIn(schema);
  const refusesAll = JSON.stringify(schema['not']) === '{}';
  if (!takesNull) {
    if (isReference || types.length > 0 || refusesAll) return schema;
    return { ...schema, not: 'not' in schema ? { anyOf: [{ type: 'null' }, schema['not']] } : { type: 'null' } };
  }
  if (refusesAll) return { type: 'null' };
  if (isReference) return { anyOf: [schema, { type: 'null' }] };
  if (types.length === 0) return schema;
  const choices = schema['enum'];
  return { ...schema, type: [...types, 'null'], ...(Array.isArray(choices) && { enum: [...choices, null] }) };
}

/** What a value looks like, without the limits on it. */
export function structureOf(schema: JsonSchema): JsonSchema {
  const structure: JsonSchema = {};
  for (const [keyword, value] of Object.entries(schema)) {
    if (['type', '$ref', 'oneOf'].includes(keyword)) structure[keyword] = value;
    if (keyword === 'items' || keyword === 'additionalProperties')
      structure[keyword] = structureOf(value as JsonSchema);
  }
  return structure;
}
