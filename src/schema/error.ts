/** A fault in what Rulecast was given. Its message names the place, the cause and the mend, so it needs no stack. */
export class RulecastError extends Error {
  override name = 'RulecastError';
}
