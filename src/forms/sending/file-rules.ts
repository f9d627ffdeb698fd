import type { FILE_RULES } from '../../rules/file-rules.js';
import type { RuleImplementation } from '../../runtime/types.js';
import { undecided } from '../../runtime/undecided.js';
import { isFile } from './is-file.js';

/** The server reads a type from the file's first bytes, where a browser only guesses it from the name. */
const hasType: RuleImplementation = (value) => isFile(value) && undecided();

/** nestjs-form-data's rules, for a browser's files. */
export const fileRules: Record<(typeof FILE_RULES)[number], RuleImplementation> = {
  IsFile: isFile,
  MaxFileSize: (value, { constraints: [most] }) => isFile(value) && value.size <= (most as number),
  MinFileSize: (value, { constraints: [least] }) => isFile(value) && value.size >= (least as number),
  HasMimeType: hasType,
  HasExtension: hasType,
};
