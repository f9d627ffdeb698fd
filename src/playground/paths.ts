import type { Path } from '../runtime/types.js';

export const isWithin = (path: Path, outer: Path): boolean =>
  outer.length <= path.length && outer.every((key, index) => String(key) === String(path[index]));

/** As in `lines[0].sku`. */
export const pathText = (path: Path): string =>
  path.map((key, index) => (typeof key === 'number' ? `[${key}]` : index > 0 ? `.${key}` : key)).join('') || 'the body';

export const valueAt = (body: unknown, path: Path): unknown =>
  path.reduce((holder, key) => (holder as Record<string, unknown> | null | undefined)?.[key], body);
