// Questions that a model's recipe answers.
import type { Callback, Conversion, Discriminator, Document, Field, Member, Model, Rule } from './document.js';
import { asTagged, decodeData, UNDEFINED, type Value } from './value.js';

export function conversionOf({ recipe }: Model, { property }: Field): Conversion | undefined {
  return recipe.conversions?.find((conversion) => conversion.property === property);
}

/** The models that a conversion can make an instance of. */
export function modelsOf({ type, discriminator }: Partial<Conversion> = {}): string[] {
  const variants = discriminator?.variants.map(({ model }) => model) ?? [];
  return typeof type === 'object' ? [type.model, ...variants] : variants;
}

export function memberOf({ recipe }: Model, { property }: Field): Member | undefined {
  return recipe.members?.find(({ name }) => name === property);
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
    (renames?.find(([from]) => from === wire)?.[1] ?? wire) === property &&
    (!closed || Boolean(exposed?.includes(wire))) &&
    !excluded?.includes(wire) &&
    !transform.excludePrefixes?.some((prefix) => wire.startsWith(prefix)) &&
    !['__proto__', 'constructor'].includes(wire) &&
    (!member || Boolean(member.set))
  );
}

/** Whether the field is converted and assigned even when the input lacks it. */
export function isAlwaysRead({ recipe }: Model, { wire }: Field, { transform }: Document): boolean {
  return Boolean(recipe.exposed?.includes(wire)) && !transform.exposeDefaultValues;
}

/** The field's value when the input lacks it, before any transform. Nothing, where only the server knows. */
export function valueWhenAbsent(model: Model, field: Field, document: Document): Value | undefined {
  if (memberOf(model, field)) return undefined;
  if (isAlwaysRead(model, field, document) && !document.transform.skipUnsetFields) return UNDEFINED;
  const initial = model.recipe.initial?.find(([property]) => property === field.property);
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
