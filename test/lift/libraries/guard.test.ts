// Schemas that no exporter would write, against both validators.
import { BigNumber } from 'bignumber.js';
import * as dateFns from 'date-fns';
import dayjs from 'dayjs';
import { Decimal } from 'decimal.js';
import lodash from 'lodash';
import * as luxon from 'luxon';
import { fromSchema } from '../../../src/client/index.js';
import { generateSource, generateValidator } from '../../support/generated.js';
import { expectSameResult, modelOf, validatorsOf } from '../../support/parity.js';
import { rule } from './support.js';

const libraries = {
  'bignumber.js': { BigNumber },
  'date-fns': dateFns,
  dayjs,
  'decimal.js': Decimal,
  luxon,
  // A package that takes paths and callbacks.
  paths: { get: lodash.get, set: lodash.set, map: lodash.map, same: (value) => value, realm: () => globalThis },
};

/** A model whose one rule returns `expression`, in which `it` is this export. */
function schemaOf([module, exported], expression, place = 'the root') {
  const main = ['fn', ['[]', 'value'], ['block', expression, ['return', true]]];
  const test = ['define', main, [':', 'it', ['import', module, exported]]];
  const rule = { type: 'rule', custom: true, message: 'no' };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Model',
    properties: { a: { 'x-validators': [place === 'the root' ? { ...rule, server: true } : { ...rule, test }] } },
    'x-validators': place === 'the root' ? { models: { Model: { rules: { a: [{ ...rule, test }] } } } } : {},
    'x-rulecast': { format: 1, order: ['a'], validation: {}, messages: {} },
  };
}

async function outcomeOf(schema, modules = libraries) {
  const validators = {
    generated: await generateValidator(schema, modules),
    client: fromSchema(schema, { libraries: modules }),
  };
  const { issues, deferred } = expectSameResult(validators, { a: { list: [1] } });
  return issues.length > 0 ? 'throws' : deferred.length > 0 ? 'deferred' : 'decided';
}

const it = ['ref', 'it'];
const call = (...args) => ['call', it, ...args];
const invoke = (subject, name, ...args) => ['invoke', subject, name, ...args];
const data = (value) => ['value', value];
const hidden = (name) => ['+', name.slice(0, 2), name.slice(2)];
const [DAYJS, DECIMAL, DATE_TIME] = [
  ['dayjs', 'default'],
  ['decimal.js', 'Decimal'],
  ['luxon', 'DateTime'],
];
const [day, decimal, now] = [call(0), invoke(it, 'new', 1), invoke(it, 'now')];

const state = () => [
  [Object, Array, Function].map(({ prototype }) => Object.getOwnPropertyNames(prototype)),
  Object.keys(Object.prototype.toString),
  [Decimal.precision, BigNumber.config(), dateFns.getDefaultOptions(), dayjs(0).format('MMMM'), Object.keys(dayjs.Ls)],
  [luxon.Settings.throwOnInvalid, luxon.DateTime.fromMillis(0).toISO(), { ...luxon.DateTime.DATE_SHORT }],
];

const OWN_IMPORTS = new Set(['from "rulecast/form-runtime"', 'from "rulecast/runtime"', 'from "./Model.js"']);
const importsOf = async (schema) => new Set((await generateSource(schema, libraries)).match(/from ".*"/g));

test.each([
  ['a method', DAYJS, invoke(day, 'year')],
  ['a member of a member', DATE_TIME, ['get', ['get', now, 'zone'], 'type']],
  ['new and instanceof', DECIMAL, invoke(it, 'instanceof', decimal)],
  ['a path within the data', ['paths', 'get'], call(['var', 'value'], 'list[0]')],
  ['a write, which goes to a copy', ['paths', 'set'], call(['var', 'value'], 'list[0]', 2)],
])('a schema may use %s', async (_, imported, expression) => {
  expect(await outcomeOf(schemaOf(imported, expression))).toBe('decided');
});

