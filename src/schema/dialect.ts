import type { Dialect, Schema } from './document.js';
import { copyOf, isRecord } from './json.js';

/** Rulecast writes only keywords that both dialects share, so they differ in no more than this. */
export const DIALECTS: Record<Dialect, { uri: string; definitions: string }> = {
  'draft-07': { uri: 'http://json-schema.org/draft-07/schema#', definitions: 'definitions' },
  '2020-12': { uri: 'https://json-schema.org/draft/2020-12/schema', definitions: '$defs' },
};

export function dialectOf(uri: unknown): Dialect | undefined {
  return (Object.keys(DIALECTS) as Dialect[]).find((dialect) => DIALECTS[dialect].uri === uri);
}

const HOLD_NAMED_SCHEMAS = ['properties', 'definitions', '$defs'];
const HOLD_SCHEMAS = ['items', 'additionalProperties', 'allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else'];

/** Calls `visit` for every schema inside this one that has a `$ref`. */
export function forEachReference(schema: unknown, visit: (holder: Record<string, unknown>) => void): void {
  if (!isRecord(schema)) return;
  if ('$ref' in schema) visit(schema);
  for (const keyword of Object.keys(schema)) {
    const isNamed = HOLD_NAMED_SCHEMAS.includes(keyword);
    if (!isNamed && !HOLD_SCHEMAS.includes(keyword)) continue;
    const held = schema[keyword] ?? {};
    for (const inner of isNamed || Array.isArray(held) ? Object.values(held) : [held]) forEachReference(inner, visit);
  }
}

/** A copy of a schema in another dialect. */
export function toDialect(schema: Schema, dialect: Dialect): Schema {
  const from = DIALECTS[dialectOf(schema.$schema) ?? dialect].definitions;
  const { uri, definitions } = DIALECTS[dialect];
  const entries = Object.entries(copyOf(schema));
  const copy = Object.fromEntries(entries.map(([keyword, value]) => [keyword === from ? definitions : keyword, value]));
  forEachReference(copy, (holder) => (holder['$ref'] = String(holder['$ref']).replace(from, definitions)));
  return { ...copy, $schema: uri } as Schema;
}
