// What differs between two documents, in words for a report and as data for `diff`.
import type { Document, Field, Model } from '../../schema/document.js';
import { fieldOf } from '../../schema/recipe.js';
import { differing, isReordered, type Edit } from './edit.js';
import { label, ruleEdits } from './rule-edits.js';
import { propertiesOf, SOURCE_WORDS, sourceOf } from './source.js';

const CLASS_WORDS = {
  throws: 'whether its constructor throws changed',
  closed: 'whether it reads keys without @Expose changed',
  classes: 'the classes that @IsInstance takes it for changed',
};

export function modelEdits(old: Model, now: Model): Edit[] {
  const place = now.name;
  const properties = new Set([...propertiesOf(now), ...propertiesOf(old)]);
  const edits = [...properties].flatMap((property) => propertyEdits(old, now, property));
  for (const part of differing(old.recipe, now.recipe) as (keyof typeof CLASS_WORDS)[]) {
    if (part in CLASS_WORDS) edits.push({ kind: 'class', part, place, text: CLASS_WORDS[part] });
  }
  if (old.className !== now.className) edits.push({ kind: 'name', place, text: `its class was ${old.className}` });
  const orders = ({ sequence, fields, recipe: { initial = [], exposed = [] } }: Model) => {
    const properties = new Map(fields.map(({ key, property }) => [key, property]));
    return [sequence.map((key) => properties.get(key)), initial.map(([property]) => property), exposed];
  };
  const before = orders(old);
  if (orders(now).some((order, index) => isReordered(before[index]!, order)))
    edits.push({ kind: 'order', place, text: 'the order of the fields changed' });
  return edits;
}

function propertyEdits(oldModel: Model, model: Model, property: string): Edit[] {
  const [old, now] = [fieldOf(oldModel, property), fieldOf(model, property)];
  const place = `${model.name}.${(now ?? old)?.key ?? property}`;
  const field = ({ rules }: Field, fate: string): Edit[] => [
    { kind: 'field', property, place, text: `the field (${rules.map(label).join(', ')}) was ${fate}` },
  ];
  if (old && !now) return field(old, 'removed');
  if (now && !old) return field(now, 'added');

  const edits = old && now ? ruleEdits(old, now, place) : [];
  const parts = differing(sourceOf(oldModel, property), sourceOf(model, property)) as (keyof typeof SOURCE_WORDS)[];
  const words = parts.map((part) => SOURCE_WORDS[part]);
  if (parts.length > 0) edits.push({ kind: 'source', property, place, text: `its ${words.join(' and ')} changed` });
  for (const key of differing(old, now).filter((part) => !['rules', 'key', 'wire'].includes(part)))
    edits.push({ kind: 'wording', place, text: `"${key}" changed` });
  return edits;
}

/** The options, and the default messages and the packages that both documents use. */
export function settingEdits(old: Document, now: Document): Edit[] {
  const place = now.models[0].name;
  const shared = (before: object = {}, after: object = {}) =>
    differing(before, after).filter((key) => Object.hasOwn(before, key) && Object.hasOwn(after, key));
  const options = (['validation', 'transform'] as const).flatMap((kind) =>
    differing(old[kind], now[kind]).map((option): Edit => {
      const [before, after] = [old, now].map((document) => JSON.stringify(Reflect.get(document[kind], option)));
      return { kind, option, place, text: `${kind}.${option} changed from ${before ?? 'off'} to ${after ?? 'off'}` };
    }),
  );
  const messages = shared(old.messages, now.messages).map((key): Edit => ({
    kind: 'wording',
    place,
    text: `the default message of ${key} changed`,
  }));
  const packages = shared(old.packages, now.packages).map((name): Edit => ({
    kind: 'package',
    name,
    place,
    text: `${name} ${old.packages![name]} is now ${now.packages![name]}`,
  }));
  return [...options, ...messages, ...packages];
}
