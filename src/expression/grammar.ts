/**
 * The closed list of operations. Each kind of operand is a letter, and maps its operations to their own operands.
 * A final `*` repeats the letter before it and a final `?` makes it optional. A letter without an entry here is a
 * leaf, which `check.ts` tests.
 */
type Operations = Record<string, string>;

const each = (operations: string, operands: string): Operations =>
  Object.fromEntries(operations.split(' ').map((operation) => [operation, operands]));

const LINKS = { get: 'ek', peek: 'em', invoke: 'ema*', call: 'ea*' };

const EXPRESSIONS: Operations = {
  ...LINKS,
  ...each('undefined this', ''),
  ...each('var ++ --', 'v'),
  ...each('! neg plus ~ typeof', 'e'),
  ...each('+ - * / % ** & | ^ << >> >>> == != === !== < <= > >= in && || ?? ,', 'ee'),
  value: 'Vt?',
  ref: 'r',
  global: 'F',
  check: 'K',
  template: 'e*',
  '[]': 'a*',
  '{}': 'o*',
  fn: 'Pb',
  '?:': 'eee',
  '?.': 'ell*',
  '=': 've',
  set: 'eke',
  delete: 'ek',
  builtin: 'Ga*',
  new: 'Ca*',
  instanceof: 'eI',
};

const PATTERNS = { '[]': 'i*', '{}': 'j*' };

export const GRAMMAR: Record<string, Operations> = {
  // A whole function, the function itself, a named definition, and what that defines.
  L: { fn: 'Pb', define: 'fd*' },
  f: { fn: 'Pb' },
  d: { ':': 'nD' },
  D: { fn: 'Pb', value: 'Vt?', import: 'ttV?' },
  // An expression, a member's key, an argument or array item, an object's entry, and a link of an optional chain.
  e: EXPRESSIONS,
  k: EXPRESSIONS,
  a: { ...EXPRESSIONS, '...': 'e' },
  o: { ':': 'ee', '...': 'e' },
  l: { get: '0k', peek: '0m', invoke: '0ma*', call: '0a*' },
  // A statement, a block, and a case.
  s: {
    ...EXPRESSIONS,
    ...each('break continue', ''),
    let: 'pe?',
    return: 'e',
    throw: 'e',
    if: 'ebb?',
    for: 'eebw*',
    of: 'peb',
    switch: 'ebc*',
    try: 'bxb',
  },
  b: { block: 's*' },
  c: { case: 'bee*' },
  w: { let: 'xe' },
  // Parameters, a pattern, one that may have a default, an item of an array pattern, and an entry of an object's.
  P: { '[]': 'i*' },
  p: PATTERNS,
  q: { ...PATTERNS, default: 'pe' },
  i: { ...PATTERNS, default: 'pe', '...': 'x' },
  j: { ':': 'mq', '...': 'x' },
};
