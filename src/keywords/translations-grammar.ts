import { anyObject, listOf, recordOf, satisfying, text, type Expect } from '../schema/expect.js';

const sentence = satisfying(
  (parts) => Array.isArray(parts) && parts.length > 0 && parts.every((part) => typeof part === 'string'),
  'a list of texts',
);

/** A language also names a generated file. */
const language = satisfying((name) => /^[\w-]{1,35}$/.test(name as string), 'keyed by languages, such as "pt-BR"');

export const translationsGrammar: Expect = listOf((json, at) => {
  anyObject(json, at);
  const { type, says, languages } = json as Record<string, unknown>;
  text(type, `${at}.type`);
  sentence(says, `${at}.says`);
  recordOf(sentence)(languages, `${at}.languages`);
  for (const name of Object.keys(languages as object)) language(name, `${at}.languages`);
});
