import { SHAPE } from '../rules/shape-mark.js';
import { isRecord } from '../schema/json.js';
import type { Instance } from './instance.js';
import { refuse } from './issues.js';
import { placeUnder } from './place.js';
import type { CheckModel, Run } from './run.js';

/** Applies a test to each item of a collection, or to a lone value as it is. Like the server, it tests every item. */
export function each(value: unknown, test: (item: unknown) => unknown): boolean {
  if (!Array.isArray(value) && !(value instanceof Set || value instanceof Map)) return Boolean(test(value));
  let passes = true;
  for (const item of value.values()) if (!test(item)) passes = false;
  return passes;
}

/**
 * `@ValidateNested`: checks an object, or every object in arrays of any depth. An instance brings its model's rules,
 * and `otherwise` takes any other object. Whoever catches an error from here puts `run.place` back.
 */
export function nested(
  run: Run,
  key: string | number,
  value: unknown,
  otherwise: CheckModel,
  message: string,
  report = refuse,
): void {
  if (typeof value !== 'object' || !value) {
    if (value !== undefined) report(run, key, 'nestedValidation', message);
    return;
  }
  const outer = run.place;
  const place = (run.place = placeUnder(outer, key));
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      const item: unknown = value[index];
      // A list of objects is the usual case, and is much quicker without the recursion.
      if (isRecord(item)) {
        run.place = placeUnder(place, index);
        checkOf(item, otherwise)(item, run);
        run.place = place;
      } else nested(run, index, item, otherwise, message, report);
    }
  } else checkOf(value as Instance, otherwise)(value as Instance, run);
  run.place = outer;
}

const checkOf = (object: Instance, otherwise: CheckModel) => object[SHAPE]?.check ?? otherwise;
