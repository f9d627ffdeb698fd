// For models whose instances differ from their input in nothing that a rule can see. Their rules read the input itself.
import { fail, MAX_DEPTH, type CheckModel, type Fields, type Run } from './run.js';

/** For each model that nests others, the model of each such property. */
export type Nesting = Record<string, Record<string, string> | undefined>;

/** Checks the input as it is, once it is known that the server could have made an instance of it. */
export function direct(check: CheckModel, nesting: Nesting = {}, model = 'root'): CheckModel {
  return (input, run) => {
    screen(input, nesting, model, 0);
    check(input, run);
  };
}

/** Throws where `plainToInstance` would: on too deep an input, and on a `constructor` key in an object with no class. */
function screen(value: object, nesting: Nesting, model: string | undefined, depth: number): void {
  if (depth > MAX_DEPTH) throw new RangeError();
  if (Array.isArray(value)) {
    for (const item of value as unknown[])
      if (typeof item === 'object' && item) screen(item, nesting, model, depth + 1);
    return;
  }
  if (!model && Object.hasOwn(value, 'constructor') && (value.constructor as unknown)) throw new TypeError();
  for (const key in value) {
    const member = (value as Fields)[key];
    if (typeof member === 'object' && member && !(key in Object.prototype)) {
      screen(member, nesting, model && nesting[model]?.[key], depth + 1);
    }
  }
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
