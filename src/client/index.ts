// The entry for Node, which has every library at hand. `bundled.ts` is its twin for bundlers.
import * as evaluator from '../expression/evaluate.js';
import * as formats from '../rules/checks/formats.js';
import * as phone from '../rules/checks/phone.js';
import { createValidator, fetchAndCreate, type SchemaOptions, type SchemaValidator } from './create.js';
import type { LoadLibrary } from './libraries.js';
import * as linker from './link-at-once.js';

export * from './shared.js';

const load: LoadLibrary = (library) => ({ evaluator, formats, phone, linker })[library];

/** Makes a validator from a Rulecast schema, without `eval`. Throws if the schema is malformed or too new. */
export function fromSchema<T = unknown>(schema: unknown, options: SchemaOptions | undefined): SchemaValidator<T>;
// A signature of its own keeps `schemas.map(fromSchema)` compiling.
export function fromSchema<T = unknown>(schema: unknown): SchemaValidator<T>;
export function fromSchema<T>(schema: unknown, options?: SchemaOptions): SchemaValidator<T> {
  return createValidator(schema, 'fromSchema', load, options);
}

/** Fetches a schema and makes a validator from it, with every library that it needs loaded. */
export function fetchValidator<T = unknown>(
  url: string | URL,
  init?: RequestInit & SchemaOptions,
): Promise<SchemaValidator<T>> {
  return fetchAndCreate(url, init, load);
}
