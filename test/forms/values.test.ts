import { Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';
import fc from 'fast-check';
import { toBody, validateForm } from '../../src/forms/index.js';
import { askServer, overTheWire } from '../support/oracle.js';
import { modelOf } from '../support/parity.js';
import { Checkout } from '../../examples/models/checkout.dto.js';
import { delayed, formFor, formOf, generatedFormOf, order, schemas, summary } from './examples.js';

/** What one field's value becomes, or the type of its issue. */
function reader(...decorators) {
  const { form } = formOf({ value: decorators });
  return (value, options = {}) => {
    const { body, issues } = toBody(form, { value }, options);
    return issues.length > 0 ? { issue: issues[0].type } : body.value;
  };
}
const issue = (type) => ({ issue: type });
const checkout = formFor(schemas.Checkout);
const query = (text) => new URLSearchParams(text);

describe('numbers', () => {
  const read = reader(
    cv.IsNumber(),
    Type(() => Number),
  );
  test.each([
    [' 12 ', undefined, 12],
    ['-1.5e2', undefined, -150],
    ['.5', undefined, 0.5],
    ['', undefined, undefined],
    [NaN, undefined, undefined],
    [{ value: '' }, undefined, undefined],
    ['twelve', undefined, 'twelve'],
    ['1,234', undefined, issue('ambiguousNumber')],
    ['1.234.567', undefined, issue('ambiguousNumber')],
    ['1 234', undefined, issue('ambiguousNumber')],
    ['9007199254740993', undefined, issue('inexactNumber')],
    ['1e999', undefined, issue('inexactNumber')],
    ['1,234', 'en-US', 1234],
    ['1,234', 'de-DE', 1.234],
    ['1.234', 'de-DE', 1234],
    ['1.5', 'de-DE', 1.5],
    ['0.125', 'de-DE', 0.125],
    ['1,5', 'en-US', issue('ambiguousNumber')],
    ['1 234,5', 'fr-FR', 1234.5],
    ["1'234.5", 'de-CH', 1234.5],
    ['12,34,567', 'en-IN', 1234567],
    ['1e3', 'de-DE', 1000],
    ['12 kg', 'de-DE', '12 kg'],
    ['１２．５', undefined, 12.5],
    ['1,2,3', 'de-DE', issue('ambiguousNumber')],
    [Infinity, undefined, issue('inexactNumber')],
  ])('%j in %s', (text, locale, wanted) => expect(read(text, { locale })).toEqual(wanted));

  test('whatever a locale writes, it reads back', () => {
    const locales = fc.constantFrom(
      'en-US',
      'de-DE',
      'fr-FR',
      'es-ES',
      'sv-SE',
      'de-CH',
      'en-IN',
      'ar-EG',
      'fa-IR',
      'he',
    );
    const property = fc.property(locales, fc.integer(), (locale, thousandths) => {
      const number = thousandths / 1000;
      expect(read(number.toLocaleString(locale), { locale })).toBe(number);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

test.each([
  [cv.IsDecimal(), '4,90', 'de-DE', '4.90'],
  [cv.IsDecimal(), '1.234,50', 'de-DE', '1234.50'],
  [cv.IsDecimal(), '0.12345678901234567890', undefined, '0.12345678901234567890'],
  [cv.IsDecimal(), '4,90', undefined, issue('ambiguousNumber')],
  [cv.IsDecimal(), 1.234, 'de-DE', '1.234'],
  [cv.IsDecimal({ locale: 'de-DE' }), '4,90', 'de-DE', '4,90'],
  [cv.IsNumberString(), '４,５', 'fr-FR', '4.5'],
])('a number that is sent as text (%#)', (rule, text, locale, wanted) =>
  expect(reader(rule)(text, { locale })).toEqual(wanted),
);

describe('dates', () => {
  const [day, instant] = [
    reader(cv.IsDateString()),
    reader(
      cv.IsDate(),
      Type(() => Date),
    ),
  ];
  const timeZone = 'Europe/Amsterdam';
  test.each([
    ['2031-03-04', undefined, '2031-03-04'],
    ['2031/3/4', undefined, '2031-03-04'],
    ['2031-03-04T09:30+05:00', undefined, '2031-03-04T09:30+05:00'],
    ['2031-03-04T09:30', undefined, '2031-03-04T08:30:00.000Z'],
    ['2031-07-04T09:30:15.5', undefined, '2031-07-04T07:30:15.500Z'],
    ['2031-10-26T02:30', undefined, '2031-10-26T00:30:00.000Z'],
    ['2031-03-30T02:30', undefined, issue('invalidDate')],
    ['2031-02-30', undefined, issue('invalidDate')],
    ['2031-02-30T09:00', undefined, issue('invalidDate')],
    ['03/04/2031', undefined, issue('ambiguousDate')],
    ['25.12.2031', undefined, issue('ambiguousDate')],
    ['3/4', 'en-GB', issue('ambiguousDate')],
    ['03/04/31', 'en-GB', issue('ambiguousDate')],
    ['03/04/2574', 'th-TH', issue('ambiguousDate')],
    ['03/04/2031', 'en-GB', '2031-04-03'],
    ['03/04/2031', 'en-US', '2031-03-04'],
    ['3. 4. 2031', 'cs-CZ', '2031-04-03'],
    ['3/4/2031, 12:05 AM', 'en-US', '2031-03-03T23:05:00.000Z'],
    ['25/12/2031', 'en-US', issue('invalidDate')],
    [new Date('2031-03-04T09:30Z'), undefined, '2031-03-04T09:30:00.000Z'],
    [new Date(NaN), undefined, undefined],
    ['Tue 04/03/2031', 'en-GB', issue('unreadableDate')],
    ['March 4', 'en-US', issue('unreadableDate')],
    ['040331', 'en-GB', issue('unreadableDate')],
    ['2031', undefined, issue('unreadableDate')],
    ['40331-01-01', undefined, issue('ambiguousDate')],
    ['2031-02-30T09:00Z', undefined, issue('invalidDate')],
    ['2031-03-04T25:00', undefined, issue('invalidDate')],
    ['3/4/2031 13:00 pm', 'en-US', issue('invalidDate')],
    ['2031-03-04 09:30 +0100', undefined, '2031-03-04T09:30+0100'],
    ['２０３１／０３／０４', undefined, '2031-03-04'],
    ['٤/٣/٢٠٣١', 'ar-EG', '2031-03-04'],
    ['2031-03', undefined, '2031-03'],
  ])('%j in %s', (text, locale, wanted) => expect(instant(text, { locale, timeZone })).toEqual(wanted));

  test('what passes is ISO text, in which the server finds the day that it shows', () => {
    const parts = [
      '2031',
      '02',
      '30',
      '4',
      '12',
      '-',
      '-',
      '/',
      '.',
      ' ',
      'T',
      '09:30',
      '24:00',
      'Z',
      '+01',
      'pm',
      'May',
    ];
    const typed = fc.oneof(
      fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 8 }),
      fc.tuple(
        fc.constantFrom('2031-02-28', '2031-2-29', '4/3/2031'),
        ...Array(3).fill(fc.oneof(fc.constant(''), fc.constantFrom(...parts))),
      ),
    );
    let passed = 0;
    const property = fc.property(typed, fc.constantFrom(undefined, 'en-GB'), (pieces, locale) => {
      const sent = instant(pieces.join(''), { locale, timeZone: 'UTC' });
      if (typeof sent !== 'string') return;
      passed++;
      expect(sent).toMatch(/^\d{4}-\d\d(-\d\d(T\d\d:\d\d(:[\d.]+)?(Z|[+-][\d:]{4,5}))?)?$/);
      expect(new Date(sent.slice(0, 10)).toJSON()).toContain(sent.slice(0, 10));
    });
    fc.assert(property, { seed: 3, numRuns: 3000 });
    expect(passed).toBeGreaterThan(10);
  });

  test.each([
    [[Type(() => Date), cv.IsOptional()]],
    [[Type(() => Date), cv.IsNotEmpty()]],
    [[Type(() => Date), cv.Allow()]],
    [[Type(() => Date), cv.MinDate(new Date(0))]],
    [[Type(() => Date), cv.IsInstance(Date)]],
    [[Type(() => Date), cv.IsArray()]],
    [[Type(() => Date), cv.IsDate({ each: true })]],
    [[Type(() => Date), cv.IsDate({ validateIf: (object) => object.on })]],
    [[Transform(({ value }) => new Date(value)), cv.IsDate()]],
    [[Transform(({ value }) => value && new Date(value)), cv.IsNotEmpty()]],
  ])('whatever the server makes a Date of is read (%#)', (decorators) =>
    expect(reader(...decorators)('March 4')).toEqual(issue('unreadableDate')),
  );

  test('a Date at midnight is a day', () => {
    const days = ['2031-03-04T00:00Z', '2031-03-03T23:00Z', '2031-03-03T22:00Z'].map((at) =>
      day(new Date(at), { timeZone }),
    );
    expect(days).toEqual(['2031-03-04', '2031-03-04', '2031-03-03T22:00:00.000Z']);
  });

  test.each([{ locale: 'de_DE' }, { locale: 'xx' }, { timeZone: 'Mars' }])('%j is refused by name', (options) => {
    expect(() => day('', options)).toThrow(Object.values(options)[0]);
  });
});

enum Gear {
  Low,
  High,
}
const fromText = Transform(({ value }) => value === 'true');
const split = Transform(({ value }) => value.split(','));

test.each([
  ['value=on', [cv.IsBoolean()], true],
  ['value=1', [cv.IsBoolean()], true],
  ['value=0', [cv.IsBoolean()], false],
  ['value=0&value=on', [cv.IsBoolean()], true],
  ['value=maybe', [cv.IsBoolean()], 'maybe'],
  ['', [cv.IsBoolean()], false],
  ['', [cv.IsBoolean(), cv.IsOptional()], undefined],
  ['value=on', [cv.IsBooleanString()], 'true'],
  ['value=on', [cv.IsBoolean(), fromText], 'true'],
  ['value=a&value=b', [cv.IsArray(), cv.IsString({ each: true }), split], 'a,b'],
  ['value=', [cv.IsEmail(), cv.IsOptional()], undefined],
  ['value=', [cv.IsString()], ''],
  ['value=+a+', [cv.IsString()], ' a '],
  ['value=+++', [cv.MinLength(3)], '   '],
  ['value=007', [cv.IsNumberString()], '007'],
  ['value=', [cv.IsInt(), cv.ValidateIf((_, value) => value !== null)], null],
  ['value=0', [cv.IsEnum(Gear)], 0],
  ['value=1', [cv.IsEnum(Gear, { each: true })], [1]],
  ['value[]=1&value[]=&value[]=2', [cv.IsInt({ each: true })], [1, 2]],
  ['', [cv.IsArray()], []],
  ['value=', [cv.ArrayNotEmpty(), cv.IsOptional()], undefined],
  ['value={"a":1}', [cv.IsObject()], { a: 1 }],
  ['value[a][0]=x&value.b=y', [cv.IsObject()], { a: ['x'], b: 'y' }],
])('%s (%#)', (text, decorators, wanted) => {
  const { validator, form } = formOf({ value: decorators });
  const { value, valid } = validateForm(validator, form, query(text));
  expect(value).toEqual({ value: wanted });
  expect(valid).toBe(wanted !== 'maybe');
});

test('a list that the server reads with JSON.parse is sent as JSON text', async () => {
  const Row = modelOf({ qty: [cv.IsInt()] }, { name: 'Row' });
  const validation = { forbidUnknownValues: false };
  const parse = Transform(({ value }) => JSON.parse(value));
  const { Model, check } = await generatedFormOf(
    {
      rows: [cv.IsArray(), cv.ValidateNested({ each: true }), Type(() => Row), parse],
      ids: [cv.IsInt({ each: true }), parse],
    },
    { validation },
  );
  const { valid, value } = check({ rows: [{ qty: '2' }], ids: ['1', '', '3'] });
  expect([valid, value]).toEqual([true, { rows: '[{"qty":2}]', ids: '[1,3]' }]);
  expect(await askServer(Model, value, { validation })).toEqual([]);
});

test("Next.js's hidden inputs are left out", async () => {
  const validation = { whitelist: true, forbidNonWhitelisted: true };
  const { generated, check } = await generatedFormOf({ age: [cv.IsInt()] }, { validation });
  const data = query('$ACTION_KEY=k1&$ACTION_REF_1=&$ACTION_1:0={"id":"a.b"}&$ACTION_ID_7f=&age=20');
  expect(validateForm(generated, data)).toMatchObject({ valid: true, value: { age: 20 } });
  expect(check(Object.fromEntries(data)).value).toEqual({ age: 20 });
  expect(summary(check({ age: '20', other: 'x' }).issues)).toEqual(['other whitelistValidation']);
});

test('an unticked box overrides its default, unless defaults are kept', () => {
  class Settings {
    @cv.IsBoolean() on: boolean = true;
    @cv.IsArray() tags: string[] = ['a'];
  }
  const { form } = formOf(Settings);
  expect(toBody(form, query('')).body).toEqual({ on: false, tags: [] });
  expect(toBody(form, {}, { keepDefaults: true }).body).toEqual({});
  expect(toBody(form, { on: undefined, tags: false }, { keepDefaults: true }).body).toEqual({ on: false, tags: [] });
});

test('an optional object is left out while it is blank, and a map is converted', () => {
  const Leg = modelOf({ km: [cv.IsInt()], paid: [cv.IsBoolean()] }, { name: 'Leg' });
  class Trip {
    @cv.IsOptional() @cv.ValidateNested() @Type(() => Leg) leg;
    @cv.ValidateNested() @Type(() => Leg) byDay: Map<string, unknown>;
  }
  const { form } = formOf(Trip);
  expect(toBody(form, { leg: { km: '', paid: false } }).body).toEqual({});
  expect(toBody(form, query('leg.km=&leg.paid=0')).body).toEqual({});
  expect(toBody(form, { byDay: Object.assign([], { 1: { km: '5', paid: 'on' } }) }).body).toEqual({
    byDay: { 1: { km: 5, paid: true } },
  });
  expect(toBody(form, query('leg.km=0&byDay[1].km=5')).body).toEqual({
    leg: { km: 0, paid: false },
    byDay: { 1: { km: 5, paid: false } },
  });
});

test('a blank object is not sent for a conditional field', () => {
  const Place = modelOf({ city: [cv.MinLength(2)] }, { name: 'Place' });
  const billing = [cv.ValidateIf(({ same }) => !same), cv.IsDefined(), cv.ValidateNested(), Type(() => Place)];
  const { form } = formOf({ same: [cv.IsBoolean()], billing });
  expect(toBody(form, query('same=on&billing.city=')).body).toEqual({ same: true });
});

test('boxes that were all unticked are still sent', () => {
  const Alerts = modelOf({ byMail: [cv.IsBoolean()] }, { name: 'Alerts' });
  const { form } = formOf({ alerts: [cv.ValidateNested(), Type(() => Alerts)], days: [cv.IsBoolean({ each: true })] });
  const values = { alerts: { byMail: false }, days: [false, false] };
  expect(toBody(form, values).body).toEqual(values);
});

test('every spelling of a name gives the same body', () => {
  const { address, payment } = order;
  const data = new FormData();
  data.set('receipt', new Blob(['x']));
  for (const [name, value] of query('lines[0][sku]=TEA-0042&lines[0][quantity]=2')) data.set(name, value);
  for (const [part, members] of Object.entries({ address, payment }))
    for (const [name, value] of Object.entries(members)) data.set(`${part}[${name}]`, value);
  const spellings = [
    data,
    { 'lines[0].sku': 'TEA-0042', 'lines.0.quantity': '2', address, payment },
    { lines: [{ sku: 'TEA-0042', quantity: '2' }], address, payment: { ...payment, number: '4111' }, note: '' },
  ];
  for (const values of spellings) expect(toBody(checkout.form, values)).toEqual({ body: order, issues: [] });
  expect(toBody(formOf({ 'a.b': [cv.IsInt()] }).form, query('a.b=1')).body).toEqual({ 'a.b': 1 });
});

test("gaps close in the body, and issues keep the form's indexes", async () => {
  const values = {
    ...order,
    lines: [],
    'lines[999999999].sku': 'x',
    'lines[7].sku': 'TEA-0001',
    'lines[7].quantity': '1,5',
  };
  const { value, issues } = await validateForm(delayed(checkout.validator), checkout.form, values);
  expect(value.lines).toEqual([{ sku: 'TEA-0001', quantity: '1,5' }, { sku: 'x' }]);
  expect(summary(issues)).toEqual(['lines.7.quantity ambiguousNumber', 'lines.999999999.sku matches']);
  const { issues: chosen } = validateForm(checkout.validator, checkout.form, values, { fields: ['lines[999999999]'] });
  expect(summary(chosen)).toEqual(['lines.999999999.sku matches']);
});

test('two values for one field are an issue', () => {
  expect(summary(toBody(checkout.form, query('note=a&note=b&shipping=&shipping=pickup')).issues)).toEqual([
    'note ambiguousValue',
  ]);
});

test("a description's groups are the validator's, and the other way round", () => {
  const { validator, form } = formFor(schemas.Profile);
  expect(summary(validateForm(validator, form.byGroup.create, { displayName: 'Ada' }).issues)).toEqual([
    'handle matches',
  ]);
  expect(validateForm(validator, form, { displayName: '' }, { groups: ['update'] }).valid).toBe(true);
  const both = validateForm(validator, form, { handle: 'ada', displayName: '' }, { groups: ['create', 'update'] });
  expect([both.valid, both.value]).toEqual([true, { handle: 'ada', isPublic: false }]);
});

test('cycles, endless names and a model that requires itself all end', () => {
  class Chain {
    @cv.IsDefined() @cv.ValidateNested() @Type(() => Chain) next: Chain;
  }
  const { validator, form } = formOf(Chain);
  const cycle = {};
  Object.assign(cycle, { next: cycle, other: cycle });
  const verdicts = [cycle, { ['next.'.repeat(20_000)]: 'x' }, {}, 'text'].map((values) =>
    validateForm(validator, form, values),
  );
  expect(verdicts.map(({ issues }) => summary(issues))).toEqual([
    [' exception'],
    [' exception'],
    ['next.next isDefined'],
    [' isObject'],
  ]);
  expect(() => toBody(schemas.Signup, {})).toThrow('needs field descriptions');
});

test('any names and values give plain JSON, on which the server agrees', async () => {
  const parts =
    'lines address payment note sku quantity method city 0 1 999999999 __proto__ constructor prototype length toString'.split(
      ' ',
    );
  const step = fc.constantFrom(...parts.flatMap((part) => [`.${part}`, `[${part}]`]), '[]', '.', '[');
  const name = fc.tuple(fc.constantFrom(...parts), fc.array(step, { maxLength: 3 })).map((all) => all.flat().join(''));
  const value = fc.constantFrom('', ' ', '2', 'on', 'card', 'TEA-0042', '1,5', '{}');
  const property = fc.asyncProperty(fc.array(fc.tuple(name, value), { maxLength: 8 }), async (pairs) => {
    const { body, issues: unread } = toBody(checkout.form, query(pairs));
    expect(body).toStrictEqual(overTheWire(body));
    expect(JSON.stringify(body)).not.toMatch(/"(__proto__|constructor)"/);
    const { issues } = validateForm(checkout.validator, checkout.form, query(pairs));
    const server = await askServer(Checkout, body);
    const messages = (list) => list.map(({ message }) => message);
    if (unread.length > 0 || server === 'throws') return;
    expect(messages(issues)).toEqual(messages(server));
  });
  await fc.assert(property, { seed: 2, numRuns: 400 });
  expect([Object.keys(Object.prototype), Object.keys(Array.prototype)]).toEqual([[], []]);
});
