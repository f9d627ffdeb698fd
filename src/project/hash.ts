import { createHash } from 'node:crypto';
import type { Schema } from '../schema/document.js';
import { formatSchema } from '../schema/format.js';

/** The SHA-256 of a schema's file, in hexadecimal. */
export function schemaHash(schema: Schema): string {
  return textHash(formatSchema(schema));
}

/** `schemaHash` for a caller that already has the text. */
export function textHash(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
