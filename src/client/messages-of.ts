import { readSchema } from '../keywords/read.js';
import { catalogueOf } from '../rules/catalogue.js';
import { reworded } from '../runtime/reworded.js';
import type { Messages } from '../runtime/types.js';

/** A catalogue of the sentences that the server's nestjs-i18n has for a schema's rules. An unknown language has none. */
export function messagesOf(schema: unknown, language: string): Messages {
  const entries = catalogueOf(readSchema(schema, 'messagesOf'), language);
  return Object.fromEntries(
    entries.map(([key, entry]) => [key, typeof entry === 'string' ? entry : reworded(...entry)]),
  );
}
