import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync, type Stats } from 'node:fs';
import { RulecastError } from '../schema/error.js';
import { shown } from './paths.js';

/** Half of the longest string that Node can hold. */
const MAX_FILE_MB = 256;

/** Whether the character at an offset may be lost, as it may in a comment. */
type Harmless = (text: string, offset: number) => boolean;

/** A text file as any editor saves it: UTF-8 or UTF-16, with or without a byte-order mark. Lines end in `\n`. */
export function readText(file: string, harmless?: Harmless): string {
  const bytes = readBytes(file);
  const text = decode(bytes);
  if (text.startsWith('\0') || text[1] === '\0') {
    throw new RulecastError(`${shown(file)} is neither UTF-8 nor UTF-16 text. Save it as UTF-8.`);
  }
  if (text.includes('\uFFFD') && !utf16Order(bytes) && !isUtf8(bytes)) {
    const lost = [...text.matchAll(/\uFFFD/g)].find(({ index }) => !harmless?.(text, index));
    if (lost) {
      throw new RulecastError(
        `${place(file, text, lost.index)} has a character that is not UTF-8, probably from a Windows code page. ` +
          'Save the file as UTF-8.',
      );
    }
  }
  return text;
}

/** `readText` without its checks, for bytes that may be anything. */
export function decode(bytes: Buffer): string {
  return new TextDecoder(utf16Order(bytes) ?? 'utf-8').decode(bytes).replace(/\r\n?/g, '\n');
}

/** `file:line:column` of an offset in a file's text. */
export function place(file: string, text: string, offset: number): string {
  const lines = text.slice(0, offset).split('\n');
  return `${shown(file)}:${lines.length}:${lines.at(-1)!.length + 1}`;
}

/** Source and JSON start with ASCII, so a zero byte gives away UTF-16 that has no mark. */
function utf16Order([first, second]: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return undefined;
}

function readBytes(file: string): Buffer {
  const refuse = (cause: string, mend: string) =>
    new RulecastError(`${shown(file)} cannot be read: ${cause}. ${mend}.`);
  let stats: Stats;
  try {
    stats = statSync(file);
    // A pipe or a device may never end.
    if (stats.isFile() && stats.size <= MAX_FILE_MB * 2 ** 20) return readFileSync(file);
  } catch (error) {
    throw refuse(systemCause(error), 'Check its path and permissions');
  }
  const cause = stats.isFile() ? `it is larger than the limit of ${MAX_FILE_MB} MB` : 'it is not a regular file';
  throw refuse(cause, 'Check that it is the file you mean');
}

/** The words of a system error, without the code and the path that Node puts around them. */
export function systemCause(error: unknown): string {
  const { message } = error as Error;
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}
