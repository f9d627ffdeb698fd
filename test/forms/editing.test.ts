import { PartialType } from '@nestjs/mapped-types';
import { Type } from 'class-transformer';
import * as cv from 'class-validator';
import fc from 'fast-check';
import { changes, formSchema, toBody, toValues, validateForm } from '../../src/forms/index.js';
import { askServer } from '../support/oracle.js';
import { delayed, generatedFormOf, summary } from './examples.js';

class Maker {
  @cv.MinLength(2) name: string;
  @cv.IsOptional() @cv.IsString() city?: string;
  @cv.IsOptional() @cv.IsBoolean() local?: boolean;
}

class Product {
  @cv.MinLength(2) title: string;
  @cv.IsString() slogan: string;
  @cv.IsInt() stock: number;
  @Type(() => Number) @cv.IsNumber() weight: number;
  @cv.IsOptional() @cv.IsEmail() contact?: string;
  @cv.IsOptional() @cv.IsNumber() price?: number;
  @cv.IsOptional() @cv.IsDecimal() tax?: string;
  @cv.IsOptional() @cv.IsBoolean() listed?: boolean;
  @cv.IsOptional() @cv.IsIn([1, 2]) size?: number;
  @cv.IsOptional() @cv.IsDateString() since?: string;
  @cv.IsOptional() @Type(() => Date) @cv.IsDate() until?: Date;
  @cv.IsOptional() @cv.IsString({ each: true }) @cv.IsArray() tags?: string[];
  @cv.IsOptional() @cv.ArrayNotEmpty() @cv.IsString({ each: true }) shops?: string[];
  @cv.IsOptional() @cv.ValidateNested() @Type(() => Maker) maker?: Maker;
  @cv.IsOptional() @cv.IsArray() @cv.ValidateNested({ each: true }) @Type(() => Maker) suppliers?: Maker[];
}
class Patch extends PartialType(Product) {}

const body = {
  title: 'Tea',
  slogan: 'Hot',
  stock: 3,
  weight: 1.234,
  contact: 'tea@example.com',
  price: 4.5,
  tax: '4.900',
  listed: true,
  size: 2,
  since: '2031-03-04T23:30:00.000Z',
  until: '2031-10-26T01:30:00.000Z',
  tags: ['green'],
  shops: ['Delft'],
  maker: { name: 'Ada', city: 'Leiden', local: true },
  suppliers: [{ name: 'Bo', city: 'Ede', local: false }],
};
const initial = { id: 7, ...body, maker: { id: 1, ...body.maker }, suppliers: [{ id: 2, ...body.suppliers[0] }] };
const validation = { whitelist: true, forbidNonWhitelisted: true };

let product, patch;
beforeAll(async () => {
  product = await generatedFormOf(Product, { validation });
  patch = await generatedFormOf(Patch, { validation });
});

test('the keys of the record that the model lacks are left out, at any depth', () => {
  expect(product.check(initial, { initial })).toMatchObject({ valid: true });
  expect(product.check(initial, { initial }).value).toStrictEqual(body);
  expect(summary(product.check({ ...initial, typo: 'x' }, { initial }).issues)).toEqual(['typo whitelistValidation']);
});

test.each([
  ['contact', '', null],
  ['contact', undefined, null],
  ['price', NaN, null],
  ['price', null, null],
  ['listed', '', null],
  ['listed', undefined, false],
  ['size', '', null],
  ['until', '', null],
  ['tags', [], []],
  ['tags', false, []],
  ['shops', [], null],
  ['maker', { name: '', city: '', local: false }, null],
  ['maker', { name: 'Ada', city: '' }, { name: 'Ada', city: null }],
  ['suppliers', [{ name: 'Cy' }, { id: 2, name: 'Bo', city: '' }], [{ name: 'Cy' }, { name: 'Bo', city: null }]],
  ['slogan', '', ''],
  ['title', '', '', 'minLength'],
])('%s, cleared to %j, is sent as %j', async (name, cleared, sent, refusal = undefined) => {
  for (const [Model, { check }] of new Map([[Product, product]]).set(Patch, patch)) {
    const { value, issues } = check({ ...initial, [name]: cleared }, { initial });
    expect(value).toStrictEqual({ ...body, [name]: sent });
    expect(summary(issues)).toEqual(refusal ? [`${name} ${refusal}`] : []);
    expect(summary(await askServer(Model, value))).toEqual(summary(issues));
  }
});

test('a number that only PartialType made optional is refused, and becomes neither null nor 0', () => {
  const { value, issues } = patch.check({ stock: null, weight: '' }, { initial });
  expect([value, summary(issues)]).toEqual([{ stock: '', weight: '' }, ['weight clearedValue', 'stock isInt']]);
});

test('a field that the form does not show, or that was blank already, is not cleared', () => {
  expect(patch.check({ title: 'Tea' }, { initial }).value).toStrictEqual({ title: 'Tea' });
  expect(patch.check({ title: '', contact: '' }, { initial: { contact: null } }).value).toStrictEqual({});
  expect(product.check({ ...body, slogan: undefined }, { initial }).value.slogan).toBe('');
  expect(product.check({ title: 'Tea' }, { initial }).value).toStrictEqual({ title: 'Tea' });
});

