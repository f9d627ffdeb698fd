// A mirror of class-transformer's `plainToInstance`, surprises included.
import type { TransformSettings } from '../schema/document.js';
import { defer, threw } from './notes.js';
import { MAX_DEPTH, type CheckModel, type Fields, type Run } from './run.js';
import { instance, own, preparedOf, withhold, type Shape, type ShapeConversion, type ShapeType } from './shape.js';
import type { Path } from './types.js';
import { UNDECIDED, undecided } from './undecided.js';

export interface InstanceSettings extends TransformSettings {
  /** Works on a copy, because the server's pipeline changes its input for some of these models. */
  copy?: true;
}

interface Build {
  run: Run;
  settings: InstanceSettings;
  /** Where the value being converted is. */
  path: Path;
}

/** Checks the instance that the server would make of the input. */
export function instantiating(shape: Shape, settings: InstanceSettings = {}): CheckModel {
  const type = () => shape;
  return (input, run) => {
    let made: Fields | undefined;
    let noted = 0;
    try {
      made = toObject({ run, settings, path: [] }, (settings.copy ? copy(input, 0) : input) as Fields, type, false);
      noted = run.issues.length;
      shape.check(made, run);
    } catch (error) {
      if (error !== UNDECIDED) throw error;
      // Checks that were cut short have left their paths unfinished.
      if (made) run.issues.length = noted;
      defer(run, [], 'transform');
    }
  };
}

function copy(value: unknown, depth: number): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (depth > MAX_DEPTH) throw new RangeError();
  if (value instanceof Date) return new Date(value);
  if (Array.isArray(value)) return value.map((item) => copy(item, depth + 1));
  const copied: Fields = { ...value };
  for (const key in copied) {
    if (copied[key] === undefined) delete copied[key];
    else if (typeof copied[key] === 'object') copied[key] = copy(copied[key], depth + 1);
  }
  return copied;
}

/** Converts the value of one property, or of one entry in a Map. */
function convert(build: Build, value: unknown, { type, collection, discriminator }: ShapeConversion): unknown {
  if (Array.isArray(value)) {
    if (collection === 'none') throw new TypeError();
    const items = toArray(build, value, type, discriminator);
    return collection === 'set' ? new Set(items) : items;
  }
  const isTagged = discriminator && typeof value === 'object' && value !== null && discriminator.property in value;
  return toValue(build, value, isTagged ? variantOf(value as Fields, discriminator, type) : type, collection === 'map');
}

function variantOf(value: Fields, by: NonNullable<ShapeConversion['discriminator']>, fallback: ShapeType | undefined) {
  // Throws on null, as the server does.
  const tag = value[by.property];
  if (!by.keep) delete value[by.property];
  return by.variants.find(([name]) => name === tag)?.[1] ?? fallback;
}

function toArray(build: Build, items: unknown[], type?: ShapeType, by?: ShapeConversion['discriminator']): unknown[] {
  const { path } = build;
  if (path.length > MAX_DEPTH) throw new RangeError();
  return items.map((item, index) => {
    path.push(index);
    const converted = toValue(build, item, by ? variantOf(item as Fields, by, type) : type, false);
    path.pop();
    return converted;
  });
}

function toValue(build: Build, value: unknown, type: ShapeType | undefined, asMap: boolean): unknown {
  if (value === undefined || value === null) return value;
  if (Array.isArray(value)) return toArray(build, value, type);
  if (!asMap) {
    if (type === 'string') return String(value);
    if (type === 'number') return Number(value);
    if (type === 'boolean') return Boolean(value);
    if (type === 'date' || value instanceof Date) return new Date(value as string);
    if (type === 'server') undecided();
  }
  return typeof value === 'object' ? toObject(build, value as Fields, type, asMap) : value;
}

function emptyOf(source: Fields, type: ShapeType | undefined, shape: Shape | undefined): object {
  // The server takes a `constructor` key for the class of an object that has none.
  if (shape?.throws || type === 'throws' || (!type && Object.hasOwn(source, 'constructor') && source['constructor']))
    throw new TypeError();
  if (type === 'opaque') undecided();
  if (shape) return instance(shape, shape.initial?.());
  return type === 'array' ? [] : type === 'set' ? new Set() : type === 'map' ? new Map() : {};
}

