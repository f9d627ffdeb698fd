import { isEmail, length } from 'class-validator';
import { readFileSync } from 'node:fs';
import { capturedValues, constantText, mentionedNames, readsParameter } from '../../src/expression/inspect.js';
import { simpleCondition } from '../../src/expression/simple-condition.js';
import { checksUsed } from '../../src/expression/tree.js';
import { Lifter } from '../../src/lift/index.js';
import { BUSINESS_KINDS, CONFIG, Kind } from '../lift/corpus/shared.js';

const lifter = new Lifter();
const lift = (fn) => lifter.lift(fn);

test('the tree in the docs is the one that is lifted', () => {
  const [, printed] = /```json\n(.*)\n/.exec(readFileSync('docs/expressions.md', 'utf8'))!;
  expect(lift((o) => o.kind === Kind.Company)).toEqual(JSON.parse(printed));
});

test('lists the checks used, under our names', () => {
  expect(checksUsed(lift((value) => isEmail(value) && length(value, 1) && isEmail(value)))).toEqual([
    'isEmail',
    'isLength',
  ]);
});

test('lists the names mentioned, and no variable', () => {
  const tree = lift(({ first: alias }, [item]) => alias.inner.trim() + item['a b'] + Kind.Person + Number('text'));
  expect(mentionedNames(tree).sort()).toEqual(['a b', 'first', 'inner', 'person', 'text', 'trim']);
});

test('lists captured values under the names in the source', () => {
  expect(capturedValues(lift((o) => o.kind === Kind.Company && CONFIG.countries.includes(o.country)))).toEqual([
    { name: 'Kind.Company', value: 'company' },
    { name: 'CONFIG.countries', value: ['DE', 'FR'] },
  ]);
});

test.each([
  [(value, _args) => value, undefined, false],
  [(_, args) => args.value, undefined, true],
  [(_, args) => args.value + args?.property, 'object', false],
  [(_, args) => args.object, 'object', true],
  [(key, args) => args[key], 'object', true],
  [(_, args) => Object.values(args), 'object', true],
  [(_, { value }) => value, 'object', false],
  [(_, { value, ...others }) => value + others, 'object', true],
  [(...all) => all, 'object', true],
])('tells whether %s reads the member %s of its second parameter', (fn, member, expected) => {
  expect(readsParameter(lift(fn), 1, member)).toBe(expected);
});

test.each([
  [() => `at most ${CONFIG.limits.name}`, 'at most 5'],
  [(_args) => 'fixed', 'fixed'],
  [({ property }) => `${property}!`, undefined],
  [() => `before ${Date.now()}`, undefined],
  [() => 1, undefined],
])('gives the constant text of %s', (fn, expected) => {
  expect(constantText(lift(fn))).toBe(expected);
});

const company = { property: 'kind', oneOf: ['company'] };
const named = { property: 'name', truthy: true };

test.each([
  [(o) => o.kind === Kind.Company, company],
  [(o) => 'company' !== o?.kind, { not: company }],
  [({ kind }) => kind === Kind.Company, company],
  [(_, value) => value != null, { not: { property: null, oneOf: [null, undefined] } }],
  [(o) => !!o.name, named],
  [(o) => [Kind.Company].includes(o.kind) && o.name && !o.name, { all: [company, named, { not: named }] }],
  [
    (o) => BUSINESS_KINDS.has(o.kind) || Boolean(o.name),
    { any: [{ property: 'kind', oneOf: ['company', 'charity'] }, named] },
  ],
  [
    (o) => {
      const { name } = o;
      return name;
    },
    named,
  ],
  [(o) => o.kind == 1, undefined],
  [(o) => o.kind == '1', undefined],
  [(o) => o.address.kind === 'a', undefined],
  [(o) => o.kind === o.name, undefined],
  [({ kind = 'company' }) => kind === 'company', undefined],
  [(o) => 'abc'.includes(o.kind), undefined],
])('states %s as a simple condition, or not at all', (fn, expected) => {
  expect(simpleCondition(lift(fn))).toEqual(expected);
});
