import { fail, type CheckModel, type Fields, type Run } from './run.js';

/** Applies a test to each item of a collection, or to a lone value as it is. Like the server, it tests every item. */
export function each(value: unknown, test: (item: unknown) => unknown): boolean {
  if (!Array.isArray(value) && !(value instanceof Set || value instanceof Map)) return Boolean(test(value));
  let passes = true;
  for (const item of value.values()) if (!test(item)) passes = false;
  return passes;
}

/**
 * `@ValidateNested`: checks an object, or every object in collections of any depth. The server repeats the whole
 * descent for each such decorator on the property, which `times` mirrors.
 */
export function nested(
  run: Run,
  key: string | number,
  value: unknown,
  check: CheckModel,
  message: string | ((value: unknown) => string),
  context?: unknown,
  times = 1,
): void {
  if (value === undefined || (value === null && run.settings.skipNullProperties)) return;
  if (typeof value !== 'object' || value === null) {
    return fail(run, key, 'nestedValidation', typeof message === 'string' ? message : message(value), [], context);
  }
  run.path.push(key);
  for (let pass = 0; pass < times; pass++) {
    if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++)
        nested(run, index, value[index], check, message, context, times);
    } else if (value instanceof Set || value instanceof Map) {
      for (const [name, item] of (value instanceof Set ? [...value] : value).entries()) {
        nested(run, name as string | number, item, check, message, context, times);
      }
    } else check(value as Fields, run);
  }
  run.path.pop();
}
