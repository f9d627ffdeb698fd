// Puts a form's description together from those of its models, so that each module describes only its own.
import type { FieldDescription, FormDescription, ValueDescription } from './description.js';
import { own } from './own.js';

export interface ModelDescription {
  model: string;
  fields: FieldDescription[];
  /** The fields under each group that the model's rules name. */
  byGroup?: Record<string, FieldDescription[]>;
  /** The fields under any other group. */
  inOtherGroups?: FieldDescription[];
  /** A function, since models can refer to each other. */
  nested?: () => ModelDescription[];
}

/** What a list or a map holds, or else the value itself. */
export function innermost(described: ValueDescription): ValueDescription {
  return 'items' in described ? innermost(described.items) : described;
}

/** The models that a value can be or hold. */
export function modelsIn(described: ValueDescription): string[] {
  const inner = innermost(described);
  if (inner.kind === 'union') return inner.variants.map(({ model }) => model);
  return inner.kind === 'object' ? [inner.model] : [];
}

/** `groups` are those that the fields were described under. */
export function formDescription(root: ModelDescription, groups?: string[]): FormDescription {
  return assemble(root, groups, ({ fields }) => fields);
}

/** The same, with the form under each of the groups that its rules name. */
export function groupedDescription<Group extends string>(
  root: ModelDescription,
  named: Group[],
): FormDescription & { byGroup: Record<Group, FormDescription> } {
  const under = (group: Group) =>
    assemble(root, [group], ({ byGroup, inOtherGroups = [] }) => own(byGroup, group) ?? inOtherGroups);
  const byGroup = Object.fromEntries(named.map((group) => [group, under(group)])) as Record<Group, FormDescription>;
  return Object.assign(formDescription(root), { byGroup });
}

function assemble(
  root: ModelDescription,
  groups: string[] | undefined,
  fieldsOf: (model: ModelDescription) => FieldDescription[],
): FormDescription {
  const form = { model: root.model, ...(groups && { groups }), fields: fieldsOf(root) };
  if (form.fields.flatMap(modelsIn).every((name) => name === root.model)) return form;

  function nestedModels(): FormDescription['models'] {
    const reached = new Set([root]);
    // A Set's iterator also visits what is added on the way.
    for (const holder of reached) {
      for (const name of fieldsOf(holder).flatMap(modelsIn))
        reached.add(holder.nested!().find(({ model }) => model === name)!);
    }
    return Object.fromEntries([...reached].slice(1).map((model) => [model.model, fieldsOf(model)]));
  }

  // On first use, since a module that imports this one in turn may not have run yet.
  let models: FormDescription['models'];
  return Object.defineProperty(form, 'models', {
    enumerable: true,
    configurable: true,
    get: () => (models ??= nestedModels()),
    set(given) {
      models = given;
    },
  });
}
