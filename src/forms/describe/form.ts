import { activeRules, gistOf, profileOf, type Groups } from '../../keywords/field-profile.js';
import { memoize } from '../../keywords/memoize.js';
import { readSchema } from '../../keywords/read.js';
import { isFileField } from '../../rules/file-rules.js';
import type { FieldDescription, FormDescription } from '../../runtime/description.js';
import { formDescription, type ModelDescription } from '../../runtime/form-description.js';
import type { Document, Model } from '../../schema/document.js';
import { namedGroups } from '../../schema/groups.js';
import { copyOf } from '../../schema/json.js';
import { describeField } from './field.js';

export interface DescribeOptions {
  /** Validation groups. Default: the groups that the schema was exported with. */
  groups?: readonly string[] | undefined;
}

/** Describes a schema's fields for a form builder. Generated modules export the same data, as `SignupFields`. */
export function describeFields(schema: unknown, { groups }: DescribeOptions = {}): FormDescription {
  return describeDocument(readSchema(schema, 'describeFields'), groups);
}

export function describeDocument(document: Document, groups: Groups = document.validation.groups): FormDescription {
  const form = describeFor(document, groups);
  const named = groups?.length ? [] : namedGroups(document);
  if (named.length > 0)
    form.byGroup = Object.fromEntries(named.map((group) => [group, describeFor(document, [group])]));
  return copyOf(form);
}

const describeOnce = /* @__PURE__ */ memoize(describeField, gistOf);

/** One model's own fields, to read and never change. */
export function describeModel(model: Model, document: Document, groups: Groups): FieldDescription[] {
  const fields = model.fields
    .filter((field) => (field.rules.length > 0 ? activeRules(field, document, groups).length > 0 : isFileField(field)))
    .map((field) => describeOnce(profileOf(model, field, document, groups)));
  // Where two properties share a wire name, the input belongs to the one that receives it.
  return fields.filter(
    (field) => !field.readOnly || !fields.some((other) => other.name === field.name && !other.readOnly),
  );
}

function describeFor(document: Document, groups: Groups): FormDescription {
  const all: ModelDescription[] = document.models.map((model) => ({
    model: model.name,
    fields: describeModel(model, document, groups),
    nested: () => all,
  }));
  return formDescription(all[0]!, groups?.length ? [...groups] : undefined);
}
