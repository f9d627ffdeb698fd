import { typesIn, type JsonSchema } from '../../keywords/merge.js';
import { valueSchema } from '../../keywords/value-schema.js';
import { isKnownBuiltIn } from '../../rules/stage.js';
import type { Keywords } from '../../rules/table/entry.js';
import type { Choice, ValueDescription, Variant } from '../../runtime/description.js';
import type { Conversion, Field, Rule } from '../../schema/document.js';
import { reachableVariants } from '../../schema/recipe.js';
import { decodeData } from '../../schema/value.js';
import { attributesOf } from './attributes.js';
import { choiceOf, choicesOf } from './choices.js';
import { guessesDate } from './transforms.js';

export interface ValueSource {
  field: Field;
  conversion: Conversion | undefined;
  /** The field's rules in the chosen groups. */
  rules: Rule[];
  /** Whether the rules always run, and on the value as it was sent. Only then can they become attributes. */
  isExact: boolean;
}

const KINDS_OF_TEXT = new Map<string, 'email' | 'url' | 'tel' | 'date' | 'datetime'>([
  ['isEmail', 'email'],
  ['isUrl', 'url'],
  ['isPhoneNumber', 'tel'],
  ['isMobilePhone', 'tel'],
  ['isDateString', 'date'],
  ['isIso8601', 'date'],
  ['isRFC3339', 'datetime'],
  ['isDate', 'datetime'],
  ['minDate', 'datetime'],
  ['maxDate', 'datetime'],
]);

/** Describes a field's value from its rules, since the standard keywords of a transformed field say next to nothing. */
export function describeValue(source: ValueSource): ValueDescription {
  const { field, conversion, rules } = source;
  const schemaOf = (chosen: Rule[]) => valueSchema(field, chosen, conversion, (model) => ({ $ref: model }));
  const certain = schemaOf(rules.filter((rule) => !rule.validateIf));
  // A rule that runs only sometimes can tell the type, but it limits nothing.
  const isUntyped =
    rules.some((rule) => rule.validateIf) && !('type' in certain || '$ref' in certain || 'oneOf' in certain);
  return describe(isUntyped ? { type: typesIn(schemaOf(rules)) } : certain, source);
}

function describe(schema: JsonSchema, source: ValueSource): ValueDescription {
  const { field, conversion, rules, isExact } = source;
  const { $ref, oneOf, items, additionalProperties, minItems, maxItems, maxLength } = schema;
  const item = (inner: unknown) =>
    describe(inner as JsonSchema, { ...source, rules: rules.filter(({ each }) => each) });
  const limit = (value: unknown) => value as number | undefined;

  if (typeof $ref === 'string') return { kind: 'object', model: $ref };
  if (oneOf) return { kind: 'union', discriminator: conversion!.discriminator!.property, variants: variantsOf(source) };
  if (additionalProperties) return { kind: 'map', items: item(additionalProperties) };
  if (typesIn(schema).includes('array'))
    return { kind: 'array', items: item(items ?? {}), minItems: limit(minItems), maxItems: limit(maxItems) };

  const kind = kindOf(schema, source);
  if (kind === 'choice')
    return {
      kind,
      choices: choicesOf(
        (schema['enum'] as Choice['value'][]).filter((value) => value !== null),
        rules,
        field.hints,
      ),
    };
  const binding = isExact ? rules.filter((rule) => !rule.validateIf) : [];
  return {
    kind,
    ...(['text', 'email', 'url', 'tel'].includes(kind) && maxLength !== undefined && { maxLength: limit(maxLength) }),
    ...(kind === 'text' && rules.some(wantsPoint) && { numeric: true as const }),
    attributes: attributesOf(kind, binding, isExact ? (schema as Keywords) : {}, field.hints?.widget),
  };
}

/** A rule with a locale of its own wants that locale's separator, which is then left to the user. */
function wantsPoint(rule: Rule): boolean {
  if (!['isDecimal', 'isNumberString'].includes(rule.type) || !isKnownBuiltIn(rule)) return false;
  const options = decodeData(rule.args?.[0] ?? null) as { locale?: unknown; no_symbols?: unknown } | null | undefined;
  return !options?.no_symbols && (options?.locale ?? 'en-US') === 'en-US';
}

function kindOf(schema: JsonSchema, { field, conversion, rules }: ValueSource) {
  const types = typesIn(schema);
  if (types.length === 1 && types[0] === 'boolean') return 'boolean';
  if (Array.isArray(schema['enum']) && schema['enum'].some((value) => value !== '')) return 'choice';
  if (types.includes('number') && !(types.includes('string') && field.declared === 'string')) return 'number';
  if (types.includes('integer')) return 'integer';
  if (types.includes('object')) return 'json';
  const isGuessed = guessesDate(conversion?.transforms);
  if (!types.includes('string')) return isGuessed ? 'datetime' : 'any';

  const widget = field.hints?.widget;
  if (widget === 'date') return 'date';
  if (widget === 'datetime-local' || conversion?.type === 'date') return 'datetime';
  const telling = rules.find((rule) => KINDS_OF_TEXT.has(rule.type) && isKnownBuiltIn(rule));
  return telling ? KINDS_OF_TEXT.get(telling.type)! : isGuessed ? 'datetime' : 'text';
}

function variantsOf({ conversion, field }: ValueSource): Variant[] {
  return reachableVariants(conversion!.discriminator!).map(({ name, model }) => ({
    ...choiceOf(name, undefined, field.hints),
    model,
  }));
}
