// The entry for bundlers, which split each library into a chunk that a page fetches only when a schema uses it.
import { createValidator, fetchAndCreate } from './create.js';
import type * as entry from './index.js';
import type { LoadLibrary } from './libraries.js';

export * from './shared.js';

const load: LoadLibrary = (library) =>
  library === 'evaluator'
    ? import('../expression/evaluate.js')
    : library === 'phone'
      ? import('../rules/checks/phone.js')
      : import('../rules/checks/formats.js');

export const fromSchema: typeof entry.fromSchema = (schema) => createValidator(schema, 'fromSchema', load);

export const fetchValidator: typeof entry.fetchValidator = (url, init) => fetchAndCreate(url, init, load);
