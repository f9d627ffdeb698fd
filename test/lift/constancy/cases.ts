// Small apps. Each has values.ts, a model that reads some of them, and app.ts, which no model imports.
// A name that ends in `$` gets the app's number, so that the apps can share a project.

export interface App {
  /** The model's field, `value`. */
  field: string;
  /** What the model's file has before the class. */
  head?: string;
  parent?: string;
  /** Added to values.ts. Its exports are imported wherever they are named. */
  values?: string;
  /** The top level of app.ts, and the body of its `start`. */
  top?: string;
  start?: string;
  files?: Record<string, string>;
}

export const VALUES = `
export const codes$ = ['a'];
export const blocked$ = new Set<unknown>();
export const settings$ = { max: 3, other: 1, nested: { max: 3 } };
export const plans$ = [{ id: 'a', on: true, seen: 0 }];
export const table$ = new Map([['a', { on: true }]]);
export const MAX$ = 3;
export enum Kind$ { A = 'a', C = 'c' }
`;

const rule = (test: string, constraints = '') =>
  `@v.ValidateBy({ name: 'own', constraints: [${constraints}], validator: { validate: (value, args) => ${test} } }) value: unknown;`;
const constraint = (members: string, test: string) => ({
  head: `@v.ValidatorConstraint() export class Rule$ { ${members}\n validate(value) { return ${test}; } }`,
  field: '@v.Validate(Rule$) value: unknown;',
});

const IN_CODES = '@v.IsIn(codes$) value: string;';
const BELOW_MAX = rule('value <= settings$.max');
const BELOW_NESTED = rule('value <= settings$.nested.max');
const PLAN_IS_ON = rule('plans$.some((plan) => plan.on && plan.id === value)');
const TABLE_IS_ON = rule('table$.get(value)?.on === true');
const SIZE = 'export let size$ = 3; export function resize$() { size$ = 9; }';

const each = (field: string, ways: Record<string, string | Partial<App>>): [string, App][] =>
  Object.entries(ways).map(([name, way]) => [name, { field, ...(typeof way === 'string' ? { start: way } : way) }]);

