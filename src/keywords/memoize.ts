/** Enough for the distinct fields of a large project, and a bound for a process that stays up. */
const MAX_RESULTS = 5000;

/** Runs a pure function once for each distinct piece of JSON. Results are shared, so nobody may change one. */
export function memoize<Input, Result>(compute: (input: Input) => Result): (input: Input) => Result {
  const results = new Map<string, Result>();
  return (input) => {
    const key = JSON.stringify(input);
    if (!results.has(key)) {
      if (results.size === MAX_RESULTS) results.clear();
      // It works on a copy, so that a result holds nothing that the caller may change later.
      results.set(key, compute(JSON.parse(key) as Input));
    }
    return results.get(key)!;
  };
}
