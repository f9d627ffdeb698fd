// A model with nothing to convert checks the input as it is. What remains of `plainToInstance` is that it can throw.
import { nested } from './nested.js';
import type { Fields, Run } from './run.js';

/** The server's pipeline for one object of the input. With `skipsRules`, only its conversion. */
export type Visit = (input: Fields, run: Run, skipsRules?: boolean) => void;

/**
 * Goes through what the model's rules have not. They visit the objects under the keys of `visited`, unless groups are
 * chosen.
 */
export function screen(run: Run, input: Fields, visited: Record<string, Visit> = {}): void {
  for (const key in input) {
    const visit = visited[key];
    if (typeof input[key] !== 'object' || key in {} || (visit && !run.groups)) continue;
    nested(
      run,
      key,
      input[key],
      (object) => (visit ?? screenPlain)(object, run, true),
      '',
      () => {},
    );
  }
}

/** The server takes a `constructor` key for the class of an object that has none. */
function screenPlain(object: Fields, run: Run): void {
  if (Object.hasOwn(object, 'constructor') && object['constructor']) throw new Error();
  screen(run, object);
}
