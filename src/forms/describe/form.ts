import { activeRules } from '../../keywords/field-keywords.js';
import type { FieldDescription, FormDescription } from '../../runtime/description.js';
import type { Document, Model } from '../../schema/document.js';
import { namedGroups } from '../../schema/groups.js';
import { readSchema } from '../../schema/read.js';
import { modelsIn } from '../lookup.js';
import { describeField } from './field.js';

/** Descriptions by field and active rules, since most fields are the same in every group. */
type Known = Map<string, FieldDescription | undefined>;

export interface DescribeOptions {
  /** Validation groups. Default: the groups that the schema was exported with. */
  groups?: readonly string[] | undefined;
}

/** Describes a schema's fields for a form builder. Generated modules export the same data, as `SignupFields`. */
export function describeFields(schema: unknown, { groups }: DescribeOptions = {}): FormDescription {
  return describeDocument(readSchema(schema, 'describeFields'), groups);
}

export function describeDocument(
  document: Document,
  groups = document.validation.groups as DescribeOptions['groups'],
): FormDescription {
  const known: Known = new Map();
  const form = describeFor(document, groups, known);
  const named = groups?.length ? [] : namedGroups(document);
  if (named.length > 0)
    form.byGroup = Object.fromEntries(named.map((group) => [group, describeFor(document, [group], known)]));
  // Drops what is undefined, and shares nothing with the schema.
  return JSON.parse(JSON.stringify(form)) as FormDescription;
}

function describeFor(document: Document, groups: readonly string[] | undefined, known: Known): FormDescription {
  const context = { document, groups, refer: () => ({}) };
  const [root] = document.models;
  const reached = new Map<string, FieldDescription[]>([[root.name, []]]);

  function describeModel(model: Model): FieldDescription[] {
    const fields = model.fields.flatMap((field) => {
      const active = activeRules(field, context).map((rule) => field.rules.indexOf(rule));
      const key = `${model.name} ${active.join()} ${field.key}`;
      if (!known.has(key)) known.set(key, describeField(model, field, context));
      return known.get(key) ?? [];
    });
    // Where two properties share a wire name, the input belongs to the one that receives it.
    return fields.filter(
      (field) => !field.readOnly || !fields.some((other) => other.name === field.name && !other.readOnly),
    );
  }

  // A Map's iterator also visits what is added on the way.
  for (const name of reached.keys()) {
    const fields = describeModel(document.models.find((model) => model.name === name)!);
    reached.set(name, fields);
    for (const model of fields.flatMap(modelsIn)) if (!reached.has(model)) reached.set(model, []);
  }
  const nested = [...reached].slice(1);
  return {
    model: root.name,
    groups: groups?.length ? [...groups] : undefined,
    fields: reached.get(root.name)!,
    models: nested.length > 0 ? Object.fromEntries(nested) : undefined,
  };
}
