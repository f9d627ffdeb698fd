import type { Edit } from '../generate/edits/edit.js';
import { keysOf } from '../generate/edits/source.js';
import type { Document, Field, Model, Recipe } from '../schema/document.js';
import { fieldOf } from '../schema/recipe.js';
import type { Pair } from './pairs.js';

/** The new document without one edit. An issue that this one lacks is that edit's doing. */
export function withoutEdit({ old, now }: Pair, edit: Edit): Document {
  const { document } = now;
  if (edit.kind === 'validation' || edit.kind === 'transform') {
    const value: unknown = Reflect.get(old.document[edit.kind], edit.option);
    return { ...document, [edit.kind]: { ...document[edit.kind], [edit.option]: value } };
  }
  const names = new Set(document.models.map(({ name }) => name));
  const models = [
    ...document.models.map((model) => (model === now.model ? reverted(old.model, model, edit) : model)),
    ...old.document.models.filter(({ name }) => !names.has(name)),
  ];
  return {
    ...document,
    models: models as Document['models'],
    messages: { ...old.document.messages, ...document.messages },
  };
}

function reverted(old: Model, now: Model, edit: Edit): Model {
  if (edit.kind === 'class') return { ...now, recipe: { ...now.recipe, [edit.part]: old.recipe[edit.part] } };
  if (!('property' in edit)) return now;
  const { property } = edit;
  const [before, after] = [fieldOf(old, property), fieldOf(now, property)];
  const field =
    edit.kind === 'rule'
      ? { ...after!, rules: [...after!.rules.filter((rule) => rule !== edit.now), ...(edit.old ? [edit.old] : [])] }
      : edit.kind === 'field'
        ? before
        : before && { ...before, rules: after!.rules };
  const fields = [...now.fields.filter((it) => it !== after), ...(field ? [field] : [])].map(inOneTurn);
  const recipe = edit.kind === 'rule' ? now.recipe : withOldSource(old, now, property);
  return { ...now, fields, sequence: fields.map(({ key }) => key), recipe };
}

/** The order of the issues does not matter here. */
const inOneTurn = (field: Field, index: number): Field => ({
  ...field,
  key: `field${index}`,
  rules: field.rules.map((rule) => ({ ...rule, turn: undefined })),
});

function withOldSource(old: Model, now: Model, property: string): Recipe {
  const keys = [...keysOf(old, property), ...keysOf(now, property)];
  function swap<T>(before: T[] = [], after: T[] = [], isOwn: (item: T) => boolean): T[] | undefined {
    const items = [...after.filter((item) => !isOwn(item)), ...before.filter(isOwn)];
    return items.length > 0 ? items : undefined;
  }
  const [a, b] = [old.recipe, now.recipe];
  return {
    ...b,
    initial: swap(a.initial, b.initial, ([name]) => name === property),
    conversions: swap(a.conversions, b.conversions, (conversion) => conversion.property === property),
    members: swap(a.members, b.members, ({ name }) => name === property),
    renames: swap(a.renames, b.renames, ([wire]) => keys.includes(wire)),
    exposed: swap(a.exposed, b.exposed, (key) => keys.includes(key)),
    excluded: swap(a.excluded, b.excluded, (key) => keys.includes(key)),
  };
}
