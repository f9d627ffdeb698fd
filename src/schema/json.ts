export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

export function isJsonPrimitive(value: unknown): value is null | boolean | number | string {
  return value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

/** True for an object that is neither null nor an array. */
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** True for an object literal from any realm, which `instanceof` cannot tell under Jest or across frames. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (!isRecord(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** A copy that shares nothing with the data, and lacks whatever is `undefined` in it. */
export const copyOf = <T>(data: T): T => JSON.parse(JSON.stringify(data)) as T;
