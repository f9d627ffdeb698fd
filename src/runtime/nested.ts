import { isRecord } from '../schema/json.js';
import { placeUnder, report, type CheckModel, type Run } from './run.js';

/** Applies a test to each item of a collection, or to a lone value as it is. Like the server, it tests every item. */
export function each(value: unknown, test: (item: unknown) => unknown): boolean {
  if (!Array.isArray(value) && !(value instanceof Set || value instanceof Map)) return Boolean(test(value));
  let passes = true;
  for (const item of value.values()) if (!test(item)) passes = false;
  return passes;
}

/** `@ValidateNested`: checks an object, or every object in arrays of any depth. */
export function nested(run: Run, key: string | number, value: unknown, check: CheckModel, message: string): void {
  const from = run.issues.length;
  if (isRecord(value)) check(value, run);
  else if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      const item: unknown = value[index];
      const from = run.issues.length;
      // A list of objects is the usual case, and is much quicker without the recursion.
      if (isRecord(item)) {
        check(item, run);
        if (run.issues.length > from) placeUnder(run, from, index);
      } else {
        // Arrays in arrays can be too deep.
        run.unseen = 1;
        nested(run, index, item, check, message);
      }
    }
  } else if (value !== undefined) report(run, [], 'nestedValidation', message);
  if (run.issues.length > from) placeUnder(run, from, key);
}
