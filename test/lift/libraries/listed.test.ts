import BigNumber from 'bignumber.js';
import { Transform, Type } from 'class-transformer';
import {
  IsDate,
  IsInstance,
  IsNotEmpty,
  IsString,
  MaxDate,
  ValidateBy,
  ValidateIf,
  ValidateNested,
} from 'class-validator';
import * as dateFns from 'date-fns';
import { differenceInYears, format, isValid, isWeekend, parseISO, subYears } from 'date-fns';
import { addDays } from 'date-fns/addDays';
import { de } from 'date-fns/locale/de';
import dayjs, { isDayjs } from 'dayjs';
import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { DateTime, Duration, Interval } from 'luxon';
import { fromSchema } from '../../../src/client/index.js';
import { generateModules } from '../../../src/codegen/index.js';
import { readSchema } from '../../../src/keywords/read.js';
import { writeSchema } from '../../../src/keywords/write.js';
import { generateSource, generateValidator } from '../../support/generated.js';
import { askServer } from '../../support/oracle.js';
import { expectParity, expectPromiseKept, modelOf, quietSchema, typesOf } from '../../support/parity.js';
import { typeErrors } from '../../support/typecheck.js';
import { reasonsOf, rule, shows } from './support.js';

const libraries = ['date-fns', 'date-fns/locale/de', 'dayjs', 'luxon', 'decimal.js', 'bignumber.js'];

const junk = fc.constantFrom(undefined, null, '', 'soon', true, 0, [], ['1']);
const dates = fc.oneof(
  {
    weight: 4,
    arbitrary: fc
      .date({ min: new Date('1950-01-01'), max: new Date('2090-01-01'), noInvalidDate: true })
      .chain((date) => fc.constantFrom(date.toISOString(), date.toISOString().slice(0, 10), date.getTime())),
  },
  fc.constantFrom('2031-02-30', '2031-02-03 10:00:00', {}),
  junk,
);
const amounts = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.integer({ min: -5000, max: 2_000_000 }).chain((it) => fc.constantFrom(it / 1000, String(it / 100))),
  },
  fc.constantFrom('1e30', '0x1f', 'NaN', '0.1000000000000000000001', { s: 1 }),
  junk,
);

class Stay {
  @Transform(({ value }) => (typeof value === 'string' ? parseISO(value) : value))
  @IsDate()
  @MaxDate(() => subYears(new Date(), 18), { message: 'Too young' })
  born;

  @ValidateIf((o) => isValid(o.born) && !isWeekend(o.born))
  @rule((value, { object }) => differenceInYears(addDays(new Date(value), 1), object.born) >= 1)
  from;

  @ValidateBy(
    { name: 'late', validator: { validate: (value) => !dateFns.isAfter(value, new Date(0)) } },
    { message: ({ value }) => format(value, 'PPPP', { locale: de }) },
  )
  until;
}

class Visit {
  @Transform(({ value }) => dayjs(value ?? 0))
  @rule((value) => isDayjs(value) && value instanceof dayjs && value.isValid())
  @rule(
    (value, { object }) =>
      value.isBefore(
        dayjs(object.until ?? 0)
          .add(1, 'day')
          .endOf('month'),
      ),
    'before',
  )
  from;

  @ValidateIf((o) => o.from.year() > 2000) @IsString() until;
}

class Shift {
  @Transform(({ value }) => DateTime.fromISO(value, { zone: 'Europe/Berlin' }))
  @IsInstance(DateTime as never)
  @rule(
    (value) => DateTime.isDateTime(value) && value.isValid && value.weekday < 6 && value.zone.name === 'Europe/Berlin',
  )
  from;

  @ValidateIf((o) => o.from.isValid)
  @rule(
    (value, { object }) =>
      Interval.fromDateTimes(object.from, DateTime.fromJSDate(new Date(value))).toDuration() >
      Duration.fromObject({ days: 2 }),
  )
  until;
}

const CENT = new Decimal('0.01');