/** Starting each of these changes one of the server's verdicts. */
export const CHANGING: [string, App][] = [
  ...each(IN_CODES, {
    'a push': `codes$.push('b');`,
    'a push at the top level': { top: `codes$.push('b');` },
    'an index': `codes$[0] = 'b';`,
    'the length': 'codes$.length = 0;',
    'a cast': `(codes$ as any)!.unshift('b');`,
    'an optional call': `codes$?.push?.('b');`,
    'a borrowed method': `Array.prototype.push.apply(codes$, ['b']);`,
    'a bound method': `['b'].forEach(codes$.push.bind(codes$));`,
    'a destructuring assignment': `[codes$[0]] = ['b'];`,
    'an alias': `const list = codes$; const again = list ?? []; again.push('b');`,
    "a function of the value's own file": { values: `export function add$() { codes$.push('b'); }`, start: 'add$();' },
    "a function of the model's file": { head: `export function add$() { codes$.push('b'); }`, start: 'add$();' },
    'a renamed import': { top: `import { codes$ as list } from './values.js';`, start: `list.push('b');` },
    'a namespace': {
      top: `import * as all from './values.js';`,
      start: `const { codes$: list } = all; list.push('b');`,
    },
    'a dynamic import': `(await import('./values.js')).codes$.push('b');`,
    'barrels that rename': {
      files: { 'one.ts': `export * from './values.js';`, 'two.ts': `export { codes$ as list$ } from './one.js';` },
      top: `import { list$ } from './two.js';`,
      start: `list$.push('b');`,
    },
    'a barrel that makes a namespace': {
      files: { 'one.ts': `export * as all$ from './values.js';` },
      top: `import { all$ } from './one.js';`,
      start: `all$.codes$.push('b');`,
    },
    'a default export': {
      files: { 'chosen$.ts': `import { codes$ } from './values.js'; export default codes$;` },
      top: `import list from './chosen$.js';`,
      start: `list.push('b');`,
    },
    'a parameter': { top: `const add = (first, list) => list.push('b');`, start: 'add(1, codes$);' },
    'a parameter in another file': {
      files: { 'add.ts': `export function add$({ list }) { list.push('b'); }` },
      top: `import { add$ } from './add.js';`,
      start: 'add$({ list: codes$ });',
    },
    'a rest parameter': { top: `function add(...lists) { lists[1].push('b'); }`, start: 'add(...[[], codes$]);' },
    'a default parameter': { top: `function add(list = codes$) { list.push('b'); }`, start: 'add();' },
    'a result': { values: 'export const getCodes$ = () => codes$;', start: `getCodes$().push('b');` },
    'an awaited result': {
      values: 'export async function load$() { return codes$; }',
      start: `(await load$()).push('b');`,
    },
    'a promise': `await Promise.resolve(codes$).then((list) => list.push('b'));`,
    'a function that gives its argument back': { top: 'const same = (x) => x;', start: `same(codes$).push('b');` },
    'a generator': { top: 'function* lists() { yield codes$; }', start: `for (const list of lists()) list.push('b');` },
    'a method': { top: `class Filler { fill$(list) { list.push('b'); } }`, start: 'new Filler().fill$(codes$);' },
    'a getter': { top: 'class Store { get all$() { return codes$; } }', start: `new Store().all$.push('b');` },
    'a static field': {
      top: `class Store { static all$ = codes$; static add() { this.all$.push('b'); } }`,
      start: 'Store.add();',
    },
    'a private field': {
      top: `class Store { #all = codes$; add() { this.#all.push('b'); } }`,
      start: 'new Store().add();',
    },
    "a parent's constructor": {
      top: `class Base { constructor(protected all$) {} } class Store extends Base { constructor() { super(codes$); } add() { this.all$.push('b'); } }`,
      start: 'new Store().add();',
    },
    'an overriding method': {
      top: `class One { run() { this.take$(codes$); } take$(list) {} } class Two extends One { take$(list) { list.push('b'); } }`,
      start: 'new Two().run();',
    },
    'a list that a helper stores it in': {
      top: 'function keep(lists, list) { lists.push(list); }',
      start: `const lists = []; keep(lists, codes$); lists[0].push('b');`,
    },
    'an array method on the spot': { start: `[codes$].flat(0).reduce((_, list) => list.push('b'), 0);` },
    'an asynchronous function that loading starts': {
      values: `let go; export const go$ = () => go(); async function fill(list) { await new Promise((resolve) => (go = resolve)); list.push('b'); }\nfill(codes$);`,
      start: 'go$(); await null;',
    },
    'another list': `const lists = []; lists.push(codes$); lists.forEach((list) => list.push('b'));`,
    'a Map': `const lists = new Map(); lists.set('k', codes$); lists.get('k').push('b');`,
    'an object that was built while loading': {
      values: 'export const all$ = { lists: [codes$] };',
      start: `all$.lists[0].push('b');`,
    },
    'a closure that loading left behind': {
      values: `const adder = (list) => () => list.push('b'); export const add$ = adder(codes$);`,
      start: 'add$();',
    },
    'a listener that only Node holds': {
      values: `function listen(list) { process.once('go$', () => list.push('b')); }\nlisten(codes$);`,
      start: `process.emit('go$' as any);`,
    },
  }),
  ...each(rule('!blocked$.has(value)'), {
    'a Set filled at the top level': { top: `blocked$.add('a');` },
    'a Set filled in a loop': `for (const name of ['a']) blocked$.add(name);`,
  }),
  ...each(BELOW_MAX, {
    'a member': 'settings$.max = 9;',
    'a count': 'settings$.max++;',
    'a deletion': 'delete settings$.max;',
    'a computed key': `for (const key of ['max']) settings$[key] = 9;`,
    'Object.assign': `Object.assign(settings$, JSON.parse('{"max":9}'));`,
    'Reflect.set': `Reflect.set(settings$, 'max', 9);`,
    'a callback': {
      values: 'export function configure$(edit) { edit(settings$); }',
      start: 'configure$((it) => { it.max = 9; });',
    },
    'a callback that is passed on': {
      top: 'const inner = (it, edit) => edit(it); const outer = (edit) => inner(settings$, edit);',
      start: 'outer((it) => { it.max = 9; });',
    },
    'a method of a literal': {
      top: 'const make = () => ({ it: settings$, raise() { this.it.max = 9; } });',
      start: 'make().raise();',
    },
  }),
  ...each(BELOW_NESTED, {
    'a member of a shallow copy': 'const copy = { ...settings$ }; copy.nested.max = 9;',
    'a destructured member': 'const { nested } = settings$; nested.max = 9;',
    'a replaced member': 'settings$.nested = { max: 9 };',
    'Object.entries': `for (const [, it] of Object.entries<any>(settings$)) if (it.max) it.max = 9;`,
  }),
  ...each(PLAN_IS_ON, {
    forEach: 'plans$.forEach((p) => { p.on = false; });',
    'a named callback': { top: 'function close(p) { p.on = false; }', start: 'plans$.map(close);' },
    'a loop': 'for (const p of plans$) p.on = false;',
    find: `plans$.find((p) => p.id === 'a')!.on = false;`,
    'an item of a sorted copy': 'const [first] = [...plans$].sort().filter(Boolean); first.on = false;',
    'an item of a mapped list': 'plans$.map((plan) => ({ plan })).forEach(({ plan }) => (plan.on = false));',
  }),
  ...each(TABLE_IS_ON, {
    'an entry of a Map': `table$.get('a')!.on = false;`,
    'a loop over a Map': 'for (const [, entry] of table$) entry.on = false;',
  }),
  [
    "a custom rule's argument",
    { field: rule('value <= args.constraints[0].max', 'settings$'), start: 'settings$.max = 9;' },
  ],
  [
    'options',
    {
      values: 'export const options$ = { maxDecimalPlaces: 2 };',
      field: '@v.IsNumber(options$) value: number;',
      start: 'options$.maxDecimalPlaces = 0;',
    },
  ],
  [
    'a date',
    {
      values: `export const from$ = new Date('2020-01-01');`,
      field: '@v.MinDate(from$) value: Date;',
      start: 'from$.setFullYear(2021);',
    },
  ],
  [
    'a context',
    { field: '@v.IsEmail({}, { context: { limits: settings$ } }) value: string;', start: 'settings$.max = 9;' },
  ],
  [
    'a message',
    { field: '@v.IsEmail({}, { message: () => `Over ${settings$.max}` }) value: string;', start: 'settings$.max = 9;' },
  ],
  [
    'a list that a getter gives',
    {
      values: `class Registry { private all = ['a']; get codes() { return this.all; } add() { this.all.push('b'); } } export const registry$ = new Registry();`,
      field: '@v.IsIn(registry$.codes) value: string;',
      start: 'registry$.add();',
    },
  ],
  [
    'a private list that a getter gives',
    {
      values: `class Registry { #all = ['a']; get codes() { return this.#all; } add() { this.#all.push('b'); } } export const registry$ = new Registry();`,
      field: '@v.IsIn(registry$.codes) value: string;',
      start: 'registry$.add();',
    },
  ],
  [
    'a list in a closure',
    {
      values: `const make = () => { const all = ['a']; return { get: () => all, add: () => all.push('b') }; }; export const store$ = make();`,
      field: '@v.IsIn(store$.get()) value: string;',
      start: 'store$.add();',
    },
  ],
  [
    "a default in a parent's constructor",
    {
      head: 'class Base { value; constructor() { this.value = settings$.max; } }',
      parent: 'Base',
      field: '@v.Max(3) declare value: number;',
      start: 'settings$.max = 9;',
    },
  ],
  ['an enum', { field: '@v.IsEnum(Kind$) value: string;', start: `(Kind$ as any).B = 'b';` }],
  [
    'a list behind a decorator of its own',
    {
      values: `import { IsIn } from 'class-validator'; const own = ['a']; export const IsOwn$ = () => IsIn(own); export const add$ = () => own.push('b');`,
      field: '@IsOwn$() value: string;',
      start: 'add$();',
    },
  ],
  [
    'a list in an instance',
    {
      values: `class Registry { all = ['a']; add(code) { this.all.push(code); } } export const registry$ = new Registry();`,
      field: '@v.IsIn(registry$.all) value: string;',
      start: `registry$.add('b');`,
    },
  ],
  [
    'a static list',
    {
      values: `export class Codes$ { static all = ['a']; static add() { Codes$.all.push('b'); } }`,
      field: '@v.IsIn(Codes$.all) value: string;',
      start: 'Codes$.add();',
    },
  ],
  ['an exported let', { values: SIZE, field: rule('value <= size$'), start: 'resize$();' }],
  [
    'an exported let behind a barrel',
    {
      values: SIZE,
      files: { 'one.ts': `export { size$ as most$ } from './values.js';` },
      head: `import { most$ } from './one.js';`,
      field: rule('value <= most$'),
      start: 'resize$();',
    },
  ],
  [
    "a constraint's field that is changed outside",
    { ...constraint('private cfg = settings$;', 'value <= this.cfg.max'), start: 'settings$.max = 9;' },
  ],
  [
    "a constant that is changed through a constraint's field",
    {
      ...constraint('private cfg$ = settings$; raise() { this.cfg$.max = 9; }', 'value <= settings$.max'),
      start: 'new Rule$().raise();',
    },
  ],
  [
    "a constraint's own list",
    {
      ...constraint(`all$ = ['a'];`, 'this.all$.includes(value)'),
      top: `import { getFromContainer } from 'class-validator';`,
      start: `getFromContainer(Rule$).all$.push('b');`,
    },
  ],
  ['a default from a let', { head: SIZE, field: '@v.Max(3) value = size$;', start: 'resize$();' }],
  ['a default from an imported let', { values: SIZE, field: '@v.Max(3) value = size$;', start: 'resize$();' }],
  ['a default from a member', { field: '@v.Max(3) value = settings$.max * 1;', start: 'settings$.max = 9;' }],
  [
    'a default from a function',
    {
      values: 'export const getMax$ = () => settings$.max;',
      field: '@v.Max(3) value = getMax$();',
      start: 'settings$.max = 9;',
    },
  ],
  ['a default from a copy', { field: '@v.ArrayMaxSize(1) value = [...codes$];', start: `codes$.push('b');` }],
  [
    'a default from a parameter',
    {
      field: '@v.Max(3) value: number; constructor(first = settings$.max) { this.value = first; }',
      start: 'settings$.max = 9;',
    },
  ],
  [
    'a default from another field',
    { field: 'first = settings$.max; @v.Max(3) value = this.first;', start: 'settings$.max = 9;' },
  ],
  [
    'a default from Object.assign',
    {
      values: 'export const defaults$ = { value: 3 };',
      field: '@v.Max(3) value: number; constructor() { Object.assign(this, defaults$); }',
      start: 'defaults$.value = 9;',
    },
  ],
];

