import type { JsonType, Keywords } from '../rules/table/entry.js';
import type { Json } from '../schema/json.js';

export type JsonSchema = { [keyword: string]: Json };

/** How two values of one keyword become one. Any other keyword's second value goes under `allOf`. */
const COMBINE: { [K in keyof Keywords]?: (a: NonNullable<Keywords[K]>, b: NonNullable<Keywords[K]>) => Keywords[K] } = {
  type: commonTypes,
  enum: commonChoices,
  allOf: (a, b) => [...a, ...b],
  minLength: Math.max,
  minimum: Math.max,
  exclusiveMinimum: Math.max,
  minItems: Math.max,
  maxLength: Math.min,
  maximum: Math.min,
  exclusiveMaximum: Math.min,
  maxItems: Math.min,
};

/** The type of value that a keyword speaks of. On any other type it says nothing. */
const SUBJECT = new Map(
  Object.entries({
    string: ['minLength', 'maxLength', 'format', 'pattern'],
    number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
    array: ['minItems', 'maxItems', 'uniqueItems'],
    object: ['minProperties'],
  }).flatMap(([type, keywords]) => keywords.map((keyword) => [keyword, type])),
);

/** The keywords that hold when all of these do. */
export function mergeKeywords(parts: Keywords[]): Keywords {
  const found = new Map<string, unknown>();
  function add(keyword: string, value: unknown): void {
    const known = found.get(keyword);
    const combine = COMBINE[keyword as keyof Keywords] as ((a: unknown, b: unknown) => unknown) | undefined;
    if (known === undefined) found.set(keyword, value);
    else if (combine) found.set(keyword, combine(known, value));
    else if (known !== value) add('allOf', [{ [keyword]: value }]);
  }
  for (const part of parts) {
    for (const keyword of Object.keys(part) as (keyof Keywords)[])
      if (part[keyword] !== undefined) add(keyword, part[keyword]);
  }

  const choices = found.get('enum') as Json[] | undefined;
  if (choices) add('type', typesOf(choices));
  const types = found.get('type') as JsonType[] | undefined;
  if (choices) {
    const minLength = (found.get('minLength') ?? 0) as number;
    const fits = (choice: Json) =>
      commonTypes(types!, typesOf([choice])).length > 0 && (typeof choice !== 'string' || choice.length >= minLength);
    found.set('enum', choices.filter(fits));
    found.delete('minLength');
  }

  const merged: Record<string, unknown> = {};
  found.forEach((value, keyword) => {
    const subject = SUBJECT.get(keyword);
    const speaks = !subject || !types || types.some((type) => (type === 'integer' ? 'number' : type) === subject);
    if (speaks && !(keyword === 'allOf' && (value as Json[]).length === 0)) merged[keyword] = value;
  });
  return merged;
}

function typesOf(values: Json[]): JsonType[] {
  const types = new Set(values.map((value) => (Number.isInteger(value) ? 'integer' : (typeof value as JsonType))));
  if (types.has('number')) types.delete('integer');
  return [...types];
}

function commonChoices(a: Json[], b: Json[]): Json[] {
  const allowed = new Set(b);
  return a.filter((choice) => allowed.has(choice));
}

function commonTypes(a: JsonType[], b: JsonType[]): JsonType[] {
  if (a.length === 1 && b.length === 1 && a[0] === b[0]) return a;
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

export function acceptsNothing({ not }: JsonSchema): boolean {
  return not !== undefined && Object.keys(not as JsonSchema).length === 0;
}

export function typesIn(schema: JsonSchema): JsonType[] {
  const { type = [] } = schema;
  return (Array.isArray(type) ? type : [type]) as JsonType[];
}

/** The schema that also takes null, or that never does. Form builders show `anyOf` as a dropdown, so it comes last. */
export function withNull(schema: JsonSchema, takesNull: boolean): JsonSchema {
  const isReference = '$ref' in schema || 'oneOf' in schema;
  const types = typesIn(schema);
  const refusesAll = acceptsNothing(schema);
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
