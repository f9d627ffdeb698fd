// The sentences from an app's translation files, as the entries of a catalogue for the `messages` option.
import type { Document, Field, Model, Sentence } from '../schema/document.js';
import { groupBy } from '../schema/group-by.js';
import { conversionOf, modelsOf } from '../schema/recipe.js';

export type Entry = string | [says: Sentence, translated: Sentence][];

/** A catalogue names each path, and a model that holds itself has no last one. The shortest come first. */
const MAX_NESTED_OBJECTS = 200;
const MAX_DEPTH = 6;

export function languagesOf({ models }: Document): string[] {
  const translations = models.flatMap(({ fields }) => fields).flatMap((field) => field.translations ?? []);
  return [...new Set(translations.flatMap(({ languages }) => Object.keys(languages)))].sort();
}

export function catalogueOf(document: Document, language: string): [key: string, entry: Entry][] {
  return groupBy(fieldsByPath(document), ({ path }) => path).flatMap((placed) => {
    const fields = placed.map(({ field }) => field);
    const translations = fields.flatMap((field) => field.translations ?? []);
    const offered = translations.filter(({ languages }) => Object.hasOwn(languages, language));
    return groupBy(offered, ({ type }) => type).map((same): [string, Entry] => {
      const [{ type, languages }] = same;
      const [text, ...more] = languages[language]!;
      const isAlone = fields.flatMap(({ rules }) => rules).filter((rule) => rule.type === type).length === 1;
      // A catalogue's text takes `$label` and the like for tokens.
      const isPlain = isAlone && more.length === 0 && !text!.includes('$');
      return [`${placed[0].path}.${type}`, isPlain ? text! : same.map((it) => [it.says, it.languages[language]!])];
    });
  });
}

function fieldsByPath({ models }: Document): { path: string; field: Field }[] {
  const places: [model: Model, above: string[]][] = [[models[0], []]];
  const found = [];
  for (const [model, above] of places) {
    for (const field of model.fields) {
      const path = [...above, field.wire];
      found.push({ path: path.join('.'), field });
      if (path.length > MAX_DEPTH || places.length > MAX_NESTED_OBJECTS) continue;
      for (const name of new Set(modelsOf(conversionOf(model, field))))
        places.push([models.find((it) => it.name === name)!, path]);
    }
  }
  return found;
}
