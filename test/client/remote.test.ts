import { Transform, Type } from 'class-transformer';
import { IsInt, IsOptional, MinLength, ValidateBy, ValidateNested } from 'class-validator';
import { build as bundle } from 'esbuild';
import express from 'express';
import fc from 'fast-check';
import { Field, ServerOnly } from 'rulecast';
import { fromSchema, withRemote } from 'rulecast/client';
import { schemaRouter } from 'rulecast/express';
import { host, mount } from '../server/http.js';
import { askServer, overTheWire } from '../support/oracle.js';
import { expectPromiseKept, modelOf, quietSchema, validatorsOf } from '../support/parity.js';
import { eventually, repository } from '../support/project.js';
import { build, inputs, modelsOf, optionsOf, runs } from '../support/random-models.js';

const isFree = (options = undefined) =>
  ValidateBy(
    {
      name: 'isFree',
      constraints: ['users'],
      validator: { validate: async (value) => value !== 'taken', defaultMessage: () => '$property is taken' },
    },
    options,
  );

const Line = modelOf({ sku: [isFree(), MinLength(2)] }, { name: 'Line' });
const Model = modelOf({
  before: [IsOptional(), IsInt()],
  handle: [Field({ title: 'Nickname' }), IsOptional(), isFree(), MinLength(2)],
  after: [IsOptional(), IsInt()],
  team: [IsOptional(), isFree({ groups: ['admin'] })],
  lines: [ValidateNested(), Type(() => Line)],
  code: [IsOptional(), IsInt(), ServerOnly('transform'), Transform(({ value }) => Number(value))],
});
const remote = {
  models: ['Model'],
  authorize: () => true,
  rateLimit: { max: 100_000 },
  timeoutMs: 100_000,
  onError() {},
};

let url;
let requests;
/** Set to make the server sit on requests. */
let held;
beforeEach(() => ([requests, held] = [[], undefined]));
beforeAll(async () => {
  const record = (request, response, next) => {
    requests.push(request);
    if (held) held.push({ response, next });
    else next();
  };
  url = `${await mount({ models: { Model }, remote, onWarning() {} }, express, record)}/Model`;
});
const askedFields = () => requests.map((request) => new URL(request.originalUrl, url).searchParams.getAll('fields'));
const waiting = [{ path: ['handle'], type: 'isFree' }];

describe.each(['generated', 'client'])('around a %s validator', (kind) => {
  let local;
  beforeAll(async () => (local = (await validatorsOf(Model))[kind]));
  const wrap = (options = {}, validator = local) =>
    withRemote(validator, { url, debounceMs: 0, timeoutMs: 100_000, onError: console.error, ...options });

  test("gives the server's issues in the server's order", async () => {
    const input = { before: 'x', handle: 'taken', after: 'x', lines: [{ sku: 'x' }, { sku: 'taken' }] };
    const { valid, value, issues, deferred } = await wrap().validate(input);
    expect(issues.map(({ args: _args, ...issue }) => issue)).toEqual(await askServer(Model, input));
    expect([valid, value, deferred]).toEqual([false, input, [{ path: ['lines', 0, 'sku'], type: 'isFree' }]]);
    expect(askedFields()).toEqual([['handle', 'lines.1.sku']]);
  });

  test('decides a field behind a transform that stays on the server', async () => {
    expect(await wrap().validate({ code: '12' })).toMatchObject({ valid: true, deferred: [] });
    expect((await wrap().validate({ code: 'x' })).issues).toMatchObject([{ path: ['code'], type: 'isInt' }]);
  });

  test('does not ask where no deferred rule applies, or the field fails locally', async () => {
    for (const input of [{}, { handle: 'x' }, null])
      expect(await wrap().validate(input)).toEqual(local.validate(input));
    expect((await wrap().validate({ handle: 'taken' }, { fields: ['after'] })).valid).toBe(true);
    expect(requests).toEqual([]);
  });

  test("uses the defaults from with(), the model's labels and the rule's arguments", async () => {
    const messages = { isFree: '$label: $value staat al in $constraint1' };
    const { issues } = await wrap({}, local.with({ messages }))['~standard'].validate({ handle: 'taken' });
    expect(issues).toMatchObject([{ message: 'Nickname: taken staat al in users' }]);
    const admin = wrap({ url: new URL(`${url}/validate?key=1`) }).with({ groups: ['admin'] });
    expect(await admin['~standard'].validate({ handle: 'taken', team: 'free' })).toHaveProperty('value');
    expect(requests[1].originalUrl).toBe('/schemas/Model/validate?key=1&groups=admin&fields=team');
  });

  test('debounces, and leaves a superseded call deferred', async () => {
    const validator = wrap();
    const results = await Promise.all(['ta', 'tak', 'taken'].map((handle) => validator.validate({ handle })));
    expect(results.map(({ valid, deferred }) => [valid, deferred])).toEqual([
      [true, waiting],
      [true, waiting],
      [false, []],
    ]);
    expect(requests).toHaveLength(1);
  });

  test('shares a request between equal calls, and lets other fields be', async () => {
    const [validator, input] = [wrap(), { handle: 'taken', team: 'taken' }];
    const calls = ['handle', 'team', 'handle'].map((field) => validator.validate(input, { fields: [field] }));
    const failing = (await Promise.all(calls)).map(({ issues }) => issues.map(({ path }) => path[0]));
    expect(failing).toEqual([['handle'], ['team'], ['handle']]);
    expect(requests).toHaveLength(2);
  });

  test('aborts a request under way, even for a call that asks nothing', async () => {
    held = [];
    const onError = jest.fn();
    const validator = wrap({ onError });
    const stale = validator.validate({ handle: 'taken' });
    await eventually(() => expect(held).toHaveLength(1));
    await validator.validate({ handle: 'x' });
    expect((await stale).deferred).toEqual(waiting);
    await eventually(() => expect(held[0].response.destroyed).toBe(true));
    expect(onError).not.toHaveBeenCalled();
  });

  test('keeps the URL short however many rules wait', async () => {
    const lines = Array.from({ length: 2000 }, (_, index) => ({ sku: ['x', 'taken'][index] ?? 'free' }));
    const { issues, deferred } = await wrap().validate({ lines });
    expect([issues.map(({ type }) => type), deferred.length]).toEqual([['minLength', 'isFree'], 1]);
    expect(askedFields()).toEqual([['lines']]);
  });
});

