import { compile, type JSONSchema } from 'json-schema-to-typescript';
import { fieldKeywords } from '../keywords/field-keywords.js';
import { profileOf, type FieldProfile, type Groups } from '../keywords/field-profile.js';
import { memoize } from '../keywords/memoize.js';
import { acceptsNothing, typesIn, withNull, type JsonSchema } from '../keywords/merge.js';
import type { Document, Field, Model } from '../schema/document.js';
import { namedGroups } from '../schema/groups.js';
import { isWritable, modelsOf } from '../schema/recipe.js';
import { escapeUnsafe, indent, printData, printKey } from './literals.js';

/** Collects the types of all fields, so that json-schema-to-typescript runs once for a whole project. */
export class TypeCompiler {
  private readonly types = new Map<string, string>();

  /** Returns a function that gives the type's text, once `compile` has finished. */
  add(schema: JSONSchema): () => string {
    const key = JSON.stringify(schema);
    this.types.set(key, 'unknown');
    return () => this.types.get(key)!;
  }

  async compile(): Promise<void> {
    const keys = [...this.types.keys()];
    const properties = Object.fromEntries(keys.map((key, index) => [`type${index}`, JSON.parse(key) as JSONSchema]));
    const options = { bannerComment: '', format: false, additionalProperties: false, ignoreMinAndMaxItems: true };
    const code = await compile({ type: 'object', properties }, 'Types', options);
    // Unformatted, each property starts a line, and no string literal spans two.
    const [, ...parts] = code
      .trim()
      .slice(0, -1)
      .split(/(?:^|\n)type\d+\?: /);
    parts.forEach((part, index) => this.types.set(keys[index]!, tidy(part)));
  }
}

function tidy(type: string): string {
  const line = escapeUnsafe(type.trim().replaceAll('\n', ' '));
  // The library wraps a whole union in parentheses. An array of a union ends in a bracket instead.
  return line.startsWith('(') && line.endsWith(')') ? line.slice(1, -1) : line;
}

const knownChoices = new WeakMap<Document, Groups[]>();

/** Returns a function that prints the model's interface, once the compiler has finished. */
export function planInterface(
  model: Model,
  document: Document,
  names: Map<string, string>,
  compiler: TypeCompiler,
): () => string {
  const choices = knownChoices.get(document) ?? groupChoices(document);
  knownChoices.set(document, choices);
  const members = model.fields
    .filter((field) => isWritable(model, field, document))
    .map((field) => {
      // A call with groups does not check a field without any, which is no reason to make it optional everywhere.
      const isGrouped = field.rules.some(({ groups }) => groups);
      const profiles = (isGrouped ? choices : [choices[0]]).map((groups) => profileOf(model, field, document, groups));
      const typeNames = modelsOf(profiles[0]!.conversion).map((name): TypeName => [name, names.get(name)!]);
      const { schema, isRequired } = memberOnce({ profiles, typeNames });
      const type = compiler.add(schema);
      return () => `${printComment(field)}${printKey(field.wire)}${isRequired ? '' : '?'}: ${type()};`;
    });
  const name = names.get(model.name);
  // The same type as an empty interface, which linters refuse.
  if (members.length === 0) return () => `export type ${name} = Record<never, never>;`;
  return () => `export interface ${name} {\n${indent(members.map((print) => print()).join('\n'))}\n}`;
}

type TypeName = [model: string, type: string];

/** A field's type, from its profile under each choice of groups. */
const memberOnce = memoize(({ profiles, typeNames }: { profiles: FieldProfile[]; typeNames: TypeName[] }) => {
  const names = new Map(typeNames);
  const all = profiles.map((profile) => fieldKeywords(profile, (model) => ({ $ref: names.get(model)! })));
  const active = all.filter(({ applies }) => applies !== 'never');
  const schemas = (active.length > 0 ? active : all)
    .map(({ value, nullable, applies }) => toTypeSchema(withNull(value, nullable || applies === 'sometimes')))
    .flatMap((schema) => schema.anyOf ?? [schema]);
  const distinct = [...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values()];
  return {
    schema: distinct.length === 1 ? distinct[0]! : { anyOf: distinct },
    isRequired: all.every(({ applies, required }) => applies === 'always' && required),
  };
});

/** Unless the schema is for certain groups, a caller can pass any, so the type has to fit each. */
function groupChoices(document: Document): Groups[] {
  const { groups } = document.validation;
  return groups ? [groups] : [undefined, ...namedGroups(document).map((group) => [group])];
}

/** Keeps only what shapes a type, and names models outright, so that the library never invents a second name for one. */
function toTypeSchema(schema: JsonSchema): JSONSchema {
  const { $ref, anyOf, oneOf, items, additionalProperties, enum: choices } = schema;
  if (typeof $ref === 'string') return { tsType: $ref };
  if (Array.isArray(anyOf)) return { anyOf: (anyOf as JsonSchema[]).map(toTypeSchema) };
  if (Array.isArray(oneOf)) return { anyOf: (oneOf as unknown as Variant[]).map(variantType) };
  if (Array.isArray(choices)) return { enum: choices as JSONSchema['enum'] };
  if (acceptsNothing(schema)) return { tsType: 'never' };

  const types = typesIn(schema).map((type): JSONSchema => {
    if (type === 'array') return { type, items: toTypeSchema((items ?? {}) as JsonSchema) };
    if (type !== 'object') return { type };
    return additionalProperties
      ? { type, additionalProperties: toTypeSchema(additionalProperties as JsonSchema) }
      : { tsType: 'Record<string, unknown>' };
  });
  return types.length > 1 ? { anyOf: types } : (types[0] ?? { tsType: 'unknown' });
}

interface Variant {
  properties: Record<string, { const: string }>;
  allOf: [{ $ref: string }];
}

function variantType({ properties, allOf: [{ $ref }] }: Variant): JSONSchema {
  const [[tag, { const: name }]] = Object.entries(properties) as [[string, { const: string }]];
  return { tsType: `(${$ref} & { ${printKey(tag)}: ${printData(name)} })` };
}

function printComment({ hints }: Field): string {
  const text = hints?.description ?? hints?.title;
  if (!text) return '';
  // Nothing may end the comment, or read as a directive to a compiler or a bundler.
  const lines = text
    .replace(/\*\//g, '*\\/')
    .replace(/[@#](?=ts-|__|jsx|license|preserve|internal| ?source)/g, '$&\\')
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .map(escapeUnsafe);
  return lines.length === 1
    ? `/** ${lines[0]} */\n`
    : `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;
}
