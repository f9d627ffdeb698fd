import * as problems from './problems.js';

/** The message of each issue of the conversion, by its type. */
export const PROBLEMS = /* @__PURE__ */ Object.fromEntries(
  /* @__PURE__ */ Object.values(problems).map(({ type, fault }) => [type, `$property ${fault}`]),
) as Record<keyof typeof problems, string>;
