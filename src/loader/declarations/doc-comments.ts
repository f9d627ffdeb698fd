import type { Comment } from 'oxc-parser';
import type { Documentation } from '../../schema/document.js';
import type { Span } from '../compiler/edits.js';
import type { SourceFile } from '../compiler/syntax.js';

/** The doc comment that ends last in a stretch of a file, outside the `skipped` parts. */
export function docCommentIn(source: SourceFile, { start, end }: Span, skipped: Span[]): Documentation | undefined {
  // Asking the parser for its comments copies them all.
  if (!source.text.slice(start, end).includes('/**')) return undefined;
  const found = source.parsed.comments.findLast(
    (comment) =>
      start <= comment.start &&
      comment.end <= end &&
      comment.type === 'Block' &&
      /^\*(?!\*)/.test(comment.value) &&
      !skipped.some((span) => span.start <= comment.start && comment.start < span.end) &&
      !endsLineOfCode(comment, source.text),
  );
  return found && parseDocComment(found.value);
}

/** Such a comment is about what stands before it. */
function endsLineOfCode({ start, end }: Comment, text: string): boolean {
  const before = text.slice(text.lastIndexOf('\n', start) + 1, start);
  return /[;}]\s*$/.test(before) && /^[ \t]*[\r\n]/.test(text.slice(end, end + 80));
}

/** Keeps the description and `@deprecated`. A comment that is marked as not for readers gives nothing. */
function parseDocComment(value: string): Documentation | undefined {
  const body = value
    .slice(1)
    .replace(/\r\n?/g, '\n')
    .replace(/\n[ \t]*\*? ?/g, '\n')
    .replace(/[ \t]+$/gm, '')
    .replace(/\{@link(?:code|plain)? +([^\s|}]+)[ |]*([^}]*)\}/g, (_, target: string, text: string) => text || target);
  const [lead = '', ...parts] = body.split(/(?:^[ \t]*|[ \t](?=@(?:deprecated|example|default|internal)\b))@(\w+)/m);
  const tags = new Map<string, string>();
  for (let index = 0; index < parts.length; index += 2) tags.set(parts[index]!, parts[index + 1]!.trim());
  if (['internal', 'private', 'ignore', 'license', 'file', 'fileoverview'].some((tag) => tags.has(tag)))
    return undefined;
  return {
    description: lead.trim() || tags.get('description') || undefined,
    deprecated: tags.has('deprecated') || undefined,
    deprecationReason: tags.get('deprecated')?.replace(/^[-:]\s*/, '') || undefined,
  };
}