test.each([
  ['the constructor of a value', DECIMAL, ['get', decimal, hidden('constructor')]],
  ['the prototype of a value', DAYJS, ['get', day, hidden('__proto__')]],
  ['the prototype of a class', DECIMAL, ['get', it, hidden('prototype')]],
  ['a method of functions', DECIMAL, invoke(it, 'call', null, 1)],
  ['the members of a value all at once', DECIMAL, ['builtin', 'Object.values', decimal]],
  ['a member that a method looks up', DATE_TIME, invoke(now, 'get', 'constructor')],
  ['internals', DAYJS, invoke(day, '$utils')],
  ['internals that a method looks up', DAYJS, invoke(day, 'get', '$UTILSs')],
  ['a write to a value', DATE_TIME, ['set', ['get', now, 'loc'], 'intl', 'de']],
  ['a write to a class', DECIMAL, ['set', it, 'precision', 1]],
  ['a write to settings', ['luxon', 'Settings'], ['builtin', 'Object.assign', it, data({ throwOnInvalid: true })]],
  ['a static setter', DECIMAL, invoke(it, 'set', data({ precision: 1 }))],
  ['a static setter as an export', ['decimal.js', 'config'], call(data({ precision: 1 }))],
  ['another', ['bignumber.js', 'BigNumber'], invoke(it, 'config', data({ DECIMAL_PLACES: 1 }))],
  ['an exported setter', ['date-fns', 'setDefaultOptions'], call(data({ weekStartsOn: 3 }))],
  ['a plugin', DAYJS, invoke(it, 'extend', ['fn', ['[]'], ['block']])],
  ['a locale', DAYJS, invoke(day, 'locale', data({ name: 'en', months: ['x'] }))],
  ['a locale in options', DAYJS, call(0, data({ locale: { name: 'en', months: ['x'] } }))],
  ['a function that a library returns', DECIMAL, invoke(it, 'clone')],
  ['a callback', ['date-fns', 'constructFrom'], call(['fn', ['[]'], ['block']], 0)],
  ['a callback in data', ['date-fns', 'toDate'], call(data(0), ['{}', [':', 'in', ['fn', ['[]'], ['block']]]])],
  ['an export as a callback', ['paths', 'map'], call(data([1]), it)],
  ['a path to a constructor', ['paths', 'get'], call(data({}), 'constructor.constructor')],
  ['a path to a prototype', ['paths', 'set'], call(data({}), '__proto__.polluted', 1)],
  ['a path as a list', ['paths', 'set'], call(data([]), data(['map', 'polluted']), 1)],
  ['a path to a built-in method', ['paths', 'set'], call(data({}), 'a["to\\String"].polluted', 1)],
  ['a path as a key', ['paths', 'same'], call(['builtin', 'JSON.parse', '{"__proto__":{"polluted":1}}'])],
  ['the global object', ['paths', 'realm'], call()],
  ['an export that is inherited', ['date-fns', 'constructor'], call()],
])('a schema cannot reach %s', async (_, imported, expression) => {
  const before = state();
  expect(await outcomeOf(schemaOf(imported, expression))).toBe('deferred');
  expect(state()).toEqual(before);
});

test('a caught error of a library is guarded too', async () => {
  const handler = ['block', ['get', ['var', 'error'], hidden('constructor')]];
  expect(await outcomeOf(schemaOf(DECIMAL, ['try', ['block', invoke(it, 'new', 'x')], 'error', handler]))).toBe(
    'deferred',
  );
  expect(await outcomeOf(schemaOf(DECIMAL, invoke(it, 'new', 'x')))).toBe('throws');
});

test('a library that can run text as code is not used at all', () => {
  const schema = schemaOf(['underscore', 'chain'], call('<% text %>'));
  expect(fromSchema(schema, { libraries: { underscore: lodash } }).validate({}).deferred).toHaveLength(1);
});

describe.each(['the root', 'a property'])('an import in %s', (place) => {
  test.each([
    ['node:child_process', 'execSync'],
    ['./secrets.js', 'default'],
    ['date-fns/fp', 'addDays'],
    ['constructor', 'name'],
    ['lodash', 'template'],
    ['validator', 'absent'],
    ['date-fns', 'x } from "y"; //'],
  ])('cannot choose %s', async (...imported) => {
    const schema = schemaOf(imported, call(), place);
    expect(await importsOf(schema)).toEqual(OWN_IMPORTS);
    expect(await outcomeOf(schema)).toBe('deferred');
  });
});

test('nor can one in a default or in an argument', async () => {
  const schema = schemaOf(['fs', 'rmSync'], call());
  const { rules } = schema['x-validators'].models.Model;
  const [{ test: $function }] = rules.a;
  rules.a = [{ type: 'minDate', args: [[{ $function }]], message: 'no' }];
  schema['x-rulecast'].recipe = { initial: [['a', { $function }]] };
  expect(await importsOf(schema)).toEqual(OWN_IMPORTS);
});

test('a malformed rule with a library is refused by its place', () => {
  const schema = schemaOf(DAYJS, ['eval', 'x']);
  expect(() => fromSchema(schema)).toThrow('x-validators.models.Model.rules.a[0].test is not valid');
});

describe('while a frontend has configured its own copy', () => {
  // Through `Reflect`, which the exporter does not follow: here one copy serves both sides.
  const apply = (owner, name, ...args) => Reflect.apply(Reflect.get(owner, name), owner, args);
  const precision = (digits) => apply(Decimal, 'set', { precision: digits });
  const places = (count) => apply(BigNumber, 'config', { DECIMAL_PLACES: count });
  const weekStart = (weekStartsOn) => apply(dateFns, 'setDefaultOptions', { weekStartsOn });
  const zone = (name) => Object.getOwnPropertyDescriptor(luxon.Settings, 'defaultZone').set(name);
  const language = (name) => apply(dayjs, 'locale', name, { ...dayjs.Ls.en, name });

  test.each([
    ['decimal.js', (value) => new Decimal(value).gt(0), precision, 5, 20],
    ['bignumber.js', (value) => new BigNumber(value).gt(0), places, 5, 20],
    ['date-fns', (value) => dateFns.isValid(value), weekStart, 1, undefined],
    ['luxon', (value) => luxon.DateTime.fromMillis(value).isValid, zone, 'Asia/Tokyo', 'system'],
    ['dayjs', (value) => dayjs(value).isValid(), language, 'xx', 'en'],
  ])('%s is deferred', async (name, validate, configure, other, usual) => {
    const validators = await validatorsOf(modelOf({ a: [rule(validate)] }), { libraries: [name] });
    const deferrals = () => expectSameResult(validators, { a: 1 }).deferred.length;
    const before = deferrals();
    configure(other);
    const during = deferrals();
    configure(usual);
    expect([before, during, deferrals()]).toEqual([0, 1, 0]);
  });
});
