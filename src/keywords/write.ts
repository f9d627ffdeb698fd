import { DIALECTS } from '../schema/dialect.js';
import { FORMAT, type Dialect, type Document, type Field, type Model, type Schema } from '../schema/document.js';
import { copyOf } from '../schema/json.js';
import { additionsOf, sorted, unlessEmpty } from './additions.js';
import { conditionSchema } from './condition.js';
import { branchesOf, demandSchema, fieldKeywords, type FieldKeywords } from './field-keywords.js';
import { activeRules, profileOf, type FieldProfile, type Groups } from './field-profile.js';
import { structureOf, withNull, type JsonSchema } from './merge.js';
import type { Refer } from './value-schema.js';
import { withoutLibraries } from './without-imports.js';

export interface WriteOptions {
  /** Default: `'draft-07'`. */
  dialect?: Dialect | undefined;
  /** The groups that the standard keywords describe and that its validators default to. Default: the document's own. */
  groups?: readonly string[] | undefined;
}

/** Writes a document as JSON Schema: its exact layer under `x-` keywords, and the standard keywords that follow from it. */
export function writeSchema(source: Document, { dialect = 'draft-07', groups }: WriteOptions = {}): Schema {
  const chosen = groups ? [...new Set(groups)].sort() : source.validation.groups;
  // All but the additions are written for a reader that has no library.
  const document = {
    ...withoutLibraries(source),
    validation: { ...source.validation, groups: chosen?.length ? chosen : undefined },
  };
  const [root, ...others] = document.models;
  const { uri, definitions } = DIALECTS[dialect];
  const refer = (model: string) => ({ $ref: model === root.name ? '#' : `#/${definitions}/${model}` });

  const schemaOf = (model: Model) => modelSchema(model, document, chosen, refer);

  const nested = others
    .toSorted((a, b) => (a.name < b.name ? -1 : 1))
    .map((model) => [model.name, { ...schemaOf(model), 'x-rulecast': exactModel(model) }]);
  const { validation, transform, messages } = document;
  const schema = {
    $schema: uri,
    ...schemaOf(root),
    [definitions]: unlessEmpty(Object.fromEntries(nested)),
    'x-rulecast': {
      format: FORMAT,
      ...exactModel(root),
      validation,
      transform: unlessEmpty(transform),
      messages: sorted(Object.entries(messages)) ?? {},
    },
    'x-validators': additionsOf(source, document),
  };
  return copyOf(schema) as unknown as Schema;
}

function exactModel({ name, className, fields, sequence, recipe }: Model) {
  const order = fields.map(({ key }) => key);
  return {
    className: className === name ? undefined : className,
    order,
    sequence: JSON.stringify(sequence) === JSON.stringify(order) ? undefined : sequence,
    recipe: unlessEmpty(recipe),
  };
}

function modelSchema(model: Model, document: Document, groups: Groups, refer: Refer) {
  const { validation, transform } = document;
  const isStrict = Boolean(validation.forbidNonWhitelisted && !model.recipe.closed && !transform.excludePrefixes);
  const isKept = (sibling: Field) => !validation.whitelist || activeRules(sibling, document, groups).length > 0;
  const properties = isStrict ? ignoredKeys(model, document).map((key): [string, object] => [key, {}]) : [];
  const required: string[] = [];
  const branches: object[] = [];
  for (const field of model.fields) {
    const { key } = field;
    const profile = profileOf(model, field, document, groups);
    const keywords = fieldKeywords(profile, refer);
    properties.push([key, propertySchema(profile, keywords, isStrict)]);
    if (keywords.applies === 'always' && keywords.required) required.push(key);
    for (const branch of branchesOf(profile, refer, (test) =>
      conditionSchema(test, { field, model, document, isKept }),
    )) {
      const then = { required: branch.required ? [key] : undefined, properties: { [key]: demandSchema(branch) } };
      branches.push({ if: branch.if, then });
    }
  }
  return {
    title: model.name,
    description: model.description,
    deprecated: model.deprecated,
    type: 'object',
    required: unlessEmpty(required),
    properties: Object.fromEntries(properties),
    additionalProperties: isStrict ? false : undefined,
    // JSON Forms lays out no fields beside an `allOf`, so several branches go under a condition that always holds.
    ...(branches.length > 1 ? { if: {}, then: { allOf: branches } } : branches[0]),
  };
}

/** Keys that are gone before the whitelist looks: the tags that choose this model, and excluded properties. */
function ignoredKeys(model: Model, { models }: Document): string[] {
  const tags = models
    .flatMap(({ recipe }) => recipe.conversions ?? [])
    .flatMap(({ discriminator }) =>
      discriminator && !discriminator.keep && discriminator.variants.some((variant) => variant.model === model.name)
        ? [discriminator.property]
        : [],
    );
  return [...tags, ...(model.recipe.excluded ?? [])];
}

function propertySchema(profile: FieldProfile, keywords: FieldKeywords, isStrict: boolean) {
  const { key, wire, property, declared, hints, rules, deprecated } = profile.field;
  let standard: JsonSchema = demandSchema(keywords);
  if (keywords.applies !== 'always') standard = withNull(structureOf(keywords.value), true);
  if (keywords.applies === 'never' && profile.isWritable && isStrict) standard = { not: {} };
  return {
    title: hints?.title,
    description: hints?.description,
    ...standard,
    default: profile.default,
    examples: hints?.example === undefined ? undefined : [hints.example],
    deprecated,
    readOnly: hints?.readOnly || !profile.isWritable || undefined,
    'x-validators': rules,
    'x-rulecast': unlessEmpty({
      property: property === key ? undefined : property,
      wire: wire === key ? undefined : wire,
      declared: declared === 'object' ? undefined : declared,
      hints,
    }),
  };
}
