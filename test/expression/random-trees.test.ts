import fc from 'fast-check';
import { CALLS, CLASSES, FUNCTIONS } from '../../src/expression/built-ins.js';
import { METHODS } from '../../src/expression/methods.js';
import { checkFunction } from '../../src/expression/check.js';
import { toFunction } from '../../src/expression/evaluate.js';
import { GRAMMAR } from '../../src/expression/grammar.js';
import * as checks from '../../src/rules/checks/index.js';
import { UNDECIDED } from '../../src/runtime/undecided.js';
import { loadPrinted, scratchFolder, typeErrors } from './printed.js';

const folder = scratchFolder();
const SEED = Number(process.env.SEED ?? 11);
const TEXTS = [
  '',
  'a',
  'length',
  '1',
  'constructor',
  '__proto__',
  'prototype',
  'call',
  'push',
  '`${',
  '</script>',
  '*/\n',
];
const MEMBERS = ['a', 'b', 'length', 'call', 'bind', 'values', 'raw', 'toString', 'a b', '__lookup', 'name'];
const DATA = [
  { $number: 'NaN' },
  { $regex: 'a+', flags: 'g' },
  { $set: [1] },
  [1, 'a'],
  { a: [] },
  { $number: '-0' },
  -1,
];
const isClock = (name: string) => name.startsWith('Date');

/** A tree that follows the grammar, built from a stream of choices. */
function grow(choices: number[]) {
  let position = 0;
  let count = 0;
  const pick = (options) => options[choices[position++ % choices.length] % options.length];
  const leaves = {
    0: () => null,
    t: () => 'name',
    m: () => pick(pick([MEMBERS, [...METHODS]])),
    V: () => pick(DATA),
    r: () => pick(['helper', 'data']),
    F: () => pick([...FUNCTIONS].filter((name) => !isClock(name))),
    G: () => pick([...CALLS].filter((name) => !isClock(name))),
    C: () => pick([...CLASSES].filter((name) => !isClock(name))),
    I: () => pick([...CLASSES]),
    K: () => pick(['isString', 'isIn', 'isLength']),
    v: () => pick(['a', 'b', 'a', 'b', ...(count ? [`v${count}`] : [])]),
    x: () => `v${++count}`,
  };
  function build(kind: string, depth: number) {
    if (leaves[kind]) return leaves[kind]();
    const stops = depth <= 0 || pick([true, false, false, false]);
    if (stops && 'pqi'.includes(kind)) return leaves.x();
    if (stops && 'eka'.includes(kind))
      return pick([['var', leaves.v()], ['var', 'a'], pick(TEXTS), pick([0, 2, null, true])]);
    const statements = ['let', 'return', 'if', 'of', 'switch', 'try', 'for', 'throw', '=', 'set'];
    const operation =
      kind === 's' && depth <= 0 ? 'return' : pick(kind === 's' && !stops ? statements : Object.keys(GRAMMAR[kind]));
    const letters = GRAMMAR[kind][operation].replace(/(\w)([*?])/, (_, letter, mark) =>
      letter.repeat(pick(mark === '*' ? [0, 1, 2] : [1, 1, 0])),
    );
    const operands = Array.from(letters, (letter) => build(letter, depth - ('bcdlo'.includes(letter) ? 0 : 1)));
    // Most loops stop by themselves, since running out of budget takes a while.
    if (operation === 'for') operands[0] = ['&&', operands[0], ['<', ['++', 'b'], 4]];
    return [operation, ...operands];
  }
  const fn = (depth) => ['fn', ['[]', 'a', 'b'], ['block', build('s', depth), ['return', build('e', depth)]]];
  return ['define', fn(3), [':', 'helper', fn(1)], [':', 'data', ['value', [1, 2]]]];
}

function isAccepted(tree: unknown): boolean {
  try {
    checkFunction(tree);
    return true;
  } catch (error) {
    if (!error.message.startsWith('holds ')) throw error;
    return false;
  }
}

