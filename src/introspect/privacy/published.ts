// Lists what a schema shows of a property. It reads the finished model, so that nothing can cross unlisted.
import { inspect } from 'node:util';
import { literalsOf } from '../../expression/literals.js';
import { has, type DeclaredType } from '../../schema/declared-type.js';
import type { Callback, Field, Lifted, Model, Rule } from '../../schema/document.js';
import { conversionOf, fieldOf, initialOf, memberOf } from '../../schema/recipe.js';
import { asTagged, dataDecoder, functionsIn, visitValue, type Value } from '../../schema/value.js';
import type { FieldReport, Published } from '../report.js';

export function publishedOf(model: Model, property: string): Published[] {
  const field = fieldOf(model, property);
  const [, initial] = initialOf(model, property) ?? [];
  const { transforms = [], discriminator } = conversionOf(model, { property }) ?? {};
  const { get, set, method } = memberOf(model, { property }) ?? {};
  const hasDefault = initial !== undefined && !('$undefined' in (asTagged(initial) ?? {}));
  return [
    ...(field?.rules ?? []).flatMap(ofRule),
    ...listed('default', hasDefault ? [initial] : []),
    ...listed('subtypes', discriminator?.variants.map(({ name }) => name) ?? []),
    ...literals(transforms.map(liftedOf), 'transform'),
    ...Object.entries({ getter: get, setter: set, method }).flatMap(([type, fn]) => literals([liftedOf(fn)], type)),
    ...(field ? describing(field) : []),
  ];
}

/** What the schema shows of a model beside its rules: its own comment, and the properties that have no rule. */
export function declarationReports(model: Model): FieldReport[] {
  const { name, description, deprecationReason, unruled = [] } = model;
  const report = (field: string, published: () => Published[]) => ({
    model: name,
    field,
    placements: [],
    // Only `explain` asks for this.
    get published() {
      return published();
    },
  });
  return [
    ...(description || deprecationReason ? [report('(class)', () => shown({ description, deprecationReason }))] : []),
    ...unruled.map((field) => report(field.wire, () => describing({ ...field, type: field.type ?? 'unknown' }))),
  ];
}

function describing({ type, hints, deprecationReason }: Field): Published[] {
  return [...(type ? [{ name: 'type', value: showType(type) }] : []), ...shown({ ...hints, deprecationReason })];
}

function shown(values: Record<string, unknown>): Published[] {
  return Object.entries(values).flatMap(([name, it]) =>
    it === undefined ? [] : { name, value: inspect(it, UNLIMITED) },
  );
}

/** Much as TypeScript would write it, with the members of an enum that no rule shows. */
function showType(type: DeclaredType): string {
  if (typeof type === 'string') return type;
  if ('literal' in type) return inspect(type.literal, UNLIMITED);
  if ('anyOf' in type) return type.anyOf.map(showType).join(' | ') || 'never';
  if ('items' in type) return has(type.items, 'anyOf') ? `(${showType(type.items)})[]` : `${showType(type.items)}[]`;
  if ('enum' in type)
    return type.enum + (type.members ? ` ${inspect(Object.fromEntries(type.members), UNLIMITED)}` : '');
  const members = type.properties.map((it) => `${it.name}${it.optional ? '?' : ''}: ${showType(it.type)}`);
  return `{ ${[...members, ...(type.values ? [`[key]: ${showType(type.values)}`] : [])].join('; ')} }`;
}

function ofRule({ type, args = [], message, context, test, validateIf }: Rule): Published[] {
  const functions = [test, liftedOf(message), liftedOf(validateIf), ...args.flatMap(functionsIn)];
  return [
    ...listed('arguments', args, type),
    ...listed('message', message && typeof message === 'string' ? [message] : [], type),
    ...listed('context', context === undefined ? [] : [context], type),
    ...literals(functions, type),
  ];
}

const liftedOf = (part: Callback | string | undefined) =>
  typeof part === 'object' && 'lifted' in part ? part.lifted : undefined;

function literals(functions: (Lifted | undefined)[], of: string): Published[] {
  return listed(
    'literals',
    functions.flatMap((lifted) => (lifted ? literalsOf(lifted) : [])),
    of,
  );
}

function listed(name: string, values: Value[], of?: string): Published[] {
  return values.length > 0 ? [{ name, value: values.map(showValue).join(', '), ...(of && { of }) }] : [];
}

const UNLIMITED = { depth: null, maxArrayLength: null, maxStringLength: null, breakLength: Infinity, compact: true };

/** A value as JavaScript would write it, whole and on one line. */
export function showValue(value: Value): string {
  if (typeof value === 'number') return String(value);
  return inspect(
    visitValue(value, { ...dataDecoder, function: () => ({ [inspect.custom]: () => 'a function' }) }),
    UNLIMITED,
  );
}
