// With nestjs-i18n a rule's message is a key and its arguments, the typed value among them, which the server words later.
// All but the value is known now, so the schema gets the sentences in the key's place.
import { isDeepStrictEqual } from 'node:util';
import { toFunction } from '../expression/evaluate.js';
import { isNode, nodesOf, type Tree } from '../expression/tree.js';
import { shown } from '../files/paths.js';
import { mayBeKey, Translations, type I18nOptions } from '../peers/nestjs-i18n.js';
import { isKeyWithArguments, withoutTranslation } from '../rules/message-keys.js';
import { formatMessage } from '../runtime/message.js';
import { undecided } from '../runtime/undecided.js';
import type { Document, Field, Lifted, Model, Rule, Sentence, Translation } from '../schema/document.js';
import { decodeData } from '../schema/value.js';
import type { Diagnostic } from './report.js';

/** Two values to word a message with. A sentence that treats them alike does nothing with the value but print it. */
const MARKS = ['\uE000aB', '\uE001cDeF'];

/** The folders that have been read, by the options of a run. */
const folders = new WeakMap<object, Map<string, Translations>>();

export function withTranslations(
  document: Document,
  root: Function,
  options: { i18n?: I18nOptions },
  warn: (warning: Diagnostic) => void,
): Document {
  let found: [Translations | undefined] | undefined;
  if (!folders.has(options)) folders.set(options, new Map());
  const translationsOf = () => (found ??= [Translations.of(root, options.i18n, folders.get(options))])[0];

  function translateField(model: Model, field: Field): Field {
    const translations: Translation[] = [];
    const rules = field.rules.map((rule): Rule => {
      const keys = keysOf(rule, model, field);
      if (!keys) return rule;
      if (keys === 'unknown') return { ...rule, message: { server: true } };
      const files = translationsOf();
      const wordIn = (language?: string) => sentenceOf(keys, field.property, files!, language);
      if (files?.sentenceFor(keys[0]!, { property: field.property }) === undefined) {
        if (!isKeyWithArguments(keys[0]!)) return rule;
        warn(missing(`${model.name}.${field.property}`, keys[0]!, files));
        return { ...rule, message: withoutTranslation('$property') };
      }
      const says = wordIn();
      if (!says) return { ...rule, message: { server: true } };
      const languages = files.languages.map((language) => [language, wordIn(language) ?? says]);
      translations.push({ type: rule.type, says, languages: Object.fromEntries(languages) });
      return { ...rule, message: says.length === 1 ? says[0]! : { lifted: printing(says) } };
    });
    if (rules.every((rule, index) => rule === field.rules[index])) return field;
    return { ...field, rules, ...(translations.length > 0 && { translations }) };
  }

  const models = document.models.map((model) => ({
    ...model,
    fields: model.fields.map((it) => translateField(model, it)),
  }));
  return { ...document, models: models as Document['models'] };
}

/** The rule's message for each mark, if it is a key. It is `unknown` where the input chooses the key or its arguments. */
function keysOf({ message, args }: Rule, model: Model, { property }: Field): string[] | 'unknown' | undefined {
  const lifted = typeof message === 'object' && 'lifted' in message ? message.lifted : undefined;
  if (typeof message === 'string' ? !mayBeKey(message) : !(lifted && writesKey(lifted))) return undefined;
  if (lifted && branches(lifted)) return 'unknown';
  try {
    const object = new Proxy({}, { get: undecided, has: undecided, ownKeys: undecided });
    const keys = MARKS.map((value) => {
      const given = {
        value,
        constraints: args?.map(decodeData) as unknown[],
        property,
        targetName: model.className,
        object,
      };
      return formatMessage(String(lifted ? toFunction(lifted, () => undecided)(given) : message), given);
    });
    return keys.every(mayBeKey) ? keys : undefined;
  } catch {
    return 'unknown';
  }
}

function writesKey(lifted: Lifted): boolean {
  const nodes = nodesOf(lifted);
  const hasBar = nodes.some((node) => node.slice(1).some((part) => typeof part === 'string' && part.endsWith('|')));
  return hasBar && nodes.some((node) => isNode(node, 'builtin') && node[1] === 'JSON.stringify');
}

/** The package's own function asks only whether the value is a string, to take the bars out of it. */
function branches(lifted: Lifted): boolean {
  const choices = nodesOf(lifted).filter((node) => isNode(node, 'if', '?:', '&&', '||', '??', '?.', 'switch', 'try'));
  return choices.some((node) => !(isNode(node, 'if') && JSON.stringify(node).includes('{"$regex":"\\\\|"')));
}

function sentenceOf(keys: string[], property: string, files: Translations, language?: string): Sentence | undefined {
  const [first, second] = MARKS.map((mark, index) => {
    // The filter also offers the object and the value itself, which no message function passed on.
    const unknown = new Proxy({}, { has: () => true, get: () => index });
    const value = isKeyWithArguments(keys[index]!) ? mark : index;
    return files
      .sentenceFor(keys[index]!, { property, value, target: unknown, contexts: unknown }, language)
      ?.split(mark);
  });
  return isDeepStrictEqual(first, second) ? first : undefined;
}

/** A message function that prints the value as the server does, after it has been through JSON and lost its bars. */
function printing(sentence: Sentence): Lifted {
  const json: Tree = ['builtin', 'JSON.stringify', ['{}', [':', 'value', ['get', ['var', 'args'], 'value']]]];
  const value: Tree = [
    'invoke',
    ['builtin', 'String', ['get', ['builtin', 'JSON.parse', json], 'value']],
    'replaceAll',
    '|',
    '',
  ];
  const parts = sentence.flatMap((text, index) => (index > 0 ? [value, text] : [text]));
  return ['fn', ['[]', 'args'], ['block', ['return', ['template', ...parts]]]];
}

function missing(subject: string, message: string, files: Translations | undefined): Diagnostic {
  const [key] = message.split('|');
  const reason = files
    ? `${shown(files.folder)} has no sentence for it in "${files.fallbackLanguage}"`
    : 'no translation files were found';
  return {
    code: 'missing-translation',
    subject,
    cause: `Its message is the key ${key} of nestjs-i18n, but ${reason}. Forms say only that it is not valid.`,
    mend: files
      ? 'Add the sentence.'
      : "Say where they are in the config: i18n: { path: 'src/languages', fallbackLanguage: 'en' }.",
  };
}