const INPUTS = [() => ['a', 2], () => [[1, [2]], { a: 'b' }], () => [{ a: { b: [] } }, 'constructor'], () => [null]];
const BUILT_INS = [Object, Array, String, Number, Boolean, Function, RegExp, Set, Map, Error];
const GUARDED = [
  globalThis,
  Math,
  JSON,
  ...BUILT_INS.map((type) => type.prototype),
  Object,
  Function,
  Array.prototype.push,
];
const fingerprint = () => [...GUARDED, ...BUILT_INS].map((object) => Reflect.ownKeys(object).length).join();

function outcome(fn, args): string {
  const found: unknown[] = [];
  let text;
  try {
    text = JSON.stringify([fn(...args)], (_, inner) => {
      if (GUARDED.includes(inner)) found.push(inner);
      return typeof inner === 'function' ? 'function' : typeof inner === 'number' ? String(inner) : inner;
    });
  } catch (error) {
    text = error === UNDECIDED ? 'undecided' : `throws ${error?.name}`;
  }
  expect(found).toHaveLength(0);
  return text;
}

const evaluated = (tree) => toFunction(tree, (name) => Reflect.get(checks, name));
const choices = fc.array(fc.noBias(fc.nat(99_999)), { minLength: 200, maxLength: 200 });
const trees = fc.sample(choices, { seed: SEED, numRuns: 1500 }).map(grow).filter(isAccepted);
const named = Object.fromEntries(trees.map((tree, index) => [`tree${index}`, tree]));

test('random trees end, reach nothing built in, and mean the same evaluated and printed', () => {
  expect(trees.length).toBeGreaterThan(400);
  const before = fingerprint();
  const printed = loadPrinted(folder, 'random', named);
  // The text of a function is the engine's to choose, and a definition that is changed is shared with other trees.
  const isComparable = (tree) => !/"(global|check|peek|ref)"|"fn".*"fn".*"fn"/.test(JSON.stringify(tree));
  const differences = Object.entries(named).flatMap(([name, tree]) =>
    INPUTS.map((input) => [
      outcome(evaluated(tree), input()),
      outcome(printed[name], input()),
      JSON.stringify(tree[1]),
      input(),
    ])
      .filter(([first, second]) => first !== second && first !== 'undecided' && isComparable(tree))
      .slice(0, 1),
  );
  expect(differences).toEqual([]);
  expect(fingerprint()).toBe(before);
});

test('random trees print as code that passes the strictest type check', () => {
  loadPrinted(folder, 'typed', named);
  expect(typeErrors(folder, ['typed'])).toEqual([]);
});

test('a damaged tree is refused, or is as safe as any other', () => {
  const before = fingerprint();
  const junk = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.constantFrom(...TEXTS, ['this'], ['break'], ['var', 'a'], ['toString']),
  );
  const damaged = fc.tuple(fc.constantFrom(...trees), fc.nat(), junk, fc.nat(2)).map(([tree, at, value, how]) => {
    const copy = JSON.parse(JSON.stringify(tree));
    const lists = (node) => (Array.isArray(node) ? [node, ...node.flatMap(lists)] : []);
    const all = lists(copy);
    const list = all[at % all.length];
    list.splice(at % (list.length + 1), how ? 1 : 0, ...(how === 2 ? [] : [value]));
    return copy;
  });
  const accepted = fc.sample(damaged, { seed: SEED, numRuns: 1500 }).filter(isAccepted);
  expect(accepted.length).toBeGreaterThan(100);
  const printed = loadPrinted(
    folder,
    'damaged',
    Object.fromEntries(accepted.map((tree, index) => [`tree${index}`, tree])),
  );
  for (const fn of [...accepted.map(evaluated), ...Object.values(printed)]) outcome(fn, INPUTS[1]());
  expect(fingerprint()).toBe(before);
});