test('HTML leaves out the boxes that were unticked', () => {
  const { value } = validateForm(patch.generated, new URLSearchParams('title=Tea&contact='), { initial });
  expect(value).toMatchObject({ contact: null, listed: false, tags: [], shops: null });
  expect(value).not.toHaveProperty('price');
});

test('without initial, null is kept where the model takes it and has no default', async () => {
  class Settings {
    @cv.IsOptional() @cv.IsString() note?: string;
    @cv.IsOptional() @cv.IsString() theme?: string = 'light';
    @cv.IsInt() size: number = 2;
  }
  const { check } = await generatedFormOf(Settings);
  const values = { note: null, theme: null, size: null };
  expect(check(values).value).toStrictEqual({ note: null });
  expect(patch.check({ title: null }).value).toStrictEqual({});
  // The default must not replace what an edit form shows as empty.
  expect(check({ theme: '' }, { initial: { theme: null } }).value).toStrictEqual({ theme: null });
  expect(summary(check(values, { initial: { size: 3 } }).issues)).toEqual(['size isInt']);
});

test('initial without a conversion is refused', () => {
  expect(() => formSchema(product.validator, { initial }).check(initial)).toThrow('needs the conversion');
});

describe('toValues', () => {
  const options = { locale: 'de-DE', timeZone: 'Europe/Amsterdam' };

  test('gives what inputs hold', () => {
    const values = toValues(product.generated, initial, options);
    const changed = { stock: '3', weight: '1,234', price: '4,5', tax: '4,900', size: '2' };
    expect(values).toStrictEqual({ ...body, ...changed, since: '2031-03-05', until: '2031-10-26T02:30' });
    expect(toValues(product.form, initial, options)).toStrictEqual(values);
    expect(toValues(product.generated.with(options), { until: new Date(0) }).until).toBe('1970-01-01T01:00');
    expect(toValues(product.form, { since: '2031-03-04T00:00:00Z' }, { timeZone: 'America/Lima' })).toMatchObject({
      since: '2031-03-04',
      price: '',
      listed: false,
      tags: [],
      maker: { name: '', city: '' },
    });
  });

  test('what it gives is read back as the record, in any locale and zone', () => {
    const instant = fc
      .date({ min: new Date('1900'), max: new Date('2100'), noInvalidDate: true })
      .map((it) => it.toJSON());
    const record = fc.record({
      price: fc.double({ noNaN: true, noDefaultInfinity: true }).map((it) => it || 0),
      since: instant,
      until: instant,
    });
    const locale = fc.constantFrom(undefined, 'de-DE', 'fr-FR', 'en-IN', 'ar-EG', 'de-CH', 'ar-MA');
    const timeZone = fc.constantFrom('UTC', 'Europe/Amsterdam', 'Asia/Kolkata', 'America/Lima');
    const property = fc.property(record, fc.record({ locale, timeZone }), (part, given) => {
      const stored = { ...body, ...part };
      const values = toValues(product.generated, stored, given);
      expect(toBody(product.generated, values, { ...given, initial: stored })).toEqual({ body: stored, issues: [] });
      expect(toBody(product.generated, values, given).body.price).toBe(stored.price);
    });
    fc.assert(property, { seed: 4, numRuns: 100 });
  });

  test("the record's own text is not read in the locale", () => {
    expect(product.check({ ...initial, weight: '1.234' }, { ...options, initial }).value).toStrictEqual(body);
  });
});

describe('changes', () => {
  const options = { initial, send: changes, timeZone: 'Asia/Tokyo' };

  test('leaves out what is as it was', async () => {
    for (const values of [initial, toValues(patch.generated, initial, options)]) {
      expect(patch.check(values, options).value).toStrictEqual({});
      const edited = { ...values, price: '5', contact: '', maker: { ...values.maker, name: 'Eve' } };
      const wanted = { price: 5, contact: null, maker: { ...body.maker, name: 'Eve' } };
      expect(patch.check(edited, options).value).toStrictEqual(wanted);
      const later = patch.generated.with({ ...options, validator: delayed(patch.validator) });
      expect((await later.check(edited)).value).toStrictEqual(wanted);
    }
    const empty = { ...options, initial: { listed: null, tags: null, maker: null } };
    expect(patch.check(toValues(patch.generated, empty.initial), empty).value).toStrictEqual({});
  });

  test('keeps what the server needs', async () => {
    class Account {
      @cv.IsString() name: string;
      @cv.IsInt() seats: number = 1;
      @cv.IsOptional() @cv.IsBoolean() company?: boolean;
      @cv.ValidateIf(({ company }) => company) @cv.MinLength(2) vat?: string;
      @cv.IsOptional() @cv.IsString() note?: string;
    }
    const { check } = await generatedFormOf(Account);
    const record = { name: 'Ada', seats: 5, company: false, vat: 'NL1', note: 'Hello' };
    const sent = (edit) => check({ ...record, ...edit }, { initial: record, send: changes });
    expect(sent({}).value).toStrictEqual({ name: 'Ada', seats: 5 });
    expect(sent({ company: true }).value).toStrictEqual({ name: 'Ada', seats: 5, company: true, vat: 'NL1' });
    expect(summary(sent({ company: true, seats: 'x' }).issues)).toEqual(['seats isInt']);
  });
});
