/**
 * Thrown on reading something that only the server knows. It unwinds to the nearest rule or field, which is then
 * deferred, so a lifted `catch` must throw it on.
 */
export const UNDECIDED: unique symbol = /* @__PURE__ */ Symbol.for('rulecast.undecided');

export function undecided(): never {
  throw UNDECIDED;
}
