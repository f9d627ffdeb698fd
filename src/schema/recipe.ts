// Questions that a model's recipe answers.
import type { Callback, Conversion, Discriminator, Document, Field, Member, Model, Recipe, Rule } from './document.js';
import { searchBy } from './search-by.js';
import { asTagged, decodeData, UNDEFINED, type Value } from './value.js';

type Initial = NonNullable<Recipe['initial']>[number];

const fieldsFor = /* @__PURE__ */ searchBy((field: Field) => field.property);
const conversionsFor = /* @__PURE__ */ searchBy((conversion: Conversion) => conversion.property);
const membersNamed = /* @__PURE__ */ searchBy((member: Member) => member.name);
const initialsFor = /* @__PURE__ */ searchBy(([property]: Initial) => property);
const renamesFrom = /* @__PURE__ */ searchBy(([wire]: [string, string]) => wire);
export const renamesTo = /* @__PURE__ */ searchBy(([, property]: [string, string]) => property);
const copiesOf = /* @__PURE__ */ searchBy((key: string) => key);

/** Whether one of a recipe's lists of keys, such as `exposed`, has this one. */
export const lists = (keys: string[] | undefined, key: string): boolean => copiesOf(keys, key).length > 0;

export function fieldOf({ fields }: Model, property: string): Field | undefined {
  return fieldsFor(fields, property)[0];
}

/** The entry for a property that a new instance has. It holds no value where only the server knows that. */
export function initialOf({ recipe }: Model, property: string): Initial | undefined {
  return initialsFor(recipe.initial, property)[0];
}

export function conversionOf({ recipe }: Model, { property }: Pick<Field, 'property'>): Conversion | undefined {
  return conversionsFor(recipe.conversions, property)[0];
}

/** The models that a conversion can make an instance of. */
export function modelsOf({ type, discriminator }: Partial<Conversion> = {}): string[] {
  const variants = discriminator?.variants.map(({ model }) => model) ?? [];
  return typeof type === 'object' ? [type.model, ...variants] : variants;
}

export function memberOf({ recipe }: Model, { property }: Pick<Field, 'property'>): Member | undefined {
  return membersNamed(recipe.members, property)[0];
}

/** What stands between the input and the field's rules. An accessor counts as a transform that only the server has. */
export function transformsOf(model: Model, field: Field): Callback[] | undefined {
  return memberOf(model, field) ? [{ server: true }] : conversionOf(model, field)?.transforms;
}

/** The variants that JSON can choose: those with a literal name, and of two with one name the first. */
export function reachableVariants({ variants }: Discriminator): { name: string | number | boolean; model: string }[] {
  return variants.flatMap(({ name, model }, index) =>
    typeof name === 'object' || variants.findIndex((other) => other.name === name) < index ? [] : { name, model },
  );
}

/** Whether what is sent under the field's wire name reaches the field. */
export function isWritable(model: Model, field: Field, { transform }: Document): boolean {
  const { closed, exposed, excluded, renames } = model.recipe;
  const { wire, property } = field;
  const member = memberOf(model, field);
  return (
    (renamesFrom(renames, wire)[0]?.[1] ?? wire) === property &&
    (!closed || lists(exposed, wire)) &&
    !lists(excluded, wire) &&
    !transform.excludePrefixes?.some((prefix) => wire.startsWith(prefix)) &&
    !['__proto__', 'constructor'].includes(wire) &&
    (!member || Boolean(member.set))
  );
}

/** Whether the field is converted and assigned even when the input lacks it. */
export function isAlwaysRead({ recipe }: Model, { wire }: Field, { transform }: Document): boolean {
  return lists(recipe.exposed, wire) && !transform.exposeDefaultValues;
}

/** The field's value when the input lacks it, before any transform. Nothing, where only the server knows. */
export function valueWhenAbsent(model: Model, field: Field, document: Document): Value | undefined {
  if (memberOf(model, field)) return undefined;
  if (isAlwaysRead(model, field, document) && !document.transform.skipUnsetFields) return UNDEFINED;
  const initial = initialOf(model, field.property);
  return initial ? initial[1] : UNDEFINED;
}

/** The field's default as JSON, if it has one that JSON can say. */
export function defaultOf(model: Model, field: Field, document: Document): Value | undefined {
  const value = valueWhenAbsent(model, field, document);
  if (typeof value === 'object' && value !== null && '$date' in value) return value['$date'];
  const isJson = (inner: Value): boolean =>
    typeof inner !== 'object' ||
    inner === null ||
    Object.entries(inner).every(
      ([key, item]) => (key === '$entries' ? !('model' in inner) : !key.startsWith('$')) && isJson(item),
    );
  return value !== undefined && isJson(value) ? (decodeData(value) as Value) : undefined;
}

/** Whether anything here can see more of an instance than the value of a field. */
export function looksAtInstances({ fields, recipe }: Model): boolean {
  return (
    fields.some(({ rules }) => rules.some((rule) => holdsCode(rule) || rule.type === 'isNotEmptyObject')) ||
    Boolean(
      recipe.members?.some(({ get, set }) => get || set) || recipe.conversions?.some(({ transforms }) => transforms),
    )
  );
}

/** Whether a rule has a function of the project's in it, lifted or not. */
export function holdsCode({ custom, server, test, validateIf, message, args }: Rule): boolean {
  const takesFunction = args?.some((arg) => '$function' in (asTagged(arg) ?? {}));
  return Boolean(custom || server || test || validateIf || takesFunction) || typeof message === 'object';
}
