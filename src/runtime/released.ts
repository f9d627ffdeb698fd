// What only the modules of earlier releases import, in terms of today's runtime.
import { fromCopy } from './convert/source.js';
import { makeOf } from './interpreter/instantiate.js';
import type { Shape } from './interpreter/shape.js';
import { refuse } from './issues.js';
import { MAX_DEPTH } from './place.js';
import type { CheckModel, Fields, Run as CurrentRun, Settings } from './run.js';
import type { ValidateOptions, Validator } from './types.js';
import { refuseOthers } from './unknown-keys.js';
import { validatorOf } from './validator.js';

/** Those modules count keys into `unseen`, which nothing reads. */
export type Run = CurrentRun & { unseen?: number };

export const validator = <T>(check: CheckModel, defaults?: ValidateOptions): Validator<T> =>
  validatorOf(check, {}, defaults);

export const fullValidator = <T>(check: CheckModel, settings?: Settings): Validator<T> => validatorOf(check, settings);

export function fail(run: Run, key: string, _value: unknown, type: string, message: string, args?: unknown[]): void {
  refuse(run, key, type, message, args);
}

/** Checks the instance that the server would make of the input. */
export function instantiating(shape: Shape, { copy, ...settings }: Settings & { copy?: true } = {}): CheckModel {
  return (input, run) => {
    run.settings = { ...run.settings, ...settings };
    shape.check((copy ? fromCopy(makeOf(shape), input, run) : makeOf(shape)(input, run)) as Fields, run);
  };
}

/** The properties whose objects become instances of a model, each with that model's own. */
export interface Nesting {
  [property: string]: Nesting | undefined;
}

/** Checks the input as it is, if the server could have made an instance of it at all. */
export const direct =
  (check: CheckModel, nesting: Nesting): CheckModel =>
  (input, run) => {
    screen(input, nesting, 0);
    check(input, run);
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

/** `forbidNonWhitelisted`. The server never sees a key that is undefined or that names a method of every object. */
export function forbidOthers(input: Fields, run: Run, allowed: readonly unknown[]): void {
  const sent = Object.entries(input).filter(([key, value]) => !(key in {}) && value !== undefined);
  refuseOthers(run, Object.fromEntries(sent), allowed);
}
