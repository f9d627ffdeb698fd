import { Transform, Type } from 'class-transformer';
import { IsArray, IsBoolean, IsDate, IsInt, IsOptional, IsString, Min, ValidateNested } from 'class-validator';
import express5 from 'express';
import express4 from 'express4';
import { extendedQueryString, queryString } from 'rulecast/forms';
import { formOf, summary } from '../examples.js';
import { bodies } from './bodies.js';
import { receivedBy, startRoutes } from './routes.js';

class Untyped {
  @IsOptional() @IsInt() age: number;
  @IsOptional() @IsArray() @IsString({ each: true }) tags: string[];
}
class Range {
  @Type(() => Number) @Min(1) max: number;
}
class Search {
  @IsOptional() @Type(() => Number) @IsInt() age: number;
  @IsOptional() @Transform(({ value }) => [value].flat()) @IsArray() @IsString({ each: true }) tags: string[];
  @IsOptional() @Transform(({ value }) => value === 'true') @IsBoolean() open: boolean;
  @IsOptional() @Type(() => Date) @IsDate() since: Date;
  @IsOptional() @ValidateNested() @Type(() => Range) ranges: Range[];
}

const servers = {};
beforeAll(async () => {
  servers['Express 4'] = await startRoutes(express4());
  servers['Express 5'] = await startRoutes(express5());
  servers['Express 5, extended'] = await startRoutes(express5().set('query parser', 'extended'));
});
afterAll(() => Promise.all(Object.values(servers).map((server) => server.close())));

describe.each([
  ['Express 4', 'queryString', queryString],
  ['Express 5', 'queryString', queryString],
  ['Express 4', 'extendedQueryString', extendedQueryString],
  ['Express 5, extended', 'extendedQueryString', extendedQueryString],
])('%s, with %s', (name, _, sending) => {
  const isExtended = sending === extendedQueryString;

  test('a model that converts nothing gets text', async () => {
    const ask = await servers[name].routeFor('query', sending, Untyped);
    const { issues } = await ask({ age: 20, tags: ['a'] });
    expect(summary(issues)).toEqual(isExtended ? ['age isInt'] : ['age isInt', 'tags isArray']);
    expect((await ask({ tags: ['a,b', 'c&d'] })).read).toEqual({ tags: ['a,b', 'c&d'] });
  });

  test('implicit conversion reads a number', async () => {
    const ask = await servers[name].routeFor('query', sending, Untyped, { implicit: true });
    expect((await ask({ age: 20 })).read).toEqual({ age: 20 });
  });

  test('a model that converts reads the body back', async () => {
    const ask = await servers[name].routeFor('query', sending, Search);
    const body = { age: 20, tags: ['a'], open: false, since: new Date(0) };
    expect((await ask(body)).read).toEqual({ ...body, since: '1970-01-01T00:00:00.000Z' });
    expect((await ask({ age: null, tags: [] })).read).toEqual({});
    expect(summary((await ask({ age: 1.5, other: 1 })).issues)).toEqual(['other whitelistValidation', 'age isInt']);
  });

  test('the validator gets what the route gets, for random bodies', async () => {
    const certain = bodies.filter((body) => receivedBy(sending, body).isCertain);
    expect(certain.length).toBeGreaterThan(bodies.length / 4);
    for (const body of certain) {
      const read = await (await servers[name].send('raw', sending.write(body))).json();
      expect({ body, received: receivedBy(sending, body).received }).toEqual({ body, received: read });
    }
  });
});

test('the extended parser reads rows, and an empty one keeps its place', async () => {
  const ask = await servers['Express 4'].routeFor('query', extendedQueryString, Search);
  expect((await ask({ ranges: [{ max: 2 }, { max: 3 }] })).read).toEqual({ ranges: [{ max: 2 }, { max: 3 }] });
  const { issues } = await ask({ ranges: [{}, { max: 0 }] });
  expect(summary(issues)).toEqual(['ranges.0 nestedValidation', 'ranges.1.max min']);
});

const { validator } = formOf(Search);
const many = (length) => Array.from({ length }, String);

test.each([
  [queryString, { ranges: [{ max: 2 }] }, /^ranges.0.max cannot be sent in a query string: it is nested.*extended/],
  [queryString, { tags: new File(['a'], 'a') }, /^tags cannot .* it is a file/],
  [queryString, { tags: many(1001) }, /^tags.1000 cannot .* only 1000 values/],
  [extendedQueryString, { byId: { 3: 'a' } }, /misread the key "3"/],
  [extendedQueryString, { a: { b: { c: { d: { e: { f: { g: 1 } } } } } } }, /five levels/],
])('what would be lost is an issue, and cannot be written: %#', (sending, body, message) => {
  expect(sending.validate(validator, body).issues).toMatchObject([
    { type: 'unsendable', message: expect.stringMatching(message) },
  ]);
  expect(() => sending.write(body)).toThrow(message);
});

test('a long list, which releases of Express 4 read differently, is deferred', () => {
  expect(queryString.validate(validator, { tags: many(20) }).deferred).toEqual([]);
  expect(queryString.validate(validator, { tags: many(21) }).deferred).toEqual([{ path: [], type: 'parser' }]);
});

test('what is no body gets an issue', () => {
  const cyclic = {};
  cyclic.self = cyclic;
  expect(summary(extendedQueryString.validate(validator, cyclic).issues)).toEqual([' exception']);
  expect(summary(queryString.validate(validator, null).issues)).toEqual([' isObject']);
  expect(() => queryString.write(null)).toThrow("Pass the form's body");
});
