import { keywordsOf } from '../../keywords/value-schema.js';
import { mergeKeywords } from '../../keywords/merge.js';
import { fileRulesOf, holdsSeveral, type FILE_RULES } from '../../rules/file-rules.js';
import type { ValueDescription } from '../../runtime/description.js';
import type { Field, Rule } from '../../schema/document.js';
import { decodeData } from '../../schema/value.js';

/** A file or a list of files, with the limits that these rules always apply. */
export function describeFile(field: Field, rules: Rule[]): ValueDescription {
  const certain = rules.filter((rule) => !rule.validateIf);
  const argumentsOf = (type: (typeof FILE_RULES)[number]) =>
    fileRulesOf(field, certain).flatMap((rule) =>
      rule.type === type && rule.args?.[0] !== undefined ? [decodeData(rule.args[0])] : [],
    );
  const limit = (sizes: unknown[], pick: typeof Math.min) =>
    sizes.length > 0 && sizes.every(Number.isFinite) ? pick(...(sizes as number[])) : undefined;

  const whole = mergeKeywords(certain.filter(({ each }) => !each).map(keywordsOf));
  const isList = holdsSeveral(field, rules);
  const accept =
    acceptOf(argumentsOf('HasMimeType')[0], /^[\w.+-]+\/([\w.+-]+|\*)$/, '') ??
    acceptOf(argumentsOf('HasExtension')[0], /^[\w-]+$/, '.');
  const file: ValueDescription = {
    kind: 'file',
    checked: field.fileRules && true,
    minSize: limit(argumentsOf('MinFileSize'), Math.max),
    maxSize: limit(argumentsOf('MaxFileSize'), Math.min),
    attributes: { type: 'file', accept, multiple: isList || undefined },
  };
  return isList ? { kind: 'array', items: file, minItems: whole.minItems, maxItems: whole.maxItems } : file;
}

/** Nothing, unless a file picker can say every choice: it would hide the files of one that it cannot. */
function acceptOf(allowed: unknown, form: RegExp, prefix: string): string | undefined {
  const choices = [allowed].flat();
  const isPlain = choices.length > 0 && choices.every((choice) => typeof choice === 'string' && form.test(choice));
  return isPlain ? choices.map((choice) => `${prefix}${choice as string}`).join(',') : undefined;
}
