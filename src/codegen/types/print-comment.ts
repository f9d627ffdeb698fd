import type { Documentation } from '../../schema/document.js';
import { escapeUnsafe } from '../literals.js';

/** A doc comment and the end of its line, or nothing. */
export function printComment({ description, deprecated, deprecationReason = '' }: Documentation): string {
  const tag = deprecated && `@deprecated ${deprecationReason}`.trimEnd();
  const text = [description, tag].filter(Boolean).join('\n');
  if (!text) return '';
  // Nothing may end the comment, or read as a directive to a compiler or a bundler.
  const lines = text
    .replace(/\*\//g, '*\\/')
    .replace(/[@#](?=ts-|__|jsx|license|preserve|internal| ?source)/g, '$&\\')
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .map(escapeUnsafe);
  return lines.length === 1
    ? `/** ${lines[0]} */\n`
    : `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;
}
