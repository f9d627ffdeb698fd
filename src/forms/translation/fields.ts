import type { Choice, FieldDescription, FormDescription, ValueDescription } from '../../runtime/description.js';
import { own } from '../../runtime/own.js';
import type { Messages } from '../../runtime/types.js';
import { modelFields } from '../lookup.js';

/** The description with the catalogue's labels, help texts, placeholders and choices. What it lacks stays as it is. */
export function translateFields<Form extends FormDescription>(form: Form, messages: Messages): Form {
  const keys = Object.keys(messages);
  const translated = reword(form, {
    word(key, text) {
      const entry = own(messages, key);
      return typeof entry === 'string' ? entry : text;
    },
    isDistinct: (prefix) => keys.some((key) => key.startsWith(prefix)),
  });
  const groups = Object.entries(form.byGroup ?? {}).map(([group, inner]) => [group, translateFields(inner, messages)]);
  return { ...form, ...translated, ...(form.byGroup && { byGroup: Object.fromEntries(groups) }) };
}

interface Wording {
  word(key: string, text: string): string;
  /** Whether the keys that start so need a pass of their own. Models that refer to each other have countless paths. */
  isDistinct(prefix: string): boolean;
  visit?(model: string, field: FieldDescription, key: string): void;
}

/** Rewords each text by its key. Keys are paths, so a model used in two places is described twice, under two names. */
export function reword(
  form: FormDescription,
  { word, isDistinct, visit }: Wording,
): Pick<FormDescription, 'fields' | 'models'> {
  const shared = new Map<string, string>();
  const models = new Map<string, FieldDescription[]>();
  /** The models on the way here, with their new names. Inside itself, a model keeps its first wording. */
  const open = new Map<string, string>();

  function ofModel(model: string, prefix: string): string {
    if (open.has(model)) return open.get(model)!;
    const isShared = !isDistinct(prefix);
    if (isShared && shared.has(model)) return shared.get(model)!;
    let name = model;
    for (let count = 2; models.has(name); count++) name = `${model}#${count}`;
    if (isShared) shared.set(model, name);
    open.set(model, name);
    models.set(name, []);
    const fields = modelFields(form, model).map((field) => {
      visit?.(model, field, prefix + field.name);
      return ofField(field, prefix + field.name);
    });
    models.set(name, fields);
    open.delete(model);
    return name;
  }

  function ofField(field: FieldDescription, key: string): FieldDescription {
    const texts = (['label', 'description', 'placeholder'] as const).flatMap((part) =>
      field[part] === undefined ? [] : [[part, word(`${key}.$${part}`, field[part])]],
    );
    return { ...ofValue(field, key), ...Object.fromEntries(texts) };
  }

  function ofValue<Value extends ValueDescription>(value: Value, key: string): Value {
    const ofChoice = (choice: Choice, at: string) => ({
      ...choice,
      label: word(`${at}.$choice.${choice.name ?? choice.value}`, choice.label),
    });
    switch (value.kind) {
      case 'choice':
        return { ...value, choices: value.choices.map((choice) => ofChoice(choice, key)) };
      case 'object':
        return { ...value, model: ofModel(value.model, `${key}.`) };
      case 'union': {
        const tag = `${key}.${value.discriminator}`;
        const variants = value.variants.map((each) => ({
          ...ofChoice(each, tag),
          model: ofModel(each.model, `${key}.`),
        }));
        return { ...value, variants };
      }
      default:
        return 'items' in value ? { ...value, items: ofValue(value.items, key) } : value;
    }
  }

  ofModel(form.model, '');
  const [root, ...nested] = models;
  return { fields: root![1], ...(nested.length > 0 && { models: Object.fromEntries(nested) }) };
}
