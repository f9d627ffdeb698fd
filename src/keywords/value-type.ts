// The type of a field's value: what its rules say, and where they say less, what the class declares.
import { enumMembers } from '../rules/enum.js';
import { isKnownBuiltIn } from '../rules/stage.js';
import {
  ANY_OBJECT,
  enumsIn,
  has,
  literalsOf,
  mapType,
  optionsOf,
  unionOf,
  withoutNull,
  type DeclaredType,
  type EnumType,
  type Literal,
  type TypeTree,
} from '../schema/declared-type.js';
import type { Conversion, Field, Rule } from '../schema/document.js';
import { modelsOf } from '../schema/recipe.js';
import { decodeData } from '../schema/value.js';
import { acceptsNothing, typesIn, type JsonSchema } from './merge.js';
import { valueSchema } from './value-schema.js';

/** With `tag`, the variant that a discriminator chooses. */
export interface ModelType {
  model: string;
  tag?: [property: string, name: Literal];
}

export type ValueType = TypeTree<ModelType>;

export const union = unionOf<ModelType>;
export const options = optionsOf<ModelType>;

const NESTED: Rule = { type: 'nestedValidation' };

/** The type under these rules, null and absence aside. A `conversion` to a model gives that model, checked or not. */
export function valueType(field: Field, rules: Rule[], conversion: Conversion | undefined): ValueType {
  const all = modelsOf(conversion).length > 0 ? [...rules, NESTED] : rules;
  const ruled = (declared: Field['declared']) =>
    typeOfSchema(valueSchema({ declared }, all, conversion, (model) => ({ $ref: model })));
  const declared = declaredTypeOf(field);
  if (!declared) return ruled(field.declared);
  // `each` and `@Type` take one value and a list alike.
  const lists = optionsOf(withoutNull(declared)).map((option) => has(option, 'items'));
  if (!lists.includes(true) || (all === rules && !rules.some(({ each }) => each)))
    return refine(ruled(field.declared), declared);
  return refine(union([...(lists.includes(false) ? [ruled('object')] : []), ruled('array')]), declared);
}

/** The field's declared type, in which every enum has its members. */
export function declaredTypeOf({ type, rules }: Field): DeclaredType | undefined {
  const complete = (part: DeclaredType): DeclaredType => {
    if (!has(part, 'enum')) return part;
    const members = part.members ?? ruledMembers(rules);
    return members ? { enum: part.enum, members } : 'unknown';
  };
  return type && mapType(type, complete);
}

/** The members of the enum that these rules check for. */
export function ruledMembers(rules: Rule[]): EnumType['members'] {
  const [entity, listed = null] = rules.find((rule) => rule.type === 'isEnum' && isKnownBuiltIn(rule))?.args ?? [];
  if (!entity || Array.isArray(entity)) return undefined;
  const members = enumMembers(decodeData(entity), decodeData(listed));
  const isPlain = members.every(({ name, value }) => name && (typeof value === 'string' || Number.isFinite(value)));
  return isPlain ? members.map(({ name, value }) => [name!, value as string | number]) : undefined;
}

export function hasValues(type: EnumType, literals: Literal[]): boolean {
  const values = new Set(literalsOf(type));
  return values.size === new Set(literals).size && literals.every((literal) => values.has(literal));
}

/** Fills in what `ruled` leaves open. Where the two disagree, the rules hold. */
function refine(ruled: ValueType, declared: DeclaredType): ValueType {
  if (ruled === 'unknown') return declared;
  const literals = literalsOf<ModelType>(union(options(ruled).filter((option) => has(option, 'literal'))))!;
  const named = literals.length > 0 && enumsIn(declared).find((type) => hasValues(type, literals));
  if (named) return union([named, ...options(ruled).filter((option) => !has(option, 'literal'))]);
  return union(options(ruled).map((option) => refineOption(option, optionsOf(declared))));
}

function refineOption(ruled: ValueType, declared: DeclaredType[]): ValueType {
  const narrowed = (fitting: ValueType[]) => (fitting.length > 0 ? union(fitting) : ruled);
  if (typeof ruled === 'string') {
    if (declared.includes(ruled)) return ruled;
    return narrowed(declared.filter((option) => literalsOf(option)?.every((value) => typeof value === ruled)));
  }
  if (has(ruled, 'items'))
    return narrowed(declared.flatMap((it) => (has(it, 'items') ? { items: refine(ruled.items, it.items) } : [])));
  if (!has(ruled, 'properties')) return ruled;
  const objects = declared.filter((option) => has(option, 'properties'));
  const { values = 'unknown' } = ruled;
  if (values === 'unknown') return narrowed(objects);
  return { ...ruled, values: refine(values, objects[0]?.values ?? 'unknown') };
}

interface VariantSchema {
  title: string;
  properties: Record<string, { const: Literal }>;
}

function typeOfSchema(schema: JsonSchema): ValueType {
  const { $ref, oneOf, items = {}, additionalProperties: values, enum: choices } = schema;
  if (typeof $ref === 'string') return { model: $ref };
  if (oneOf) return union((oneOf as unknown as VariantSchema[]).map(variantType));
  if (choices) return union((choices as (Literal | null)[]).map((it) => (it === null ? 'null' : { literal: it })));
  if (acceptsNothing(schema)) return union([]);

  const types = typesIn(schema).map((type): ValueType => {
    if (type === 'array') return { items: typeOfSchema(items as JsonSchema) };
    if (type === 'object') return values ? { properties: [], values: typeOfSchema(values as JsonSchema) } : ANY_OBJECT;
    return type === 'integer' ? 'number' : type;
  });
  return types.length > 0 ? union(types) : 'unknown';
}

function variantType({ title, properties }: VariantSchema): ValueType {
  const [property, { const: name }] = Object.entries(properties)[0]!;
  return { model: title, tag: [property, name] };
}