class Payment {
  @Type(() => Decimal)
  @Transform(({ value }) => (value == null ? value : new Decimal(value).toDecimalPlaces(2, Decimal.ROUND_HALF_EVEN)))
  @IsInstance(Decimal)
  @IsNotEmpty()
  @rule((value) => value instanceof Decimal && value.gte(CENT) && CENT.times(1e6).gt(value))
  amount;

  @rule((value, { object }) =>
    Decimal.max(value ?? 0, 1)
      .div(3)
      .lt(object.amount ?? 0),
  )
  fee;
}

class Transfer {
  @Type(() => BigNumber)
  @Transform(({ value }) => new BigNumber(value ?? 0))
  @rule((value) => BigNumber.isBigNumber(value) && value.isPositive() && value.decimalPlaces() <= 2)
  amount;

  @rule((value, { object }) =>
    BigNumber.sum(value ?? 0, object.amount)
      .integerValue(BigNumber.ROUND_UP)
      .isLessThan(1000),
  )
  fee;

  get total() {
    return this.amount.plus(1).toFixed(1);
  }

  @ValidateIf((o) => o.total.endsWith('5')) @IsString() note;
}

const MODELS = [
  ['date-fns', Stay, { born: dates, from: dates, until: dates }],
  ['dayjs', Visit, { from: dates, until: dates }],
  ['luxon', Shift, { from: dates, until: dates }],
  ['decimal.js', Payment, { amount: amounts, fee: amounts }],
  ['bignumber.js', Transfer, { amount: amounts, fee: amounts }],
];

describe.each(MODELS)('%s', (name, Model, fields) => {
  const inputs = fc.sample(fc.record(fields), { seed: 13, numRuns: 120 });

  test("gives the server's verdicts and defers nothing", async () => {
    expect(reasonsOf(Model, { libraries })).toEqual([]);
    const results = await expectParity(Model, inputs, { libraries });
    expect(new Set(results.map((result) => typesOf(result).join())).size).toBeGreaterThan(2);
    expect(results.some(({ valid }) => valid)).toBe(true);
  });

  test('is deferred by a frontend that lacks it', async () => {
    const schema = quietSchema(Model, { libraries });
    expect(await generateSource(schema)).not.toContain(`"${name}`);
    for (const validator of [fromSchema(schema), await generateValidator(schema), fromSchema(asReleased(schema))]) {
      const results = inputs.slice(0, 40).map((input) => validator.validate(JSON.parse(JSON.stringify(input))));
      for (const [index, result] of results.entries())
        expectPromiseKept(result, await askServer(Model, inputs[index]), inputs[index]);
      expect(results.some(({ deferred }) => deferred.length > 0)).toBe(true);
    }
  });

  test('records its version, and survives being read and written', () => {
    const schema = quietSchema(Model, { libraries });
    expect(schema['x-validators'].packages).toEqual({
      [name]: jest.requireActual(`../../../node_modules/${name}/package.json`).version,
    });
    expect(writeSchema(readSchema(schema, name))).toEqual(schema);
    expect(JSON.stringify(asReleased(schema))).not.toContain('"import"');
  });
});

/** What a release that skips the root's `x-validators` reads. */
const asReleased = (schema) => ({ ...schema, 'x-validators': undefined });

test('generated code that imports libraries passes the strictest tsc', async () => {
  const schemas = MODELS.map(([, Model]) => quietSchema(Model, { libraries }));
  const packages = ['date-fns', 'dayjs', 'luxon', '@types/luxon', 'decimal.js', 'bignumber.js'];
  expect(typeErrors(await generateModules(schemas, { libraries }), packages)).toBe('');
});

test('it reads as it was written', async () => {
  const source = await generateSource(quietSchema(Payment, { libraries }), { 'decimal.js': Decimal });
  expect(source).toContain('import { Decimal as rawDecimal } from "decimal.js";');
  expect(source).toContain('new Decimal(value).toDecimalPlaces(2, 6)');
});

