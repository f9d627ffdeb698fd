// The entry for bundlers, which split each library into a chunk that a page fetches only when a schema uses it.
import { createValidator, fetchAndCreate, type SchemaOptions } from './create.js';
import type * as entry from './index.js';
import type { Library, LoadLibrary } from './libraries.js';

export * from './shared.js';

const libraries: Record<Library, () => Promise<object>> = {
  evaluator: () => import('../expression/evaluate.js'),
  formats: () => import('../rules/checks/formats.js'),
  phone: () => import('../rules/checks/phone.js'),
  linker: () => import('./link-lazily.js'),
};
const loaded: Partial<Record<Library, object>> = {};

/** A library that one validator has waited for serves the next at once. */
const load: LoadLibrary = (name) => loaded[name] ?? libraries[name]().then((exports) => (loaded[name] = exports));

export const fromSchema: typeof entry.fromSchema = (schema: unknown, options?: SchemaOptions) =>
  createValidator(schema, 'fromSchema', load, options);

export const fetchValidator: typeof entry.fetchValidator = (url, init) => fetchAndCreate(url, init, load);