/** Starting these changes no verdict, though each comes close. */
export const CONSTANT: [string, App][] = [
  ['an exported number', { field: rule('value <= MAX$'), start: 'String(MAX$);' }],
  [
    'an enum in a condition',
    {
      field: '@v.ValidateIf((it) => it.value !== Kind$.A) @v.IsEmail() value: string;',
      start: 'const kinds = Object.values(Kind$); kinds.push(Kind$.A);',
    },
  ],
  [
    'an enum behind a barrel',
    {
      files: { 'one.ts': `export * from './values.js';`, 'two.ts': `export { Kind$ as Sort$ } from './one.js';` },
      head: `import { Sort$ } from './two.js';`,
      field: rule('value === Sort$.A'),
    },
  ],
  [
    'an enum as an argument',
    { field: '@v.IsEnum(Kind$) value: Kind$;', start: 'const row: any = { kind: Kind$.A }; row.kind = Kind$.C;' },
  ],
  ["one of class-validator's checks", { field: rule('v.isEmail(value)') }],
  ['a let that nothing sets', { values: 'export let size$ = 3;', field: rule('value <= size$') }],
  ...each(IN_CODES, {
    'a list that packages are given': {
      top: `import { inspect } from 'node:util'; import { instanceToPlain } from 'class-transformer';`,
      start: `inspect(codes$); const query: any = instanceToPlain({ where: { code: codes$ } }); query.where.code.push('b');`,
    },
    'a list in a query and a log': {
      top: 'class Logger { log$(line) { const lines = []; lines.push(line); return lines.join(); } }',
      start:
        'const query: any = { where: { code: codes$ } }; query.take = 1; query.where.on = true; new Logger().log$(codes$);',
    },
    'copies of a list': `[...codes$].sort(); codes$.slice().push('b'); codes$.concat('b').pop(); new Set(codes$).add('b'); Array.from(codes$).reverse();`,
    'a list that loading fills': { values: `codes$.push('b'); ['c'].forEach((code) => codes$.push(code));` },
    'a list that a helper fills while loading': { values: `function add(code) { codes$.push(code); }\nadd('b');` },
    'a list that loading hands to a helper': {
      values: `export function sorted$(list) { return list.sort(); }\nsorted$(codes$);`,
    },
    'a local of the same name': { top: `function other(codes$) { codes$.push('b'); }`, start: 'other([]);' },
    'an export of the same name': {
      files: { 'other.ts': `export const codes$ = ['a'];` },
      top: `import { codes$ as other } from './other.js';`,
      start: `other.push('b');`,
    },
    'a helper that others call too': {
      top: 'const same = (x) => x;',
      start: `same(codes$).join(); same([]).push('b');`,
    },
    "another class's method of the same name": {
      top: `class One { run() { this.take$(codes$); } take$(list) {} } class Two { take$(list) { list.push('b'); } }`,
      start: 'new One().run(); new Two().take$([]);',
    },
    "another class's field of the same name": {
      top: `class One { all$ = codes$; } class Two { all$ = []; add() { this.all$.push('b'); } }`,
      start: 'new One(); new Two().add();',
    },
  }),
  ...each(BELOW_MAX, {
    'another member': 'settings$.other = 2; Object.assign(settings$, { other: 3 });',
    'a copy of an object': 'const copy = { ...settings$ }; copy.max = 9; Object.assign({}, settings$).max = 9;',
  }),
  ['a member of the items that is not read', { field: PLAN_IS_ON, start: 'plans$.forEach((p) => p.seen++);' }],
  [
    'a member of an argument that is not read',
    { field: rule('value <= args.constraints[0].max', 'settings$'), start: 'settings$.other++;' },
  ],
  [
    'a frozen list',
    {
      values: `export const fixed$ = Object.freeze(['a']);`,
      field: '@v.IsIn(fixed$) value: string;',
      start: `try { (fixed$ as any).push('b'); } catch {}`,
    },
  ],
  [
    "a factory's own list",
    {
      head: `function IsOneOf(all) { const set = new Set(); all.forEach((one) => set.add(one)); return v.ValidateBy({ name: 'own', validator: { validate: (value) => set.has(value) } }); }`,
      field: '@IsOneOf(codes$) value: string;',
    },
  ],
  [
    "a constraint's field",
    { ...constraint('private cfg = settings$;', 'value <= this.cfg.max'), start: 'settings$.other++;' },
  ],
  ['a default from a constant', { field: '@v.Max(3) value = settings$.max + MAX$;', start: 'settings$.other++;' }],
  [
    'a default beside one that changes',
    { values: SIZE, field: 'other = size$; @v.Max(3) value = 3;', start: 'resize$();' },
  ],
  [
    'a new list as a default',
    { field: `@v.ArrayMaxSize(1) value = ['a']; add() { this.value.push('b'); }`, start: 'new Model$().add();' },
  ],
];

