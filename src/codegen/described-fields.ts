import { describeModel } from '../forms/describe/form.js';
import type { FieldDescription } from '../runtime/description.js';
import type { Document, Model } from '../schema/document.js';
import { namedGroups } from '../schema/groups.js';

/** A model's own fields under every choice of one group. */
export interface DescribedFields {
  /** Under the groups that the schema was exported with, or none. */
  usual: FieldDescription[];
  /** Under each group that the model's rules name. */
  byGroup: [group: string, fields: FieldDescription[]][];
  inOtherGroups: FieldDescription[];
}

export function describeUnderGroups(model: Model, document: Document): DescribedFields {
  const named = namedGroups({ ...document, models: [model] });
  return {
    usual: describeModel(model, document, document.validation.groups),
    byGroup: named.map((group) => [group, describeModel(model, document, [group])]),
    inOtherGroups: describeModel(model, document, [`${named.join()} and another`]),
  };
}
