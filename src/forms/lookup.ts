import type { FieldDescription, FormDescription, ValueDescription, Variant } from '../runtime/description.js';
import { modelsIn } from '../runtime/form-description.js';
import { own } from '../runtime/own.js';
import type { Path } from '../runtime/types.js';
import { isRecord } from '../schema/json.js';

/**
 * The fields inside an `object`, or inside the variant of a `union` that `value` chooses. A union's discriminator is
 * left out, since its `variants` describe that. Other kinds have none.
 */
export function fieldsOf(form: FormDescription, described: ValueDescription, value?: unknown): FieldDescription[] {
  if (described.kind === 'object') return modelFields(form, described.model);
  if (described.kind !== 'union') return [];
  const { discriminator, variants } = described;
  const variant = isRecord(value) ? variantOf(variants, value[discriminator]) : undefined;
  return variant ? modelFields(form, variant.model).filter(({ name }) => name !== discriminator) : [];
}

export function modelFields(form: FormDescription, model: string): FieldDescription[] {
  return model === form.model ? form.fields : (own(form.models, model) ?? []);
}

export function variantOf(variants: Variant[], tag: unknown): Variant | undefined {
  return variants.find(({ value }) => value === tag) ?? variants.find(({ value }) => String(value) === tag);
}

/** Enough of the description under these groups to convert values by, where `form` has them. */
export function forGroups(form: FormDescription, groups: readonly string[] = []): FormDescription {
  const forms = groups.flatMap((group) => own(form.byGroup, group) ?? []);
  if (forms.length < 2) return forms[0] ?? form;
  // Under several groups, an `@IsOptional` of any of them counts.
  function merged(model: string): FieldDescription[] {
    const byName = new Map<string, FieldDescription>();
    for (const field of forms.flatMap((each) => modelFields(each, model))) {
      if (!byName.has(field.name) || !field.required) byName.set(field.name, field);
    }
    return [...byName.values()];
  }
  const names = forms.flatMap(({ models = {} }) => Object.keys(models));
  return { ...form, fields: merged(form.model), models: Object.fromEntries(names.map((name) => [name, merged(name)])) };
}

/**
 * Follows names and indexes through a description, and gives the wire path with the last field on it. Names are read by
 * `key`. From a name that no field has, the rest stays as it is and there is no field.
 */
export function locate(
  form: FormDescription,
  segments: Path,
  key: 'name' | 'property' = 'name',
): { path: Path; field: FieldDescription | undefined } {
  let field: FieldDescription | undefined;
  let here: ValueDescription | undefined = { kind: 'object', model: form.model };
  const path = segments.map((segment) => {
    const isIndex = /^(0|[1-9]\d*)$/.test(String(segment));
    if (here?.kind === 'map' || (here?.kind === 'array' && isIndex)) {
      const step = here.kind === 'map' ? String(segment) : Number(segment);
      here = here.items;
      return step;
    }
    // Which variant it was is unknown, but its field is among all of theirs.
    const candidates = here ? modelsIn(here).flatMap((model) => modelFields(form, model)) : [];
    const found = candidates.find((candidate) => (candidate[key] ?? candidate.name) === segment);
    // The server also descends into a list that stands where an object should.
    if (!found && isIndex) return Number(segment);
    here = field = found;
    return found?.name ?? segment;
  });
  return { path, field };
}
