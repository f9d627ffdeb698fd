// What format 1 has gained. It stands in the root's `x-validators`, which the first readers of that format skip, and
// which tools that refuse unknown keywords already know.
import type { Document, Documentation, Field, FieldFacts, Model, Recipe, Rule } from '../schema/document.js';
import { anyObject, listOf, oneOf, recordOf, text, texts, type Expect } from '../schema/expect.js';
import { translationsGrammar } from './translations-grammar.js';
import { typeGrammar } from './type-grammar.js';

/** How each of a field's facts is checked. A fact that is listed here is written and read back. */
const FACTS: Record<keyof FieldFacts, Expect> = {
  type: typeGrammar,
  deprecated: oneOf(true),
  deprecationReason: text,
  partial: oneOf(true),
  fileRules: texts,
  rewordedFileRules: texts,
  severalFiles: oneOf(true),
  translations: translationsGrammar,
};

const FACT_NAMES = Object.keys(FACTS) as (keyof FieldFacts)[];

export interface Additions {
  packages?: Document['packages'];
  models?: Record<string, ModelAdditions>;
}

export interface ModelAdditions extends Documentation {
  /** The rules of each field that calls a library, which its own `x-validators` has as deferred. */
  rules?: Record<string, Rule[]>;
  /** Likewise, the parts of the recipe. */
  recipe?: Pick<Recipe, 'conversions' | 'members'>;
  /** The fields that have `each` rules and are declared as one object. */
  objects?: string[];
  /** By the field's key. */
  fields?: Record<string, FieldFacts>;
  unruled?: UnruledField[];
}

interface UnruledField extends FieldFacts {
  property: string;
  /** Where it is not `property`. */
  wire?: string;
  description?: string;
}

/** What `whole` has beyond `plain`, which is the same document without its libraries. */
export function additionsOf(whole: Document, plain: Document): Additions | undefined {
  const models = whole.models.map((model, index) => [model.name, modelAdditions(model, plain.models[index]!)] as const);
  return unlessEmpty({ packages: sorted(Object.entries(whole.packages ?? {})), models: sorted(models) });
}

function modelAdditions(model: Model, plain: Model): ModelAdditions | undefined {
  const { fields, recipe, unruled } = model;
  const changed = fields.filter(({ rules }, index) => rules !== plain.fields[index]!.rules);
  const objects = fields.filter(({ declared }) => declared === 'object').map(({ key }) => key);
  return unlessEmpty({
    ...documentationOf(model),
    rules: sorted(changed.map(({ key, rules }) => [key, rules])),
    recipe: unlessEmpty({
      conversions: recipe.conversions === plain.recipe.conversions ? undefined : recipe.conversions,
      members: recipe.members === plain.recipe.members ? undefined : recipe.members,
    }),
    objects: objects.length > 0 ? objects : undefined,
    fields: sorted(fields.map((field) => [field.key, unlessEmpty(factsOf(field))])),
    unruled: unruled?.map(writeUnruled),
  });
}

export function documentationOf({ description, deprecated, deprecationReason }: Documentation): Documentation {
  return { ...(description && { description }), ...(deprecated && { deprecated, deprecationReason }) };
}

function writeUnruled(field: Field): UnruledField {
  const { property, wire, hints } = field;
  return { property, wire: wire === property ? undefined : wire, description: hints?.description, ...factsOf(field) };
}

export function readUnruled(entry: UnruledField): Field {
  const { property, wire = property, description } = entry;
  return { key: wire, wire, property, rules: [], ...(description && { hints: { description } }), ...factsOf(entry) };
}

/** The facts that this release knows, out of a field or out of what a schema adds to one. */
export function factsOf(holder: Field | FieldFacts = {}): FieldFacts {
  return Object.fromEntries(
    FACT_NAMES.filter((name) => holder[name] !== undefined).map((name) => [name, holder[name]]),
  );
}

/** An object whose other keys are skipped. */
const having =
  (members: Record<string, Expect>, required?: string): Expect =>
  (json, at) => {
    anyObject(json, at);
    for (const [name, expect] of Object.entries(members)) {
      const member = (json as Record<string, unknown>)[name];
      if (member !== undefined || name === required) expect(member, `${at}.${name}`);
    }
  };

const modelOutline = /* @__PURE__ */ having({
  description: text,
  deprecated: FACTS.deprecated,
  deprecationReason: text,
  rules: anyObject,
  objects: texts,
  fields: recordOf(having(FACTS)),
  unruled: listOf(having({ property: text, wire: text, description: text, ...FACTS }, 'property')),
});

/** Checks the outline. A key that a later release adds here is skipped. */
export function readAdditions(json: unknown = {}): Additions {
  anyObject(json, 'x-validators');
  const { packages = {}, models = {} } = json as Additions;
  recordOf(text)(packages, 'x-validators.packages');
  recordOf(modelOutline)(models, 'x-validators.models');
  return json as Additions;
}

export function unlessEmpty<T extends object>(value: T): T | undefined {
  return Object.values(value).some((member) => member !== undefined) ? value : undefined;
}

export function sorted<T>(entries: (readonly [string, T | undefined])[]): Record<string, T> | undefined {
  const present = entries.filter((entry): entry is [string, T] => entry[1] !== undefined);
  return unlessEmpty(Object.fromEntries(present.sort(([a], [b]) => (a < b ? -1 : 1))));
}