test('results are the same to the digit', async () => {
  const Model = modelOf({
    a: shows((value) => new Decimal(value).div(7).sqrt()),
    b: shows((value) => [value, 1].map(BigNumber).map((it) => `${it.div(7)}`)),
    c: shows((value) => dayjs(value * 1e9).format('YYYY-MM-DD HH:mm')),
    d: shows((value) =>
      DateTime.fromMillis(value * 1e9, { zone: 'utc' })
        .plus({ months: 1 })
        .toObject(),
    ),
    e: shows((value) => dateFns.eachDayOfInterval({ start: value * 1e9, end: value * 1e9 + 2e8 })),
  });
  await expectParity(
    Model,
    [0, 1.5, 1234].map((it) => ({ a: it, b: it, c: it, d: it, e: it })),
    { libraries },
  );
});

test("@Type with a library's class throws on an object or a list, as the server does", async () => {
  const Model = modelOf({ prices: [Type(() => Decimal), IsNotEmpty()] });
  const inputs = [{ s: 1 }, [1, [{}]], [1], '1'].map((prices) => ({ prices }));
  expect((await expectParity(Model, inputs, { libraries })).map(typesOf)).toEqual([
    ['exception'],
    ['exception'],
    [],
    [],
  ]);
  const released = fromSchema(asReleased(quietSchema(Model, { libraries })));
  expect(released.validate(inputs[0]).deferred[0].path).toEqual(['prices']);
  expect(JSON.stringify(released.schema)).not.toContain('throws');
});

test("a walk into a library's value is left to the server", async () => {
  const Model = modelOf({ a: [Transform(({ value }) => new Decimal(value)), ValidateNested()] });
  const [{ deferred }] = await expectParity(Model, [{ a: 1 }], { libraries, mayDefer: true });
  expect(deferred).toHaveLength(1);
});

test('fromSchema warns once of a module that tells another major version', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  const schema = quietSchema(Shift, { libraries });
  const options = { libraries: { luxon: jest.requireActual('luxon') } };
  fromSchema(schema, options);
  fromSchema({ ...schema, 'x-validators': { ...schema['x-validators'], packages: { luxon: '2.5.2' } } }, options);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('the server has luxon 2 and this page has 3.')]]);
  warn.mockRestore();
});

describe('a deferral', () => {
  const reasonOf = (validate, options = {}) => reasonsOf(modelOf({ a: [rule(validate)] }), options)[0];

  test('names the line that would mend it', () => {
    expect(reasonOf((value) => isWeekend(value))).toBe(
      "calls isWeekend from the package date-fns. If date-fns is pure, put libraries: ['date-fns'] in the config",
    );
    expect(reasonOf((value) => new Decimal(dayjs(value).year()).gt(1), { libraries: ['luxon'] })).toBe(
      "constructs Decimal. If decimal.js and dayjs are pure, put libraries: ['luxon', 'decimal.js', 'dayjs'] in the config",
    );
  });

  test('names none where that would not be enough', () => {
    expect(reasonOf((value) => isWeekend(value) && Math.random() > 0.5)).toBe(
      'calls isWeekend from the package date-fns',
    );
  });

  test.each([
    [() => Decimal.random().gt(0.5), 'calls Decimal.random, which uses randomness'],
    [(value) => dateFns.intlFormat(value), 'calls intlFormat, which depends on the locale'],
    [(value) => DateTime.fromISO(value).toRelative(), 'calls the method toRelative, which depends on the locale'],
    [(value) => dayjs(value).$utils(), 'calls the method $utils, which is internal'],
    [(value) => dateFns.constructFrom(() => 1, value), 'hands a function to constructFrom'],
  ])('%s', (validate, reason) => {
    expect(reasonOf(validate, { libraries })).toBe(reason);
  });

  test('follows the use of a clone, whose settings are its own', () => {
    const Short = Decimal.clone({ precision: 2 });
    expect(reasonOf((value) => new Short(value).gt(1), { libraries })).toBe('constructs Short');
    expect(reasonOf((value) => Short.div(value, 3).gt(1), { libraries })).toMatch(
      /^calls div from the package|^reads the mutable variable Short.div/,
    );
  });
});

test.each(['./helpers', 'node:fs', 'fs', 'date-fns/../x', ''])('the config refuses the library "%s"', (name) => {
  expect(() => quietSchema(Stay, { libraries: [name] })).toThrow(
    'libraries[0] must be the name of an installed package',
  );
});
