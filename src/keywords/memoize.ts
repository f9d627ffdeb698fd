import { copyOf } from '../schema/json.js';

/** Enough for the distinct fields of a large project, and a bound for a process that stays up. */
const MAX_RESULTS = 5000;

/**
 * Runs a pure function of JSON once for each distinct input, or each distinct `gistOf` it. Results are shared, so nobody
 * may change one. They lack whatever was `undefined`.
 */
export function memoize<Input, Result>(
  compute: (input: Input) => Result,
  gistOf: (input: Input) => unknown = (input) => input,
): (input: Input) => Result {
  const results = new Map<string, Result>();
  return (input) => {
    const key = JSON.stringify(gistOf(input));
    let result = results.get(key);
    if (result === undefined) {
      if (results.size === MAX_RESULTS) results.clear();
      // A copy holds nothing that the caller may change later.
      results.set(key, (result = copyOf(compute(input))));
    }
    return result;
  };
}
