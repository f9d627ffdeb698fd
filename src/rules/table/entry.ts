import type { Json } from '../../schema/json.js';

export type JsonType = 'string' | 'integer' | 'number' | 'boolean' | 'array' | 'object' | 'null';

/** Standard JSON Schema keywords that mean the same in draft-07 and 2020-12. */
export interface Keywords {
  type?: JsonType[];
  enum?: Json[];
  format?: string;
  pattern?: string;
  minLength?: number;
  maxLength?: number;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: true;
  minProperties?: number;
  not?: Json;
  allOf?: Json[];
}

/**
 * Given a built-in rule's arguments, the tightest keywords that accept every well-formed value that the rule does.
 * The arguments are whatever the decorator was given, so nothing is assumed of them.
 */
export type Entry = (...args: unknown[]) => Keywords;

export const finite = (value: unknown): number | undefined => (Number.isFinite(value) ? (value as number) : undefined);

/** A length or size that JSON Schema takes. */
export const count = (value: unknown): number | undefined =>
  Number.isInteger(value) && (value as number) >= 0 ? (value as number) : undefined;

/** The members of a list that a JSON value can be identical to. Null is left out: it is settled for the whole field. */
export function literals(list: unknown): Json[] {
  const isLiteral = (item: unknown) => typeof item === 'string' || typeof item === 'boolean' || Number.isFinite(item);
  return Array.isArray(list) ? [...new Set(list.filter(isLiteral) as Json[])] : [];
}

export const optionOf = (options: unknown, name: string): unknown => (Object(options) as Record<string, unknown>)[name];
