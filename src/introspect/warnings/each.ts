import { keywordsOf } from '../../keywords/value-schema.js';
import { isSingle } from '../declared-type.js';
import type { ReviewedField } from './reviewed-field.js';

/** `each` takes a list and a lone value alike. Which of them is meant shows in the declared type, if anywhere. */
export function warnOfEach(reviewed: ReviewedField): void {
  const { rules } = reviewed;
  if (!rules.some(({ each }) => each) || reviewed.isComputed || reviewed.conversion?.collection) return;
  if (rules.some((rule) => !rule.each && keywordsOf(rule).type?.includes('array'))) return;

  const type = reviewed.declaredClass;
  const isNested = reviewed.hasStage('nested');
  const refusesLists = rules.some((rule) => !rule.each && (keywordsOf(rule).type ?? rule.type === 'isInstance'));
  if (type && isSingle(type)) {
    // @ValidateNested goes through a list with or without `each`.
    const more = isNested && !refusesLists ? ', and add @IsObject() to refuse a list' : '';
    const cause = `It is declared as one ${type.name}, but has \`each\`, which is for lists.`;
    return reviewed.warn('each-without-array', cause, `Drop \`each\`${more}.`);
  }
  if (reviewed.isOpen || refusesLists || type?.name === 'Map') return;

  const add =
    type && type.name !== 'Object' ? 'Add @IsArray()' : 'If it is no list, drop `each`; otherwise add @IsArray()';
  const inQuery =
    ' A query sends one item as a lone value, so there add @Transform(({ value }) => [value].flat()) too.';
  reviewed.warn(
    'each-without-array',
    '`each` does not ask for an array, so the server takes a lone value too.',
    `${add}.${isNested ? '' : inQuery}`,
  );
}
