import { isKnownBuiltIn } from '../../rules/stage.js';
import { enumMembers } from '../../rules/enum.js';
import type { Choice } from '../../runtime/description.js';
import { humanise } from '../../runtime/translate.js';
import type { FieldHints, Rule } from '../../schema/document.js';
import { decodeData } from '../../schema/value.js';

/** The values that the rules allow, with the names that `@IsEnum` has for them. */
export function choicesOf(values: Choice['value'][], rules: Rule[], hints: FieldHints | undefined): Choice[] {
  const [entity, listed] = rules.find((rule) => rule.type === 'isEnum' && isKnownBuiltIn(rule))?.args ?? [];
  const members = entity ? enumMembers(decodeData(entity), decodeData(listed ?? null)) : [];
  const names = new Map(members.toReversed().map(({ value, name }) => [value, name]));
  return values.map((value) => choiceOf(value, names.get(value), hints));
}

export function choiceOf(value: Choice['value'], name: string | undefined, { labels = {} }: FieldHints = {}): Choice {
  const given = [name, String(value)].find((key) => key !== undefined && Object.hasOwn(labels, key));
  const text = name ?? String(value);
  // `USD`, `en-GB` and `1.5` read best as they are.
  const isWords = /^[A-Za-z]\w+$/.test(text) && !/^[A-Z\d]{2,3}$/.test(text);
  return { value, name, label: given === undefined ? (isWords ? humanise(text) : text) : labels[given]! };
}
