// The entry for bundlers, which split each library into a chunk that a page fetches only when a schema uses it.
import { createValidator, fetchAndCreate, type LoadLibrary } from './create.js';
import type * as entry from './index.js';

export * from './shared.js';

const load: LoadLibrary = (library) =>
  library === 'phone' ? import('../rules/checks/phone.js') : import('../rules/checks/formats.js');

export const fromSchema: typeof entry.fromSchema = (schema) => createValidator(schema, 'fromSchema', load);

export const fetchValidator: typeof entry.fetchValidator = (url, init) => fetchAndCreate(url, init, load);
