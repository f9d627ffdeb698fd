import type { Messages } from '../runtime/types.js';
import type { Nouns, PhraseKey, Phrases, Subjects } from './language.js';
import { ending, fill } from './phrase.js';
import { typesOf } from './shared-phrases.js';

/** A plain object with an entry for each issue type, so that a project can spread it and add its own. */
export function catalogue(locale: string, [field, eachItem, form]: Subjects, nouns: Nouns, phrases: Phrases): Messages {
  const messages: Record<string, Messages[string]> = {};
  for (const key of Object.keys(phrases) as PhraseKey[])
    for (const type of typesOf(key))
      messages[type] = (issue, label, { value, authored }) => {
        if (authored) return issue.message;
        const isBlank = label && (value ?? '') === '' && type !== 'whitelistValidation';
        const said = isBlank ? phrases.isNotEmpty : ending(locale, nouns, phrases, key, issue, value);
        // Only the server's text tells that a rule has `each`.
        const subject = /^each /.test(issue.message) ? eachItem : field;
        return (label ? fill(subject, label) : form) + (said || phrases.exception);
      };
  return messages;
}
