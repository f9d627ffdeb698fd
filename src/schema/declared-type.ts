// A TypeScript type as data: what is left of it once its values are JSON.
import { distinct } from './group-by.js';

export type Literal = string | number | boolean;

export interface EnumType {
  /** Its name in the source. */
  enum: string;
  /** In their declared order. Absent where they are those of the field's `isEnum` rule. */
  members?: [name: string, value: string | number][];
}

export interface ObjectType<Leaf = never> {
  properties: { name: string; type: TypeTree<Leaf>; optional?: true }[];
  /** The type under any other key. */
  values?: TypeTree<Leaf>;
}

/** `Leaf` is for the kinds that no schema holds, and that a reader adds. */
export type TypeTree<Leaf> =
  | 'unknown'
  | 'string'
  | 'number'
  | 'boolean'
  | 'null'
  | { literal: Literal }
  | EnumType
  | { items: TypeTree<Leaf> }
  | ObjectType<Leaf>
  | { anyOf: TypeTree<Leaf>[] }
  | Leaf;

export type DeclaredType = TypeTree<never>;

/** An object of which nothing more is known. */
export const ANY_OBJECT: ObjectType = { properties: [], values: 'unknown' };

/** Tells the kinds of type apart by the key that each has. */
export function has<Type, Key extends string>(type: Type, key: Key): type is Extract<Type, Record<Key, unknown>> {
  return typeof type === 'object' && type !== null && key in type;
}

/** The members of a union, or else the type itself. */
export function optionsOf<Leaf = never>(type: TypeTree<Leaf>): TypeTree<Leaf>[] {
  return has(type, 'anyOf') ? (type.anyOf as TypeTree<Leaf>[]).flatMap(optionsOf<Leaf>) : [type];
}

/** `NoInfer`, which TypeScript has only from 5.4. */
export type Uninferred<T> = [T][T extends unknown ? 0 : never];

/** One flat union without repeats, with `null` last. Of no types, it is `never`. */
export function unionOf<Leaf = never>(types: TypeTree<Uninferred<Leaf>>[]): TypeTree<Leaf> {
  const all = types.some((type) => has(type, 'anyOf')) ? types.flatMap(optionsOf<Leaf>) : types;
  if (all.includes('unknown')) return 'unknown';
  if (all.length === 1) return all[0]!;
  const options = distinct(all, (type) => JSON.stringify(type)).filter((type) => type !== 'null');
  if (all.includes('null')) options.push('null');
  return options.length === 1 ? options[0]! : { anyOf: options };
}

export const withoutNull = (type: DeclaredType): DeclaredType => unionOf(optionsOf(type).filter((it) => it !== 'null'));

/** The values of a literal, an enum or a union of those. Nothing for any other type. */
export function literalsOf<Leaf = never>(type: TypeTree<Leaf>): Literal[] | undefined {
  const lists = (optionsOf(type) as DeclaredType[]).map((option): Literal[] | undefined => {
    if (has(option, 'literal')) return [option.literal];
    return has(option, 'enum') ? option.members?.map(([, value]) => value) : undefined;
  });
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

/** Rebuilds a type from the inside out. */
export function mapType(type: DeclaredType, change: (part: DeclaredType) => DeclaredType): DeclaredType {
  const map = (part: DeclaredType) => mapType(part, change);
  if (has(type, 'anyOf')) return change(unionOf(type.anyOf.map(map)));
  if (has(type, 'items')) return change({ items: map(type.items) });
  if (!has(type, 'properties')) return change(type);
  const properties = type.properties.map((property) => ({ ...property, type: map(property.type) }));
  return change({ properties, ...(type.values && { values: map(type.values) }) });
}

export function enumsIn(type: DeclaredType): EnumType[] {
  if (has(type, 'anyOf')) return type.anyOf.flatMap(enumsIn);
  if (has(type, 'items')) return enumsIn(type.items);
  if (has(type, 'properties')) return [...type.properties.map((it) => it.type), type.values ?? 'null'].flatMap(enumsIn);
  return has(type, 'enum') ? [type] : [];
}
