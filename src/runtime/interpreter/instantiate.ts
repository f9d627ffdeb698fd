// Makes instances from a `Shape`, through the same steps that codegen prints.
import { isIgnored, wireNames } from '../../rules/keys.js';
import {
  copyUnknown,
  toArray,
  toMap,
  toObject,
  toOpaque,
  toSet,
  toThrowing,
  toUntyped,
} from '../convert/containers.js';
import { convert, hasKeys, toDate, type Target } from '../convert/convert.js';
import { convertDeclared, mapOf, type Declared } from '../convert/declared.js';
import { keysOf } from '../convert/source.js';
import { surroundings, transform, unlessUndecided } from '../convert/transform.js';
import {
  assign,
  instanceWith,
  isAssignable,
  keepDefault,
  known,
  withMembers,
  withRules,
  type InstanceClass,
} from '../instance.js';
import { own } from '../own.js';
import type { Fields, Run } from '../run.js';
import { undecided } from '../undecided.js';
import type { Shape, ShapeConversion, ShapeType } from './shape.js';

const TARGETS: Record<Extract<ShapeType, string>, Target> = {
  string: String,
  number: Number,
  boolean: Boolean,
  date: toDate,
  object: toObject,
  array: toArray,
  set: toSet,
  map: toMap,
  opaque: toOpaque,
  throws: toThrowing,
  server: undecided,
};

/** Reads one key of the source into the instance. */
type ReadKey = (run: Run, source: Fields, made: Fields) => void;

const prepared = /* @__PURE__ */ new WeakMap<Shape, { Class: InstanceClass; make: Target }>();

function prepare(shape: Shape) {
  if (!prepared.has(shape)) {
    const { check, classes, exposed, renames = {}, members = {} } = shape;
    const wires = wireNames(exposed, Object.entries(renames));
    const Class = withMembers(withRules(class {}, { check, classes, wires }), members);
    prepared.set(shape, { Class, make: makerOf(shape, Class) });
  }
  return prepared.get(shape)!;
}

/** The function that makes a model's instances. */
export const makeOf = (shape: Shape): Target => prepare(shape).make;

/** An instance of a model with just these own properties. */
export const instance = (shape: Shape, properties: Fields | undefined): Fields =>
  instanceWith(prepare(shape).Class, properties);

function makerOf(shape: Shape, Class: InstanceClass): Target {
  const { renames, conversions, members, exposed, excluded = [] } = shape;
  let readers: Map<string, ReadKey | undefined> | undefined;
  return (source, run) => {
    if (!hasKeys(source)) return source;
    if (shape.throws) throw new TypeError();
    // On first use, since the shapes of nested models may not exist before.
    readers ??= new Map(
      [...Object.keys({ ...renames, ...conversions, ...members }), ...excluded].map((key) => [
        key,
        readerOf(shape, key),
      ]),
    );
    const made = instanceWith(Class, shape.initial?.());
    for (const key of keysOf(run, shape.closed ? {} : source, exposed)) {
      if (readers.has(key)) readers.get(key)?.(run, source, made);
      else if (source[key] !== undefined || !run.settings.exposeDefaultValues) copyUnknown(run, made, key, source[key]);
      else if (!(key in {})) keepDefault(run, made, key);
    }
    return made;
  };
}

function readerOf(shape: Shape, key: string): ReadKey | undefined {
  const property = own(shape.renames, key) ?? key;
  const member = own(shape.members, property);
  if (shape.excluded?.includes(key) || isIgnored(key, property, member)) return undefined;
  const { transforms = [], ...conversion } = own(shape.conversions, property) ?? {};
  const declared = declaredBy(conversion);
  const isDeclared = conversion.collection || conversion.discriminator;

  return (run, source, made) => {
    if (member && !isAssignable(made, property)) return;
    const sent = source[key];
    if (sent === undefined && run.settings.exposeDefaultValues) return keepDefault(run, made, property);
    let value = unlessUndecided(run, key, () =>
      isDeclared ? convertDeclared(run, key, sent, declared) : convert(run, key, sent, declared.to),
    );
    for (const step of transforms) value = transform(run, key, value, step, surroundings(property, source));
    assign(run, made, property, member ? known(value) : value);
  };
}

function declaredBy({ type, collection, discriminator }: ShapeConversion): Declared {
  const variants = discriminator?.variants ?? [];
  const shapes = [...(typeof type === 'function' ? [type()] : []), ...variants.map(([, shape]) => shape())];
  return {
    to: typeof type === 'function' ? makeOf(type()) : type ? TARGETS[type] : toUntyped,
    ...(collection === 'map' ? { asMap: mapOf(shapes.map((shape) => [makeOf(shape), shape])) } : { collection }),
    discriminator: discriminator && {
      ...discriminator,
      variants: variants.map(([name, shape]) => [name, makeOf(shape())]),
    },
  };
}
