// The entry for Node, which has every library at hand. `bundled.ts` is its twin for bundlers.
import * as evaluator from '../expression/evaluate.js';
import * as formats from '../rules/checks/formats.js';
import * as phone from '../rules/checks/phone.js';
import { createValidator, fetchAndCreate, type SchemaValidator } from './create.js';
import type { LoadLibrary } from './libraries.js';

export * from './shared.js';

const load: LoadLibrary = (library) => ({ evaluator, formats, phone })[library];

/** Makes a validator from a Rulecast schema, without `eval`. Throws if the schema is malformed or too new. */
export function fromSchema<T = unknown>(schema: unknown): SchemaValidator<T> {
  return createValidator(schema, 'fromSchema', load);
}

/** Fetches a schema and makes a validator from it, with every library that it needs loaded. */
export function fetchValidator<T = unknown>(url: string | URL, init?: RequestInit): Promise<SchemaValidator<T>> {
  return fetchAndCreate(url, init, load);
}
