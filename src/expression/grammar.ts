// What each operation means. No variable may hide another.
//
//   fn              ["[]", ...patterns], block             a function
//   define          fn, [":", name, fn or value]...        the outermost function, with its helpers and constants
//   import          module, export, fingerprints?          a library's export, with the server's settings by export
//   var, ref        name                                   a variable; a helper or constant
//   value           encoded value, name in the source?     a captured value, or a regular expression
//   this                                                   the model's instance
//   template [] {}  parts; items; [":", key, value]...     literals, in which ["...", x] spreads
//   get set delete  object, key, value for `set`           a member
//   peek            object, name                           a test of whether a method exists
//   invoke, call    object and name, or callee; arguments  a method call; a function call
//   ?.              subject, links whose subject is null   an optional chain
//   builtin, global dotted name; arguments for `builtin`   `Math.max(a, b)`; `Boolean` as a value
//   new, instanceof class, arguments; value, class         a built-in class
//   check           rule type                              class-validator's check, such as `isEmail`
//   neg, plus       operand                                unary `-` and `+`; other operators are as written
//   = ++ --         name, value for `=`                    a write to a local variable; `++` and `--` are postfix
//   block, let      statements; pattern, value?            patterns use `[]`, `{}`, `:`, `...` and `default`
//   if, try         test, block, block?; block, name, block
//   switch          subject, default block, ["case", block, ...tests]..., which never fall through
//   for, of         test, update, block, let...; pattern, items, block
//
// `new` and `instanceof` on an import are written as its methods: ["invoke", ["ref", "Decimal"], "new", 1].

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
