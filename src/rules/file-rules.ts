import type { Field, Rule } from '../schema/document.js';

/** The types of nestjs-form-data's rules. */
export const FILE_RULES = ['IsFile', 'MaxFileSize', 'MinFileSize', 'HasMimeType', 'HasExtension'] as const;

export const isFileField = ({ fileRules, hints }: Field): boolean => Boolean(fileRules) || hints?.widget === 'file';

/** Those of a field's rules that are nestjs-form-data's. Each of them refuses whatever is not a file. */
export function fileRulesOf({ fileRules = [] }: Field, rules: Rule[]): Rule[] {
  return rules.filter(({ type, custom }) => custom && fileRules.includes(type));
}

/** Whether a custom rule's message is nestjs-form-data's own, and so not the words of the model's author. */
export function hasStockMessage(field: Field, rule: Rule): boolean {
  return fileRulesOf(field, [rule]).length > 0 && !field.rewordedFileRules?.includes(rule.type);
}

/** Whether a file field takes a list of them. */
export function holdsSeveral({ declared, severalFiles }: Field, rules: Rule[]): boolean {
  const isForLists = ({ type, custom, each }: Rule) => each || (!custom && /^(array|isArray$)/.test(type));
  return severalFiles ?? (declared === 'array' || rules.some(isForLists));
}
