// The steps of a conversion that may be the server's to take. Each gives `UNDECIDED` for a value that is.
import type { Loose } from '../../rules/check.js';
import { defer, giveUp } from '../deferral.js';
import type { Fields, Run } from '../run.js';
import { UNDECIDED, undecided } from '../undecided.js';

export type Transform = (args: Loose) => unknown;

/** `@Transform`. A function that reads more than `value` gets the rest from `surroundings`. */
export function transform(run: Run, key: string, value: unknown, step: Transform, rest?: object): unknown {
  try {
    return value === UNDECIDED ? value : step(rest ? { value, ...rest } : { value });
  } catch (error) {
    giveUp(run, error, key, ['transform']);
    return UNDECIDED;
  }
}

/** The server's own options, which a transform cannot have here. */
const SERVER_OPTIONS = /* @__PURE__ */ new Proxy({}, { get: undecided, has: undecided, ownKeys: undecided });

export function surroundings(property: string, source: Fields): object {
  return { key: property, obj: source, type: 0, options: SERVER_OPTIONS };
}

/** Any other error ends the run: going on after too deep a descent could take for ever on an input with cycles. */
export function unlessUndecided(run: Run, key: string, convert: () => unknown): unknown {
  const { place } = run;
  try {
    return convert();
  } catch (error) {
    if (error !== UNDECIDED) throw error;
    run.place = place;
    defer(run, key, 'transform');
    return UNDECIDED;
  }
}
