import { FORMAT, type Dialect, type Document, type Field, type Model, type Schema } from '../schema/document.js';
import { DIALECTS } from '../schema/dialect.js';
import type { Json } from '../schema/json.js';
import { defaultOf, isWritable } from '../schema/recipe.js';
import { demandSchema, fieldKeywords, type FieldKeywords, type KeywordContext } from './field-keywords.js';
import { structureOf, withNull, type JsonSchema } from './merge.js';

export interface WriteOptions {
  /** Default: `'draft-07'`. */
  dialect?: Dialect | undefined;
  /** The groups that the standard keywords describe and that its validators default to. Default: the document's own. */
  groups?: readonly string[] | undefined;
}

/** Writes a document as JSON Schema: its exact layer under `x-` keywords, and the standard keywords that follow from it. */
export function writeSchema(source: Document, { dialect = 'draft-07', groups }: WriteOptions = {}): Schema {
  const chosen = groups ? [...new Set(groups)].sort() : source.validation.groups;
  const document = { ...source, validation: { ...source.validation, groups: chosen?.length ? chosen : undefined } };
  const [root, ...others] = document.models;
  const { uri, definitions } = DIALECTS[dialect];
  const refer = (model: string) => ({ $ref: model === root.name ? '#' : `#/${definitions}/${model}` });
  const context = { document, groups: chosen, refer };

  const nested = others
    .toSorted((a, b) => (a.name < b.name ? -1 : 1))
    .map((model) => [model.name, { ...modelSchema(model, context), 'x-rulecast': exactModel(model) }]);
  const { validation, transform, messages } = document;
  const schema = {
    $schema: uri,
    ...modelSchema(root, context),
    [definitions]: unlessEmpty(Object.fromEntries(nested)),
    'x-rulecast': {
      format: FORMAT,
      ...exactModel(root),
      validation,
      transform: unlessEmpty(transform),
      messages: Object.fromEntries(Object.entries(messages).sort(([a], [b]) => (a < b ? -1 : 1))),
    },
  };
  // Drops what is undefined, and shares nothing with the document.
  return JSON.parse(JSON.stringify(schema)) as Schema;
}

function unlessEmpty<T extends object>(value: T): T | undefined {
  return Object.values(value).some((member) => member !== undefined) ? value : undefined;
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

function modelSchema(model: Model, context: KeywordContext) {
  const { validation, transform } = context.document;
  const isStrict = Boolean(validation.forbidNonWhitelisted && !model.recipe.closed && !transform.excludePrefixes);
  const fields = model.fields.map((field) => ({ field, ...fieldKeywords(model, field, context) }));
  const branches = fields.flatMap(({ field: { key }, branches }) =>
    branches.map((branch) => ({
      if: branch.if,
      then: { required: branch.required ? [key] : undefined, properties: { [key]: demandSchema(branch) } },
    })),
  );
  return {
    title: model.name,
    type: 'object',
    required: unlessEmpty(
      fields.filter(({ applies, required }) => applies === 'always' && required).map(({ field }) => field.key),
    ),
    properties: Object.fromEntries([
      ...(isStrict ? ignoredKeys(model, context.document).map((key) => [key, {}]) : []),
      ...fields.map(({ field, ...keywords }) => [
        field.key,
        propertySchema(model, field, keywords, isStrict, context.document),
      ]),
    ]) as Json,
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

function propertySchema(model: Model, field: Field, keywords: FieldKeywords, isStrict: boolean, document: Document) {
  const { key, wire, property, declared, hints, rules } = field;
  const writable = isWritable(model, field, document);
  let standard: JsonSchema = demandSchema(keywords);
  if (keywords.applies !== 'always') standard = withNull(structureOf(keywords.value), true);
  if (keywords.applies === 'never' && writable && isStrict) standard = { not: {} };
  return {
    title: hints?.title,
    description: hints?.description,
    ...standard,
    default: defaultOf(model, field, document),
    examples: hints?.example === undefined ? undefined : [hints.example],
    readOnly: hints?.readOnly || !writable || undefined,
    'x-validators': rules,
    'x-rulecast': unlessEmpty({
      property: property === key ? undefined : property,
      wire: wire === key ? undefined : wire,
      declared,
      hints,
    }),
  };
}
