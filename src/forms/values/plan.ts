// Which readers a description calls for. `assemble.ts` calls them, and codegen prints the calls.
import type { FieldDescription, ValueDescription } from '../../runtime/description.js';
import { innermost } from '../../runtime/form-description.js';
import type { FieldReader } from '../readers/reader.js';
import type * as readers from '../runtime.js';

/** Makes something of each part of a plan: a reader, or the code for one. */
export interface Builder<Part> {
  /** A reader by its name, or the result of calling it if there are arguments. */
  reader(name: keyof typeof readers, ...args: Part[]): Part;
  model(name: string): Part;
  data(value: string | number | boolean): Part;
  list(items: Part[]): Part;
}

export type Facts = Pick<FieldReader, 'required' | 'nullable' | 'zeroed' | 'defaulted' | 'label'>;

const TEXTS = ['text', 'email', 'url', 'tel'];

/** A choice that needs no conversion. The others can arrive as a number, or from a checkbox. */
const isWord = (value: unknown) => typeof value === 'string' && !/^(true|false|-?[\d.]+)$/.test(value);

function planValue<Part>(described: ValueDescription, build: Builder<Part>, isOptional = false): Part {
  const { reader, model, data, list } = build;
  switch (described.kind) {
    case 'integer':
      return reader('number');
    case 'number':
    case 'date':
    case 'datetime':
    case 'json':
    case 'file':
      return reader(described.kind);
    case 'boolean':
      return reader('checkbox');
    case 'choice': {
      const values = described.choices.map(({ value }) => value);
      return values.every(isWord) ? reader('word') : reader('choice', list(values.map(data)));
    }
    case 'object':
      return model(described.model);
    case 'union': {
      const variants = described.variants.map((variant) => list([data(variant.value), model(variant.model)]));
      return reader('union', data(described.discriminator), list(variants));
    }
    case 'array':
      if (described.items.kind === 'file') return reader('files');
      if (!isOptional) return reader('list', planValue(described.items, build));
      return reader('optionalList', planValue(described.items, build), ...(described.minItems ? [data(true)] : []));
    case 'map':
      return reader('map', planValue(described.items, build));
    default:
      return reader(TEXTS.includes(described.kind) ? ('numeric' in described ? 'decimal' : 'text') : 'anything');
  }
}

export function planField<Part>(field: FieldDescription, build: Builder<Part>): { reader: Part; facts: Facts } {
  const { kind, blank, conditional } = field;
  // Whether it is wanted is not known until it has been read, and an empty answer is harmless where it is not.
  const isAsked = conditional?.required && ['boolean', 'array', 'map'].includes(kind);
  const required = Boolean(field.required || isAsked || blank !== undefined);
  const inner = innermost(field);
  const steps = {
    withFileRules: inner.kind === 'file' && inner.checked,
    nested: kind === 'object',
    orBlank: blank === '' && !TEXTS.includes(kind),
    neverBlank: field.fillsBlank,
    asText: field.sentAsText,
    asJson: field.sentAsJson,
    readOnly: field.readOnly,
  };
  let reader = planValue(field, build, !required || blank === null);
  for (const step of Object.keys(steps) as (keyof typeof steps)[]) if (steps[step]) reader = build.reader(step, reader);
  const nullable = inner.kind !== 'file' && (blank === null || Boolean(field.nullable && !required));
  return {
    reader,
    facts: {
      required,
      nullable,
      zeroed: Boolean(field.zeroed),
      defaulted: field.default !== undefined,
      label: field.label,
    },
  };
}
