// For models whose instances differ from their input in nothing that a rule can see. Their rules read the input itself.
import { fail, MAX_DEPTH, type CheckModel, type Fields, type Run } from './run.js';

/** For each model that nests others, the model of each such property. */
type Nesting = Record<string, Record<string, string> | undefined>;

/**
 * Checks the input as it is, and then whether the server could have made an instance of it at all. That takes a walk
 * through the whole input, which is spared where the rules have passed every value in it.
 */
export function direct(check: CheckModel, nesting: Nesting = {}, model = 'root'): CheckModel {
  /** Throws where `plainToInstance` would: on too deep an input, and on a `constructor` key in an object with no class. */
  function screen(value: Fields, model: string | undefined, depth: number): void {
    if (depth > MAX_DEPTH) throw new RangeError();
    if (Array.isArray(value)) {
      for (const item of value) if (typeof item === 'object' && item) screen(item as Fields, model, depth + 1);
      return;
    }
    for (const key in value) {
      const member = value[key];
      if (!model && key === 'constructor' && member) throw new TypeError();
      if (typeof member === 'object' && member && !(key in {}))
        screen(member as Fields, model && nesting[model]?.[key], depth + 1);
    }
  }

  return (input, run) => {
    check(input, run);
    if (run.hasUnchecked || run.groups || run.issues.length > 0) screen(input, model, 0);
  };
}

/** Notes whether an object has keys besides those whose rules see all of their value: `count` of them, and `optional`. */
export function expectKeys(run: Run, object: Fields, count: number, ...optional: unknown[]): void {
  for (const value of optional) if (value !== undefined) count++;
  for (const _ in object) count--;
  if (count !== 0) run.hasUnchecked = true;
}

export function forbid(run: Run, key: string, property: string): void {
  fail(run, key, 'whitelistValidation', `property ${property} should not exist`);
}

/** `forbidNonWhitelisted`. The server never sees a key that is undefined or that names a method of every object. */
export function forbidOthers(input: Fields, run: Run, allowed: readonly unknown[]): void {
  for (const key of Object.keys(input)) {
    if (!allowed.includes(key) && !(key in Object.prototype) && input[key] !== undefined) forbid(run, key, key);
  }
}
