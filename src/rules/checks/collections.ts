import { BUILT_IN_CLASSES } from '../classes.js';
import { SHAPE } from '../shape-mark.js';

export const isArray = (value: unknown): boolean => Array.isArray(value);
export const arrayNotEmpty = (value: unknown): boolean => Array.isArray(value) && value.length > 0;

export const arrayMinSize = (value: unknown, min?: unknown): boolean =>
  Array.isArray(value) && value.length >= (min as number);

export const arrayMaxSize = (value: unknown, max?: unknown): boolean =>
  Array.isArray(value) && value.length <= (max as number);

export const arrayContains = (value: unknown, items?: unknown): boolean =>
  Array.isArray(value) && (items as unknown[]).every((item) => value.indexOf(item) >= 0);

export const arrayNotContains = (value: unknown, items?: unknown): boolean =>
  Array.isArray(value) && (items as unknown[]).every((item) => value.indexOf(item) < 0);

export function arrayUnique(value: unknown, identify?: unknown): boolean {
  if (!Array.isArray(value)) return false;
  const keys: unknown[] = identify
    ? value.map((item) => (item === null || item === undefined ? item : (identify as (item: unknown) => unknown)(item)))
    : // An object listed twice in a form's state reaches the server as two objects.
      value.filter((item) => typeof item !== 'object' || item === null);
  // The server looks each key up with `indexOf`, which never finds NaN.
  return new Set(keys).size === keys.length && !keys.includes(NaN);
}

export const isObject = (value: unknown): boolean =>
  value !== null && (typeof value === 'object' || typeof value === 'function') && !Array.isArray(value);

export function isNotEmptyObject(value: unknown, options?: unknown): boolean {
  if (!isObject(value)) return false;
  if ((options as { nullable?: boolean } | undefined)?.nullable !== false)
    return Object.keys(value as object).length > 0;
  return Object.values(value as object).some((member) => member !== null && member !== undefined);
}

/** Takes the name of the class, since the class itself stays on the server. */
export function isInstance(value: unknown, className?: unknown): boolean {
  const builtIn = BUILT_IN_CLASSES.find(({ name }) => name === className);
  if (builtIn) return value instanceof builtIn;
  const shape = (value as { [SHAPE]?: { classes?: unknown[] } } | null | undefined)?.[SHAPE];
  return shape?.classes?.includes(className) ?? false;
}
