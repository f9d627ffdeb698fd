import type { ParseError } from 'jsonc-parser';
import { RulecastError } from '../schema/error.js';
import { jsoncParser } from './jsonc-parser.cjs';
import { isBundled } from './own-files.js';
import { shown } from './paths.js';
import { place, readText } from './text.js';

/** A JSON file, with the comments and trailing commas that a tsconfig may have. */
export function readJsonFile(file: string): unknown {
  const text = readText(file);
  try {
    return JSON.parse(text);
  } catch (error) {
    // esbuild cannot follow the lenient parser's imports.
    if (isBundled())
      throw new RulecastError(`${shown(file)} is not valid JSON: ${(error as Error).message}. Replace it.`);
    return parseLeniently(file, text);
  }
}

function parseLeniently(file: string, text: string): unknown {
  const { parse, printParseErrorCode } = jsoncParser();
  const errors: ParseError[] = [];
  let value: unknown;
  try {
    value = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch {
    // This parser recurses, where `JSON.parse` does not.
    throw new RulecastError(
      `${shown(file)} is not valid JSON, and is nested too deeply to say where. Replace the file.`,
    );
  }
  const [first] = errors;
  if (!first) return value;
  const cause = printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&');
  const mend = cause.includes('Escape') ? 'Write paths with / or with \\\\.' : 'Correct the file there.';
  throw new RulecastError(`${place(file, text, first.offset)} is not valid JSON: ${cause.toLowerCase()}. ${mend}`);
}
