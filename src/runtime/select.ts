import type { Path, ValidateOptions } from './types.js';

type Field = NonNullable<ValidateOptions['fields']>[number];

/** Paths are compared as text, so that a wire name with a dot in it can be asked for as it is written. */
const dotted = (path: Field) =>
  [path, '']
    .flat()
    .join('.')
    .replace(/[.[\]]+/g, '.');

export const isWithin = (path: Field, outer: Field) => dotted(path).startsWith(dotted(outer));

/** Whether `path` is at or below one of `fields`, or, with `orAbove`, on the way to one. */
export function isWanted(path: Path, fields: ValidateOptions['fields'], orAbove: boolean): boolean {
  return !fields || fields.some((field) => isWithin(path, field) || (orAbove && isWithin(field, path)));
}
