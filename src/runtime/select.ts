import type { Path, ValidateOptions } from './types.js';

/** Whether `path` is at or below one of `fields`, or, with `orAbove`, on the way to one. */
export function isWanted(path: Path, fields: ValidateOptions['fields'], orAbove: boolean): boolean {
  if (!fields) return true;
  // Compared as text, so that a wire name with a dot in it can be asked for as it is written.
  const dotted = (segments: string | readonly (string | number)[]) =>
    [segments]
      .flat()
      .map((segment) => `${segment}.`)
      .join('')
      .replace(/\[(.*?)]/g, '.$1');
  const here = dotted(path);
  return fields.map(dotted).some((field) => here.startsWith(field) || (orAbove && field.startsWith(here)));
}
