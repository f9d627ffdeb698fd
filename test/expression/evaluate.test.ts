import { checkFunction } from '../../src/expression/check.js';
import { toFunction } from '../../src/expression/evaluate.js';
import { Lifter } from '../../src/lift/index.js';
import { SHAPE } from '../../src/rules/shape-mark.js';
import { UNDECIDED, undecided } from '../../src/runtime/undecided.js';
import { loadPrinted, scratchFolder } from './printed.js';

const lifter = new Lifter();
const lift = (fn, context?) => lifter.lift(fn, context);
const returning = (tree) => ['fn', ['[]', 'a'], ['block', ['return', tree]]];
const a = ['var', 'a'];

/** Each is called with the text `constructor`. */
const UNDECIDABLE = {
  computedConstructor: lift((key) => ({})[key]),
  computedPrototype: lift(() => [][['__proto__'].join()]),
  keyThatChanges: returning(['get', ['{}'], ['{}', [':', 'toString', ['fn', ['[]'], ['block', ['return', a]]]]]]),
  builtInMethod: lift((text) => text.repeat),
  destructuredMethod: lift(({ repeat }) => repeat),
  memberOfFunction: returning(['get', ['global', 'Number'], ['+', 'proto', 'type']]),
  unlistedMethod: returning(['invoke', ['global', 'Number'], 'bind']),
  writeToPrototype: returning(['set', ['{}'], ['+', '__proto', '__'], ['{}']]),
  writeToFunction: returning(['set', ['global', 'Number'], 'x', 1]),
  assignedPrototype: returning(['builtin', 'Object.assign', ['{}'], ['builtin', 'JSON.parse', '{"__proto__":{}}']]),
  endlessLoop: lift(() => {
    for (;;);
  }),
  endlessLoopInTry: lift(() => {
    try {
      for (;;);
    } catch {
      return 1;
    }
  }),
  growingLoop: lift(() => {
    const list = [1];
    for (const item of list) list.push(item);
  }),
  endlessRecursion: lift(function again() {
    try {
      return again();
    } catch {
      return again();
    }
  }),
  branchingRecursion: lift(() => {
    const both = (n) => n && both(n - 1) + both(n - 1);
    return both(99);
  }),
  hugeArray: lift(() => Array.from({ length: 2 ** 32 - 1 })),
  hugeLength: lift(() => {
    const list = [];
    list.length = 2 ** 32 - 1;
    return list.fill(0);
  }),
};

const MEMBERS = {
  getter: lift(
    function () {
      return `${this.first} ${this.initial()}`;
    },
    { instance: true, methods: new Set(['initial']) },
  ),
  setter: lift(
    function (value) {
      this.first = value.trim();
    },
    { instance: true },
  ),
  hidden: lift((o) => {
    try {
      return o.secret;
    } catch {
      return 'caught';
    }
  }),
  computed: lift((o, key) => o[key]),
};

const trees = { ...UNDECIDABLE, ...MEMBERS };
const evaluated = Object.fromEntries(Object.entries(trees).map(([name, tree]) => [name, toFunction(tree, undecided)]));
const printed = loadPrinted(scratchFolder(), 'printed', trees);

function thrownBy(run: () => unknown): unknown {
  try {
    return ['returned', run()];
  } catch (error) {
    return error;
  }
}

describe.each([
  ['evaluated', evaluated],
  ['printed', printed],
])('%s code', (_, functions) => {
  test.each(Object.keys(UNDECIDABLE))('leaves %s undecided', (name) => {
    checkFunction(trees[name]);
    expect(thrownBy(() => functions[name]('constructor'))).toBe(UNDECIDED);
  });

  test("works on a model's instance", () => {
    const prototype = Object.create(Object.prototype, {
      [SHAPE]: { value: {} },
      full: { get: functions.getter, set: functions.setter },
      initial: { value: () => 'B.' },
      list: { get: () => [1] },
      secret: { get: undecided },
    });
    const instance = Object.create(prototype);
    instance.full = ' Ada ';
    expect(instance.full).toBe('Ada B.');
    expect(functions.computed(instance, 'list')).toEqual([1]);
    expect(thrownBy(() => functions.computed(instance, '__proto__'))).toBe(UNDECIDED);
    expect(thrownBy(() => functions.hidden(instance))).toBe(UNDECIDED);
  });
});

test.each([
  [
    'a text that doubles',
    () => {
      for (let text = 'a'; ;) text += text;
    },
  ],
  [
    'a list that shares its halves',
    () => {
      let list: unknown[] = [];
      for (let n = 0; n < 99; n++) list = [list, list];
      return list.flat(Infinity);
    },
  ],
  [
    'an object that shares its halves',
    () => {
      let tree = {};
      for (let n = 0; n < 99; n++) tree = { a: tree, b: tree };
      return JSON.stringify(tree);
    },
  ],
])('the evaluator gives up on %s, and the next call has a new budget', (_, fn) => {
  expect(thrownBy(toFunction(lift(fn), undecided))).toBe(UNDECIDED);
  expect(toFunction(returning(a), undecided)(1)).toBe(1);
});

test('a check is asked for when it is called', () => {
  const fn = toFunction(returning(['&&', a, ['call', ['check', 'isEmail'], a]]), undecided);
  expect(fn('')).toBe('');
  expect(thrownBy(() => fn('a'))).toBe(UNDECIDED);
});
