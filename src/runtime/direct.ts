// For models whose instances differ from their input in nothing that a rule can see. Their rules read the input itself.
import { MAX_DEPTH, report, type CheckModel, type Fields, type Run } from './run.js';

/** The properties whose objects become instances of a model, each with that model's own. */
export interface Nesting {
  [property: string]: Nesting | undefined;
}

/**
 * Checks the input as it is, and then whether the server could have made an instance of it at all. That takes a walk
 * through the whole input, which is spared where the rules have seen every object in it.
 */
export const direct =
  (check: CheckModel, nesting: Nesting): CheckModel =>
  (input, run) => {
    check(input, run);
    if (run.unseen || run.groups) screen(input, nesting, 0);
  };

/** Throws where `plainToInstance` would: on too deep an input, and on a `constructor` key in an object with no class. */
function screen(value: Fields, nesting: Nesting | undefined, depth: number): void {
  if (depth > MAX_DEPTH) throw new Error();
  // Apart, since an array would put the loop over keys on its slow path for good.
  if (Array.isArray(value)) {
    for (const item of value) if (typeof item === 'object' && item) screen(item, nesting, depth + 1);
  } else {
    for (const key in value) {
      if (!nesting && key === 'constructor' && value[key]) throw new Error();
      if (typeof value[key] === 'object' && value[key] && !(key in {}))
        screen(value[key] as Fields, nesting?.[key], depth + 1);
    }
  }
}

export function forbid(run: Run, key: string, property: string): void {
  report(run, [key], 'whitelistValidation', `property ${property} should not exist`);
}

/** `forbidNonWhitelisted`. The server never sees a key that is undefined or that names a method of every object. */
export function forbidOthers(input: Fields, run: Run, allowed: readonly unknown[]): void {
  for (const key of Object.keys(input)) {
    if (!allowed.includes(key) && !(key in Object.prototype) && input[key] !== undefined) forbid(run, key, key);
  }
}
