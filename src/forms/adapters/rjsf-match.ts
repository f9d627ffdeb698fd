import { isRecord } from '../../schema/json.js';

/**
 * RJSF asks whether data fits a part of the schema, to choose a branch of `if` or a variant. Limits such as lengths are
 * ignored, so that a variant stays chosen while it is being filled in.
 */
export function fitsShape(schema: unknown, data: unknown): boolean {
  if (!isRecord(schema)) return schema !== false;
  const { type, enum: values, required = [], properties = {}, allOf = [], anyOf, oneOf, not, $ref } = schema;
  const fits = (inner: unknown) => fitsShape(inner, data);
  const hasType = (name: unknown) =>
    name === 'integer'
      ? Number.isInteger(data)
      : name === (data === null ? 'null' : Array.isArray(data) ? 'array' : typeof data);
  const isGiven = (key: string) => isRecord(data) && Object.hasOwn(data, key) && data[key] !== undefined;
  return (
    // Every reference leads to a model.
    ($ref === undefined || isRecord(data)) &&
    (type === undefined || [type].flat().some(hasType)) &&
    (!('const' in schema) || schema['const'] === data) &&
    (!Array.isArray(values) || values.includes(data)) &&
    (not === undefined || !fits(not)) &&
    (allOf as unknown[]).every(fits) &&
    [anyOf, oneOf].every((options) => !Array.isArray(options) || options.some(fits)) &&
    (!isRecord(data) ||
      ((required as string[]).every(isGiven) &&
        Object.entries(properties as object).every(([key, inner]) => !isGiven(key) || fitsShape(inner, data[key]))))
  );
}
