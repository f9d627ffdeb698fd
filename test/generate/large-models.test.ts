import { Expose, Type } from 'class-transformer';
import { IsEnum, IsIn, IsInt, IsString, Min, ValidateIf } from 'class-validator';
import { fromSchema } from 'rulecast/client';
import { expectParity, modelOf, quietSchema } from '../support/parity.js';

const range = (length) => Array.from({ length }, (_, n) => n);

test('a long enum keeps its declared order, and meets a list', async () => {
  const Code = Object.fromEntries(range(3000).map((n) => [`Code${3000 - n}`, `c${n}`]));
  const even = range(1500).map((n) => `c${2 * n}`);
  const Model = modelOf({ all: [IsEnum(Code)], some: [IsEnum(Code), IsIn(even)] });
  const { all, some } = quietSchema(Model).properties;
  expect([all.enum, some.enum]).toEqual([Object.values(Code), even]);
  await expectParity(
    Model,
    ['c0', 'c2999', 'c3000'].map((code) => ({ all: code, some: code })),
  );
});

const wide = () =>
  modelOf(
    Object.fromEntries(
      range(90).map((n) => [
        `f${n}`,
        [
          [Type(() => Number), IsInt(), Min(n)],
          [Expose({ name: `wire${n}` }), IsString()],
          [ValidateIf((model) => model.f0 === 1), IsString()],
        ][n % 3],
      ]),
    ),
  );

test("a model wide enough to be indexed gives the server's verdicts", async () => {
  const filled = (prefix, value) => Object.fromEntries(range(90).map((n) => [prefix + n, value]));
  await expectParity(wide(), [{}, filled('f', '1'), filled('f', '50'), { ...filled('wire', 'a'), f0: '1' }]);
});

test('a wide schema that is changed and read again is not answered from the old index', () => {
  const schema = quietSchema(wide());
  const failsOnText = () =>
    fromSchema(schema)
      .validate({ f0: '5' })
      .issues.some(({ path }) => path[0] === 'f0');
  expect(failsOnText()).toBe(false);
  const { conversions } = schema['x-rulecast'].recipe;
  conversions.splice(0, 1);
  expect(failsOnText()).toBe(true);
});

test.each([
  [100, []],
  [101, [{ path: ['v'], type: 'isIn' }]],
  [20_000, [{ path: ['v'], type: 'isIn' }]],
])('an argument that is %i levels deep defers %j', (depth, deferred) => {
  const Model = modelOf({ v: [IsIn(JSON.parse('['.repeat(depth) + ']'.repeat(depth)))] });
  expect(fromSchema(quietSchema(Model)).validate({ v: 1 }).deferred).toEqual(deferred);
});
