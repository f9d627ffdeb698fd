import type { FieldError } from 'react-hook-form';
import type { Fields } from '../../runtime/run.js';
import type { Issue } from '../../runtime/types.js';
import { mostUsefulFirst } from '../most-useful.js';
import { splitIssues } from './check.js';

export const member = (holder: unknown, key: string | number): unknown => (holder as Fields | null | undefined)?.[key];

/** Issues as React Hook Form's tree of errors. `field` has the inputs, and `value` tells which are lists. */
export function errorsOf(issues: Issue[], wantsAll: boolean, field?: unknown, value?: unknown, depth = 0): object {
  const { own, below } = splitIssues(issues, depth);
  const inner = [...below].map(([key, group]) => [
    key,
    errorsOf(group, wantsAll, member(field, key), member(value, key), depth + 1),
  ]);
  const errors = Object.assign(typeof inner[0]?.[0] === 'number' ? [] : {}, Object.fromEntries(inner) as Fields);
  const [first] = mostUsefulFirst(own);
  if (first) {
    const error = { type: first.type, message: first.message, ref: member(field, 'ref') } as FieldError;
    if (wantsAll) error.types = Object.fromEntries(own.map(({ type, message }) => [type, message]));
    // A list is one input to a multi-select, and has a `root` to `useFieldArray`.
    if (depth && !below.size) return Array.isArray(value) ? { ...error, root: error } : error;
    errors['root'] = error;
  }
  // Some releases clear `root` before they decide whether to submit, so a second key holds the form back.
  if (!depth && errors['root']) errors[''] = errors['root'];
  return errors;
}
