import { isRecord, type Json } from './json.js';

/**
 * A JavaScript value written as JSON. JSON stands for itself, and an object with a key that starts with `$` is one of
 * the tags below.
 */
export type Value = Json;

export type Tagged =
  | { $undefined: true }
  /** `NaN`, `Infinity`, `-Infinity` or `-0`. */
  | { $number: string }
  /** An ISO timestamp. */
  | { $date: string }
  | { $regex: string; flags: string }
  | { $set: Value[] }
  | { $map: [Value, Value][] }
  /** An object whose key order matters or whose keys start with `$`. With `model`, an instance of that model. */
  | { $entries: [string, Value][]; model?: string }
  /** A lifted function. */
  | { $function: Json };

export const UNDEFINED: Value = { $undefined: true };

/** What each kind of value becomes: decoding, printing and checking are each one of these. */
export interface ValueVisitor<T> {
  primitive(value: undefined | null | boolean | number | string): T;
  date(iso: string): T;
  regex(source: string, flags: string): T;
  array(items: T[]): T;
  set(items: T[]): T;
  map(entries: [T, T][]): T;
  object(entries: [string, T][], model?: string): T;
  function(lifted: Json): T;
}

export function asTagged(value: Value | undefined): Tagged | undefined {
  return isRecord(value) && Object.keys(value).some((key) => key.startsWith('$')) ? (value as Tagged) : undefined;
}

export function visitValue<T>(value: Value, visitor: ValueVisitor<T>): T {
  return value === null || typeof value !== 'object' ? visitor.primitive(value) : visitObject(value, visitor);
}

function visitObject<T>(value: Extract<Value, object>, visitor: ValueVisitor<T>): T {
  const visit = (inner: Value) => visitValue(inner, visitor);
  if (Array.isArray(value)) return visitor.array(value.map(visit));

  const tagged = asTagged(value);
  if (!tagged) {
    // Sorted, so that a store that reorders keys changes nothing.
    const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
    return visitor.object(entries.map(([key, inner]) => [key, visit(inner)]));
  }
  if ('$undefined' in tagged) return visitor.primitive(undefined);
  if ('$number' in tagged) return visitor.primitive(Number(tagged.$number));
  if ('$date' in tagged) return visitor.date(tagged.$date);
  if ('$regex' in tagged) return visitor.regex(tagged.$regex, tagged.flags);
  if ('$set' in tagged) return visitor.set(tagged.$set.map(visit));
  if ('$map' in tagged) return visitor.map(tagged.$map.map(([key, inner]) => [visit(key), visit(inner)]));
  if ('$function' in tagged) return visitor.function(tagged.$function);
  return visitor.object(
    tagged.$entries.map(([key, inner]) => [key, visit(inner)]),
    tagged.model,
  );
}

/** Builds plain data. A reader that can also build functions and instances extends it. */
export const dataDecoder: ValueVisitor<unknown> = {
  primitive: (value) => value,
  date: (iso) => new Date(iso),
  regex: (source, flags) => new RegExp(source, flags),
  array: (items) => items,
  set: (items) => new Set(items),
  map: (entries) => new Map(entries),
  object: (entries) => Object.fromEntries(entries),
  function: () => undefined,
};

/** A fresh copy of the data that `value` stands for. */
export function decodeData(value: Value): unknown {
  return visitValue(value, dataDecoder);
}

const functionFinder: ValueVisitor<Json[]> = {
  primitive: () => [],
  date: () => [],
  regex: () => [],
  array: (items) => items.flat(),
  set: (items) => items.flat(),
  map: (entries) => entries.flat(2),
  object: (entries) => entries.flatMap(([, functions]) => functions),
  function: (lifted) => [lifted],
};

/** The lifted functions in a value, at any depth. */
export const functionsIn = (value: Value): Json[] => visitValue(value, functionFinder);