/** The files of the app with this number. */
export function filesOf({ field, head = '', parent, values = '', top = '', start = '', files }: App, number: number) {
  const importing = (from: string, source: string, user: string) => {
    const names = Array.from(source.matchAll(/export (?:async )?\w+ (\w+\$)/g), ([, name]) => name);
    const used = names.filter((name) =>
      new RegExp(`(?<!\\w|[^.]\\.)${name.replace('$', '\\$')}(?! as \\w+\\$? \\}|: list)`).test(user),
    );
    return used.length > 0 ? `import { ${used.join(', ')} } from './${from}.js';\n` : '';
  };
  const declared = VALUES + values;
  const own = `${head}\nexport class Model$ ${parent ? `extends ${parent} ` : ''}{\n${field}\n}\n`;
  const app = `${top}\nexport async function start() {\n${start}\n}\n`;
  const all = {
    'values.ts': declared,
    'model.ts': `import * as v from 'class-validator';\n${importing('values', declared, own)}${own}`,
    'app.ts': importing('values', declared, app) + importing('model', own, app) + app,
    ...files,
  };
  const numbered = (text: string) => text.replace(/(?<=\w)\$/g, String(number));
  return Object.entries(all).map(([name, text]): [string, string] => [
    `src/app${number}/${numbered(name)}`,
    numbered(text),
  ]);
}
