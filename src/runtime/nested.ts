import { isRecord } from '../schema/json.js';
import { refuse } from './issues.js';
import { placeUnder, type Place } from './place.js';
import type { CheckModel, Fields, Run } from './run.js';

/** Applies a test to each item of a collection, or to a lone value as it is. Like the server, it tests every item. */
export function each(value: unknown, test: (item: unknown) => unknown): boolean {
  if (!Array.isArray(value) && !(value instanceof Set || value instanceof Map)) return Boolean(test(value));
  let passes = true;
  for (const item of value.values()) if (!test(item)) passes = false;
  return passes;
}

/**
 * `@ValidateNested`: checks an object, or every object in arrays of any depth. Whoever catches an error from here puts
 * `run.place` back.
 */
export function nested(
  run: Run,
  key: string | number,
  value: unknown,
  check: CheckModel,
  message: string,
  report = refuse,
): void {
  if (typeof value === 'object' && value) {
    const outer = run.place;
    run.place = placeUnder(outer, key);
    if (Array.isArray(value)) nestedItems(run, value, check, message, report);
    else check(value as Fields, run);
    run.place = outer;
  } else if (value !== undefined) report(run, key, 'nestedValidation', message);
}

/** A list of objects is the usual case. It is much quicker with one place for all, and without the recursion. */
function nestedItems(run: Run, items: unknown[], check: CheckModel, message: string, report: typeof refuse): void {
  const list = run.place;
  let place: Place | undefined;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (isRecord(item)) {
      (run.place = place ??= placeUnder(list, index)).key = index;
      check(item, run);
    } else {
      run.place = list;
      nested(run, index, item, check, message, report);
    }
  }
}
