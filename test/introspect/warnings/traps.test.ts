import { PickType } from '@nestjs/mapped-types';
import { Exclude, Expose, plainToInstance, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { ServerOnly } from 'rulecast';
import { describeFields } from 'rulecast/forms';
import { generateSource } from '../../support/generated.js';
import { expectParity, modelOf, quietSchema } from '../../support/parity.js';
import { accepts, declared, expectAdvice, warningsOf } from './advice.js';

const Crate = modelOf({ size: [v.IsInt()] }, { name: 'Crate' });
const scope = { Crate };
const crate = Type(() => Crate);
const [good, bad] = [{ size: 1 }, { size: 'big' }];
const field = (...decorators) => modelOf({ v: decorators });
const passing = (...values) => values.map((value) => [{ v: value }, true]);
const failing = (...values) => values.map((value) => [{ v: value }, false]);
const parse = Transform(({ value }) => JSON.parse(value));
const rows = (...items) => JSON.stringify(items);

const nest = { preset: 'nest' };
const implicit = { transform: { enableImplicitConversion: true } };
const strict = { preset: 'nest', validation: { whitelist: true, forbidNonWhitelisted: true } };

describe('a model whose rules never run', () => {
  const code = 'unchecked-model';
  const convert = (run) =>
    run(
      'plainToInstance(Crate, JSON.parse(value))',
      'Transform(({ value }) => plainToInstance(Crate, JSON.parse(value)))',
    );
  const guarded = Transform(({ value }) => {
    try {
      return JSON.parse(value);
    } catch (error) {
      console.error(error);
      return value;
    }
  });

  test.each([
    {
      title: '@Type without @ValidateNested',
      Model: field(v.IsArray(), crate),
      mended: (run) => field(v.IsArray(), crate, run('@ValidateNested()')),
      fixed: failing([bad]),
      kept: passing([good], []),
    },
    {
      title: 'a declared class with neither',
      Model: field(v.IsObject(), declared(Crate)),
      mended: (run) => field(v.IsObject(), run('@ValidateNested()'), run('@Type(() => Crate)')),
      fixed: failing(bad),
      kept: passing(good),
    },
    ...[parse, guarded].map((transform) => ({
      title: 'rows that a transform parses',
      Model: field(v.IsArray(), v.ValidateNested({ each: true }), crate, transform),
      mended: (run) => field(v.IsArray(), v.ValidateNested({ each: true }), crate, convert(run)),
      fixed: failing(rows(bad)),
      kept: passing(rows(good)),
    })),
    {
      title: 'parsed rows without @ValidateNested',
      Model: field(v.IsArray(), crate, parse),
      mended: (run) => field(v.IsArray(), crate, convert(run), run('@ValidateNested()')),
      fixed: failing(rows(bad)),
      kept: passing(rows(good)),
    },
  ])('$title', (row) => expectAdvice({ code, cause: "Crate's rules never run", options: nest, scope, ...row }));

  test('is named among the subtypes of a discriminator', () => {
    const discriminator = { property: 'kind', subTypes: [{ name: 'crate', value: Crate }] };
    const Model = field(
      v.IsObject(),
      Type(() => Object, { discriminator }),
    );
    expect(warningsOf(Model)).toMatchObject([{ code, cause: expect.stringContaining('Crate') }]);
  });
});

describe('@ValidateNested', () => {
  test.each([
    [{ validation: {} }, 'refuses every object', passing(good)],
    [nest, 'never checks', failing(bad)],
    [{ ...nest, validation: { whitelist: true } }, 'empties every object', failing(bad)],
    [strict, 'refuses every key', passing(good)],
  ])('without @Type, under %j', (options, cause, fixed) =>
    expectAdvice({
      Model: field(v.IsDefined(), v.ValidateNested(), declared(Crate)),
      mended: (run) => field(v.IsDefined(), v.ValidateNested(), run('@Type(() => Crate)')),
      code: 'nested-without-type',
      ...{ options, cause, fixed, scope },
    }),
  );

  test('on a list of strings', () =>
    expectAdvice({
      Model: field(v.IsArray(), v.IsString({ each: true }), v.ValidateNested({ each: true })),
      mended: (run) => (run('Remove @ValidateNested', '0'), field(v.IsArray(), v.IsString({ each: true }))),
      code: 'nested-without-type',
      fixed: passing(['a']),
      kept: failing([1]),
    }));

  test('that may be missing', () =>
    expectAdvice({
      Model: field(v.ValidateNested(), crate),
      mended: (run) => field(v.ValidateNested(), crate, run('@IsDefined()')),
      code: 'nested-without-presence',
      fixed: failing(undefined),
      kept: [...passing(good), ...failing(null, bad)],
    }));
});

describe('`each`', () => {
  const code = 'each-without-array';
  const Car = field(v.IsDefined(), v.ValidateNested({ each: true }), crate, declared(Crate));

  test.each([
    {
      title: 'on one nested model',
      Model: Car,
      mended: (run) => (run('Drop `each`', '0'), field(v.IsDefined(), v.ValidateNested(), crate, run('@IsObject()'))),
      fixed: failing([good], []),
      kept: [...passing(good), ...failing(bad)],
    },
    {
      title: 'on one model that already refuses a list',
      Model: field(v.IsInstance(Crate), v.ValidateNested({ each: true }), crate, declared(Crate)),
      mended: (run) => (run('Drop `each`.', '0'), field(v.IsInstance(Crate), v.ValidateNested(), crate)),
      fixed: [],
      kept: [...passing(good), ...failing(bad, [good])],
    },
    {
      title: 'on one string',
      Model: field(v.IsEmail({}, { each: true }), declared(String)),
      mended: (run) => (run('Drop `each`.', '0'), field(v.IsEmail())),
      fixed: failing(['a@example.com']),
      kept: passing('a@example.com'),
    },
    {
      title: 'on a list',
      Model: field(v.IsString({ each: true }), declared(Array)),
      mended: (run) => field(v.IsString({ each: true }), run('Add @IsArray()', 'IsArray()')),
      fixed: failing('red'),
      kept: passing(['red']),
    },
    {
      title: 'on a list in a query',
      Model: field(v.IsOptional(), v.IsString({ each: true }), declared(Array)),
      mended: (run) =>
        field(
          v.IsOptional(),
          v.IsString({ each: true }),
          run('@IsArray()'),
          run('@Transform(({ value }) => [value].flat())'),
        ),
      fixed: [],
      kept: passing('red', ['red', 'green'], undefined),
    },
  ])('$title', (row) => expectAdvice({ code, ...row }));

  test('leaves the choice to the author where the declared type does not tell', () => {
    const [{ mend }] = warningsOf(field(v.IsString({ each: true }), declared(Object)));
    expect(mend).toMatch(/^If it is no list, drop `each`; otherwise add @IsArray/);
  });

  test.each([
    ['the class', Car],
    ['a child', modelOf({}, { parent: Car })],
    ['a mapped type', Object.defineProperty(PickType(Car, ['v']), 'name', { value: 'Model' })],
  ])("on one model is typed as that model in %s, and the verdict stays the server's", async (_, Model) => {
    const schema = quietSchema(Model);
    expect(schema.properties.v).toMatchObject({ $ref: '#/definitions/Crate' });
    expect(schema['x-validators'].models[schema.title]).toEqual({ objects: ['v'] });
    expect(schema.properties.v['x-rulecast']).toBeUndefined();
    expect(await generateSource(schema)).toMatch(/\bv: Crate;/);
    expect(JSON.stringify(describeFields(schema))).toContain('"kind":"object"');
    expect(JSON.stringify(describeFields(schema))).not.toContain('"kind":"array"');
    await expectParity(
      Model,
      [good, bad, [good], [bad], [3], 3, null, undefined].map((value) => ({ v: value })),
    );
  });
});

describe('conversion', () => {
  const parseFlag =
    '@Transform(({ value }) => /^(true|1)$/.test(value) || (/^(false|0)$/.test(value) ? false : value))';

  test.each([
    ['implicit', [declared(Boolean)], implicit],
    ['by @Type', [Type(() => Boolean)], {}],
  ])('to a boolean, %s', async (_, type, options) => {
    const rules = () => [v.IsOptional(), v.IsBoolean(), Expose({ name: 'v' })];
    const Mended = await expectAdvice({
      Model: modelOf({ on: [...rules(), ...type] }),
      mended: (run) => modelOf({ on: [...rules(), run('@Type(() => Object)'), run(parseFlag), declared(Boolean)] }),
      code: 'implicit-boolean',
      fixed: failing('banana', 7),
      kept: passing(true, 'true', null, undefined),
      options,
    });
    const read = (value) => plainToInstance(Mended, { v: value }, options.transform).on;
    expect([true, 'true', '1', 1].map(read)).toEqual([true, true, true, true]);
    expect([false, 'false', '0', 0, null, undefined].map(read)).toEqual([false, false, false, false, null, undefined]);
  });

  test('to a boolean, before a transform that expects text', () => {
    const rules = () => [v.Equals(true), Transform(({ value }) => value === 'true'), declared(Boolean)];
    return expectAdvice({
      Model: field(...rules()),
      mended: (run) => field(run('@Type(() => Object)'), ...rules()),
      code: 'implicit-boolean',
      fixed: passing('true'),
      kept: failing('false'),
      options: implicit,
    });
  });

  test.each([
    { Model: field(v.IsDate()), mended: (run) => field(v.IsDate(), run('@Type(() => Date)')) },
    {
      Model: field(v.IsDateString(), v.MinDate(new Date(0))),
      mended: (run) => field(run('@IsDate()'), v.MinDate(new Date(0)), run('@Type(() => Date)')),
    },
  ])('to a date %#', (row) =>
    expectAdvice({ code: 'date-without-type', fixed: passing('2031-06-01'), kept: failing('soon'), ...row }),
  );
});

describe('the instance', () => {
  test.each([
    {
      Model: field(v.IsInt(), Exclude()),
      mended: (run) => field(v.IsInt(), run('{ toPlainOnly: true }', 'Exclude({ toPlainOnly: true })')),
    },
    {
      Model: field(v.IsInt()),
      mended: (run) => field(v.IsInt(), run('@Expose()')),
      options: { transform: { excludeExtraneousValues: true } },
    },
    { Model: field(v.IsInt(), Exclude()), mended: (run) => field(run('@Allow()'), Exclude()) },
  ])('never gets a property %#', (row) => expectAdvice({ code: 'unreadable-field', fixed: passing(1), ...row }));

  test('has a field without a rule, which the advice keeps from clients', async () => {
    const account = (...decorators) => {
      class Account {
        @v.IsInt() v;
        role = 'guest';
      }
      for (const decorate of decorators) decorate(Account.prototype, 'role');
      return Account;
    };
    const Mended = await expectAdvice({
      Model: account(),
      mended: (run) => account(run('@Allow()'), run('@Exclude({ toClassOnly: true })')),
      code: 'undecorated-field',
      fixed: passing(1),
      options: strict,
    });
    expect(plainToInstance(Mended, { v: 1, role: 'admin' }).role).toBe('guest');
  });

  test('has a property named like a method of Object, whose key cannot stay under another name', async () => {
    expect(warningsOf(modelOf({ valueOf: [v.IsInt()] }))).toMatchObject([{ mend: 'Rename it, in the JSON too.' }]);
    const Renamed = modelOf({ worth: [v.IsOptional(), v.IsInt(), Expose({ name: 'valueOf' })] });
    expect(await accepts(Renamed, {})).toBe(false);
  });
});

test('advice on an inherited property points to the parent, since a rule in the child would replace its rules', async () => {
  const Parent = modelOf({ v: [v.IsString({ each: true }), declared(Array)] }, { name: 'Parent' });
  expect(warningsOf(modelOf({}, { parent: Parent }))[0].mend).toMatch(/Its rules are in Parent\.$/);
  expect(await accepts(modelOf({ v: [v.IsArray()] }, { parent: Parent }), { v: [1] })).toBe(true);
});

class Cached {
  @v.Allow() size;
  cache = {};
}
const checkItself = v.ValidateBy({
  name: 'deep',
  validator: { validate: async (item) => !(await v.validate(item))[0] },
});
const instances = Transform(({ value }) => plainToInstance(Crate, JSON.parse(value)));

test.each(
  [
    ['@Allow() alone', field(v.Allow(), crate)],
    [
      'a class with nothing to check',
      field(
        v.IsObject(),
        Type(() => Cached),
      ),
      strict,
    ],
    ['a rule that may validate the value itself', field(checkItself, crate)],
    ['withheld nesting', field(ServerOnly(), v.IsObject(), v.ValidateNested(), crate, declared(Crate))],
    ['parsed rows that are converted', field(v.IsArray(), v.ValidateNested({ each: true }), crate, instances)],
    [
      'parsed rows that are converted next',
      field(
        v.IsArray(),
        v.ValidateNested(),
        parse,
        Transform(({ value }) => plainToInstance(Crate, value)),
      ),
    ],
    ['parsed text with no class', field(v.IsArray(), v.IsString({ each: true }), parse)],
    ['`each` on a Map', field(v.IsDefined(), v.ValidateNested({ each: true }), crate, declared(Map))],
    [
      'a nested model that a transform fills in',
      field(
        v.ValidateNested(),
        crate,
        Expose(),
        Transform(({ value }) => value ?? []),
      ),
    ],
    ['an excluded property without a test', field(v.IsOptional(), Exclude())],
  ].map(([title, Model, options]) => ({ title, Model, options })),
)('is quiet about $title', ({ Model, options }) => {
  expect(warningsOf(Model, options)).toEqual([]);
});
