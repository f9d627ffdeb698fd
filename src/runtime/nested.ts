import { fail, MAX_DEPTH, type CheckModel, type Fields, type Run } from './run.js';

/** Applies a test to each item of a collection, or to a lone value as it is. Like the server, it tests every item. */
export function each(value: unknown, test: (item: unknown) => unknown): boolean {
  if (!Array.isArray(value) && !(value instanceof Set || value instanceof Map)) return Boolean(test(value));
  let passes = true;
  for (const item of value.values()) if (!test(item)) passes = false;
  return passes;
}

/** `@ValidateNested`: checks an object, or every object in arrays of any depth. */
export function nested(
  run: Run,
  key: string | number,
  value: unknown,
  check: CheckModel,
  message: string,
  context?: unknown,
): void {
  if (typeof value === 'object' && value) {
    if (run.path.push(key) > MAX_DEPTH) throw new RangeError();
    if (!Array.isArray(value)) check(value as Fields, run);
    else for (let index = 0; index < value.length; index++) nested(run, index, value[index], check, message, context);
    run.path.pop();
  } else if (!isSkipped(value, run)) fail(run, key, 'nestedValidation', message, [], context);
}

export function isSkipped(value: unknown, run: Run): boolean | undefined {
  return value === undefined || (value === null && run.settings.skipNullProperties);
}
