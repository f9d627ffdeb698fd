import type { UiSchema } from '@rjsf/utils';
import type { FieldDescription, FormDescription, ValueDescription } from '../../runtime/description.js';
import { modelFields } from '../lookup.js';

/** RJSF throws on a widget that it lacks for a type, so any other hint is left out. */
const WIDGETS: Partial<Record<ValueDescription['kind'], string[]>> = {
  text: ['textarea', 'password', 'color', 'time', 'hidden'],
  choice: ['radio', 'select', 'hidden'],
  boolean: ['radio', 'select', 'hidden'],
  integer: ['range', 'updown', 'hidden'],
  number: ['range', 'updown', 'hidden'],
};

/** Its own widgets for emails and URLs make the browser refuse values that the server takes. */
const DEFAULT_WIDGETS: Partial<Record<ValueDescription['kind'], string>> = {
  email: 'text',
  url: 'text',
  date: 'date',
  datetime: 'date-time',
};

/** The order, labels, widgets and names of choices that go with a model's schema. */
export function toUiSchema(form: FormDescription): UiSchema {
  const models = new Map<string, UiSchema>();

  function ofModel(name: string): UiSchema {
    if (models.has(name)) return models.get(name)!;
    // Inside itself, a recursive model gets RJSF's defaults.
    models.set(name, {});
    const fields = modelFields(form, name);
    const order = [...fields.map((field) => field.name), '*'];
    models.set(name, { 'ui:order': order, ...Object.fromEntries(fields.map((field) => [field.name, ofField(field)])) });
    return models.get(name)!;
  }

  function ofField(field: FieldDescription): UiSchema {
    return defined({
      ...ofValue(field, field.widget),
      'ui:title': field.label,
      'ui:description': field.description,
      'ui:placeholder': field.placeholder,
      'ui:autocomplete': field.autocomplete,
    });
  }

  function ofValue(value: ValueDescription, widget: string | undefined): UiSchema {
    switch (value.kind) {
      case 'object':
        return ofModel(value.model);
      case 'array':
        return { items: ofValue(value.items, widget) };
      case 'map':
        return { additionalProperties: ofValue(value.items, widget) };
      case 'union':
        return {
          oneOf: value.variants.map(({ model, label }) => ({
            ...ofModel(model),
            'ui:title': label,
            [value.discriminator]: { 'ui:widget': 'hidden' },
          })),
        };
      default:
        return defined({
          'ui:widget': widget && WIDGETS[value.kind]?.includes(widget) ? widget : DEFAULT_WIDGETS[value.kind],
          // An optional choice has `null` as its last value.
          'ui:enumNames': value.kind === 'choice' ? [...value.choices.map(({ label }) => label), '—'] : undefined,
        });
    }
  }

  return ofModel(form.model);
}

const defined = (ui: object): UiSchema =>
  Object.fromEntries(Object.entries(ui).filter(([, value]) => value !== undefined));
