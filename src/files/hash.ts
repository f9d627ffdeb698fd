import { createHash } from 'node:crypto';

/** The SHA-256 of a file's text, in hexadecimal. */
export function textHash(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