function keysToRead({ settings }: Build, source: Fields, type: ShapeType | undefined, shape: Shape | undefined) {
  const isClosed = shape ? shape.closed : settings.excludeAll || (type && settings.excludeExtraneousValues);
  const keys = isClosed ? [] : Object.keys(source);
  if (!shape?.exposed && !shape?.excluded && !settings.excludePrefixes) return keys;
  return [...new Set([...keys.filter((key) => source[key] !== undefined), ...(shape?.exposed ?? [])])].filter(
    (key) => !shape?.excluded?.includes(key) && !settings.excludePrefixes?.some((prefix) => key.startsWith(prefix)),
  );
}

function toObject(build: Build, source: Fields, type: ShapeType | undefined, asMap: boolean): Fields {
  if (build.path.length > MAX_DEPTH) throw new RangeError();
  const shape = typeof type === 'function' ? type() : undefined;
  const target = (asMap ? new Map() : emptyOf(source, type, shape)) as Fields;
  const special = shape && !asMap && preparedOf(shape).special;
  for (const key of asMap ? Object.keys(source) : keysToRead(build, source, type, shape)) {
    const sent = source[key];
    // A key whose value is undefined never reaches the server. A copy has none, unless a transform has just unset it.
    if (sent === undefined && !build.settings.copy && (asMap || !shape?.exposed?.includes(key))) continue;
    if (special && sent !== undefined && typeof sent !== 'object' && !special.has(key)) {
      target[key] = sent;
      continue;
    }
    // In a Map, the server applies the decorators of the values' class to the Map's own keys.
    const property = own(shape?.renames, key) ?? key;
    if (key === '__proto__' || key === 'constructor' || isFixed(target, property, asMap ? undefined : shape)) continue;
    let conversion = own(shape?.conversions, property);
    if (asMap) {
      const collection = conversion?.collection === 'map' ? undefined : conversion?.collection;
      conversion = { type, collection, transforms: conversion?.transforms };
    }
    const usesDefault = sent === undefined && build.settings.exposeDefaultValues;
    if (usesDefault && Object.hasOwn(target, property)) continue;
    const value = usesDefault ? target[property] : valueFor(build, source, key, property, conversion ?? {});
    if (value === undefined && build.settings.skipUnsetFields) continue;

    if (value === UNDECIDED) {
      // Neither a Map nor a setter can hold a value back, so the object as a whole is the server's to decide.
      if (asMap || own(shape?.members, property)) undecided();
      withhold(target, property);
    } else if (asMap || type === 'map') (target as unknown as Map<string, unknown>).set(property, value);
    else target[property] = value;
  }
  return target;
}

/** The server leaves methods alone, and getters without a setter on the class itself. */
function isFixed(target: Fields, property: string, shape: Shape | undefined): boolean {
  if (!shape) return property in (Object.getPrototypeOf(target) as object);
  const member = own(shape.members, property);
  if (!member) return property in Object.prototype;
  if (member.method || !(member.set || member.inherited)) return true;
  try {
    return typeof target[property] === 'function';
  } catch (error) {
    if (error === UNDECIDED) return false;
    throw error;
  }
}

/** The server's own options, which a transform cannot have here. */
const SERVER_OPTIONS = /* @__PURE__ */ new Proxy({}, { get: undecided, has: undecided, ownKeys: undecided });

/** The value that a property gets, or `UNDECIDED`. */
function valueFor(build: Build, source: Fields, key: string, property: string, conversion: ShapeConversion): unknown {
  const { run, path } = build;
  const depth = path.push(key) - 1;
  let isConverted = false;
  try {
    let value = convert(build, source[key], conversion);
    isConverted = true;
    for (const transform of conversion.transforms ?? []) {
      value = transform({ value, key: property, obj: source, type: 0, options: SERVER_OPTIONS });
    }
    path.pop();
    return value;
  } catch (error) {
    path.length = depth;
    const backwards = [...path, key].reverse();
    if (error === UNDECIDED) defer(run, backwards, 'transform');
    else if (isConverted) threw(run, backwards);
    // Going on after too deep a descent could take for ever on an input with cycles.
    else throw error;
    return UNDECIDED;
  }
}
