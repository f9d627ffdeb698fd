import type { FieldError } from 'react-hook-form';
import type { Fields } from '../../runtime/run.js';
import type { Issue, Path } from '../../runtime/types.js';
import { mostUsefulFirst } from '../most-useful.js';

export const at = (holder: unknown, path: Path): unknown =>
  path.reduce((inner, key) => (inner as Fields | null | undefined)?.[key], holder);

/** Issues as React Hook Form's tree of errors. `fields` has the inputs, and `values` tells which are lists. */
export function errorsOf(issues: Issue[], wantsAll: boolean, fields?: unknown, values?: unknown): object {
  const errors: Fields = {};
  const byNode = new Map<Fields, FieldError>();
  // The deepest first, so that a list or an object knows whether its members have errors.
  for (const { path, type, message } of mostUsefulFirst(issues).sort((a, b) => b.path.length - a.path.length)) {
    const node = path.reduce(
      (holder, key, depth) =>
        (Object.hasOwn(holder, key)
          ? holder[key]
          : (holder[key] = typeof path[depth + 1] === 'number' ? [] : {})) as Fields,
      errors,
    );
    if (!byNode.has(node)) {
      const error = { type, message, ref: at(fields, [...path, 'ref']), ...(wantsAll && { types: {} }) } as FieldError;
      byNode.set(node, error);
      const isLeaf = path.length && !Object.keys(node).length;
      if (isLeaf) Object.assign(node, error);
      // A list is one input to a multi-select, and has a `root` to `useFieldArray`.
      if (!isLeaf || Array.isArray(at(values, path))) node['root'] = error;
    }
    if (wantsAll) byNode.get(node)!.types![type] = message;
  }
  // Some releases clear `root` before they decide whether to submit, so a second key holds the form back.
  if (errors['root']) errors[''] = errors['root'];
  return errors;
}
