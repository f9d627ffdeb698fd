import { Transform } from 'class-transformer';
import { IsIn, IsString, MinLength, ValidateIf } from 'class-validator';
import fc from 'fast-check';
import _, { isNil, isString, toLower, trim } from 'lodash';
import trimAlone from 'lodash/trim';
import { fromSchema } from '../../../src/client/index.js';
import { toFunction } from '../../../src/expression/evaluate.js';
import { Lifter } from '../../../src/lift/index.js';
import { HELPERS } from '../../../src/lift/libraries/lodash/sources.js';
import { generateSource } from '../../support/generated.js';
import { expectParity, modelOf, quietSchema } from '../../support/parity.js';
import { reasonsOf, rule } from './support.js';

const LETTERS = [...'aB ß/-1.e\t\n$\\', '\u0301', '\u200d', '\ufe0f', '\ufeff', '😀', '🏽', '🇩', '🇪', '\ud83d', '𐐨'];
const text = fc.string({ unit: fc.constantFrom(...LETTERS), maxLength: 6 });
const number = fc.oneof(
  fc.double(),
  fc.integer({ min: -4, max: 4 }),
  fc.integer().map((cents) => cents / 1000),
  fc.constantFrom(NaN, -0, -0.5, 1.005, Infinity, -Infinity, 1e21, 1e-7),
);
const scalar = fc.oneof(text, number, fc.constantFrom(null, undefined, true, false, '12', ' 0x1f ', '-0b1', '1e3', ''));
const list = fc.array(fc.oneof(scalar, fc.array(scalar, { maxLength: 2 })), { maxLength: 4 });
const anything = fc.oneof(
  { arbitrary: scalar, weight: 6 },
  { arbitrary: list, weight: 2 },
  fc.dictionary(fc.constantFrom('a', '0', '1', 'size'), scalar, { noNullPrototype: true }),
  fc.record({ length: fc.constantFrom(0, 2, '2', 1.5, -1, 'x'), 0: scalar }, { noNullPrototype: true }),
  fc.constantFrom(new Date(5), new Date(NaN), /a/, new Set([1]), new Map(), 'ab'.repeat(100), Array(200).fill(-0)),
);

function outcome(fn, args) {
  try {
    return { result: fn(...args) };
  } catch (error) {
    return { threw: error.name };
  }
}

const lifter = new Lifter();
const CALLS = {
  1: (helper) => (a) => helper(a),
  2: (helper) => (a, b) => helper(a, b),
  any: (helper) => helper,
};

test.each(Object.keys(HELPERS))('%s gives what lodash gives', (key) => {
  const [name, count = 'any'] = key.split('/');
  const call = CALLS[count](_[name]);
  const ours = toFunction(lifter.lift(call), undefined);
  const args = fc.oneof(...[anything, text, number].map((arg) => fc.array(arg, { maxLength: 3 })));
  fc.assert(
    fc.property(args, (given) => {
      expect(outcome(ours, given)).toEqual(outcome(call, given));
    }),
    { seed: 13, numRuns: 300 },
  );
});

test('isEqual and isPlainObject give what lodash gives, and leave an instance of a model to the server', async () => {
  const Model = modelOf({
    a: [rule((a, { object }) => _.isEqual(a, object.b), 'equal'), rule((a) => _.isPlainObject(a), 'plain')],
  });
  const json = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(0, '0', null),
      fc.array(tie('value'), { maxLength: 1 }),
      fc.dictionary(fc.constantFrom('0', 'map'), tie('value')),
    ),
  })).value;
  const pairs = fc.sample(fc.record({ a: json, b: json }), { seed: 13, numRuns: 200 });
  const results = await expectParity(Model, [...pairs, ...pairs.map(({ a }) => ({ a, b: a }))]);
  expect(new Set(results.map(({ issues }) => issues.length))).toEqual(new Set([0, 1, 2]));

  const Whole = modelOf({ a: [rule((_value, { object }) => _.isPlainObject(object))] });
  expect(fromSchema(quietSchema(Whole)).validate({}).deferred).toEqual([{ path: ['a'], type: 'rule' }]);
});

class Signup {
  @Transform(({ value }) => (isString(value) ? toLower(trim(value)) : value)) @IsString() @MinLength(2) name;
  @Transform(({ value }) => _.uniq(_.castArray(value).map(trimAlone))) @IsIn(['a', 'b'], { each: true }) tags;
  @ValidateIf((o) => !isNil(o.name) && !_.isEmpty(o.tags)) @IsString() note;
  @ValidateIf(_.isObject) @IsString() always;
}

test('a model that calls lodash is decided in full', async () => {
  const inputs = fc.sample(fc.record({ name: anything, tags: fc.oneof(anything, fc.constant([' a', 'a '])) }), 13);
  expect(reasonsOf(Signup)).toEqual([]);
  await expectParity(Signup, [...inputs, { name: ' Al ', tags: ' b ', note: '', always: '' }]);
});

test('it costs a page only the helpers that it calls, and any client of format 1 runs them', async () => {
  const schema = quietSchema(modelOf({ name: [Transform(({ value }) => isString(value) && trim(value)), IsString()] }));
  const source = await generateSource(schema);
  expect(source.match(/(?<=^\/\/ )\w+(?=\.helper)/gm)).toEqual(['isString', 'textOf', 'toString', 'trim']);
  expect(new Set(source.match(/from "\w.*"/g))).toEqual(
    new Set(['from "rulecast/form-runtime"', 'from "rulecast/runtime"']),
  );
  expect(JSON.stringify(schema)).not.toMatch(/"models"|"server"/);
});

test('a function is recognised by what it is, and not by its name', async () => {
  const own = {
    isString: function isString(value) {
      return value === 'only this';
    },
  };
  const Model = modelOf({ a: [rule((value) => own.isString(value))] });
  const [, second] = await expectParity(Model, [{ a: 'only this' }, { a: 'text' }]);
  expect(second.valid).toBe(false);
});

test('the rest of lodash stays on the server, even where the config lists it', () => {
  const Model = modelOf({
    a: [rule((value) => _.get(value, 'a.b')), rule((value) => _.startsWith(value, 'a', 1))],
  });
  expect(reasonsOf(Model, { libraries: ['lodash'] })).toEqual([
    'calls startsWith from the package lodash',
    'calls get from the package lodash',
  ]);
});