test.each([
  ['a dropped connection', (request) => request.socket.destroy(), 'the request failed'],
  ['silence', () => {}, 'no answer came'],
  ['a 429', (_, response) => response.writeHead(429).end('{"valid":true,"issues":[]}'), 'answered 429'],
  ['a login page', (_, response) => response.end('<!doctype html>'), 'HTML page'],
  ['other JSON', (_, response) => response.end('{"issues":[]}'), 'not a verdict'],
  ['a malformed issue', (_, response) => response.end('{"valid":false,"issues":[{}]}'), 'not a verdict'],
])('%s leaves the rule deferred', async (what, handler, message) => {
  const onError = jest.fn(() => JSON.parse('a listener that throws'));
  const options = { url: await host(handler), debounceMs: 0, timeoutMs: what === 'silence' ? 20 : 60_000, onError };
  const result = await withRemote(fromSchema(quietSchema(Model)), options).validate({ handle: 'taken' });
  expect(result).toMatchObject({ issues: [], deferred: waiting });
  expect(onError.mock.calls).toEqual([[expect.objectContaining({ message: expect.stringContaining(message) })]]);
});

test('sends fresh headers, survives input that is no JSON, and needs a URL', async () => {
  const local = fromSchema(quietSchema(Model));
  const headers = async () => ({ authorization: `Bearer ${requests.length}` });
  const validator = withRemote(local, { url, debounceMs: 0, headers });
  for (const handle of ['one', 'one']) await validator.validate({ handle });
  expect((await validator.validate({ handle: 'one', big: 1n })).deferred).toEqual(waiting);
  expect(requests.map((request) => request.headers.authorization)).toEqual(['Bearer 0', 'Bearer 1']);
  expect(() => withRemote(local, {})).toThrow('"url" is missing');
});

test('on random models, what it reports is what the server does', async () => {
  let router;
  let decided = 0;
  const origin = await host(express().use((request, response, next) => router(request, response, next)));
  await fc.assert(
    fc.asyncProperty(modelsOf('server'), optionsOf('server'), fc.array(inputs), async (specs, options, given) => {
      const Random = build(specs);
      router = schemaRouter({ ...options, models: { Model: Random }, remote, onWarning() {} });
      const local = fromSchema(quietSchema(Random, options));
      const onError = jest.fn();
      const validator = withRemote(local, { url: `${origin}/Model`, debounceMs: 0, onError });
      for (const input of given.map(overTheWire)) {
        const server = await askServer(Random, input, options);
        if (server === 'throws') continue;
        const result = await validator.validate(input);
        expectPromiseKept(result, server, input);
        expect(onError.mock.calls).toEqual([]);
        decided += local.validate(input).deferred.length - result.deferred.length;
      }
    }),
    runs(100),
  );
  expect(decided).toBeGreaterThan(20);
});

test('a page that imports withRemote alone gets no evaluator, schema reader or rule', async () => {
  const { metafile } = await bundle({
    stdin: { contents: "export { withRemote } from 'rulecast/client';", resolveDir: repository },
    absWorkingDir: repository,
    bundle: true,
    format: 'esm',
    write: false,
    metafile: true,
  });
  const files = Object.keys(Object.values(metafile.outputs)[0].inputs);
  expect(files).toContain('dist/esm/client/remote.js');
  expect(files.filter((file) => /expression|rules|schema\/read|node_modules/.test(file))).toEqual([]);
});
