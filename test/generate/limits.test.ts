import { once } from 'node:events';
import * as fs from 'node:fs';
import { Readable, pipeline } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { IsEmail } from 'class-validator';
import express from 'express';
import { fetchValidator, fromSchema, withRemote } from 'rulecast/client';
import { modelOf, quietSchema } from '../support/parity.js';
import { eventually, project } from '../support/project.js';

const MB = 2 ** 20;
const schema = quietSchema(modelOf({ é: [IsEmail()] }));
const padded = (bytes) =>
  Buffer.alloc(bytes, ' ').fill(JSON.stringify(schema), 0, Buffer.byteLength(JSON.stringify(schema)));

let listener, origin;
let flowing = 0;

/** Sends `start`, then `item` for as long as anyone reads. The bound is only for a client that fails to refuse. */
const endless =
  (start, item, status = 200) =>
  (_, response) => {
    const chunk = Buffer.from(item.repeat(65_536 / item.length));
    flowing++;
    const chunks = Readable.from([start, ...Array(4096).fill(chunk)]);
    pipeline(chunks, response.status(status).location('/schema'), () => flowing--);
  };
const listing = (count, url) => (_, response) =>
  response.json({ models: Array.from({ length: count }, (_, n) => ({ name: `M${n}`, url })) });

beforeAll(async () => {
  const [full, over] = [32 * MB, 32 * MB + 1].map((bytes) => gzipSync(padded(bytes), { level: 1 }));
  const compressed = (bytes) => (_, response) => response.set('Content-Encoding', 'gzip').end(bytes);
  listener = express()
    .get('/schema', (_, response) =>
      pipeline(
        Readable.from([...Buffer.from(JSON.stringify(schema))].map((byte) => Buffer.of(byte))),
        response,
        () => {},
      ),
    )
    .get('/full', compressed(full))
    .get('/over', compressed(over))
    .use('/endless', endless('"', 'a'))
    .get('/endless-listing', endless('{"models":[', '{"name":"A","url":"/schema"},'))
    .get('/endless-error', endless('', 'a', 503))
    .get('/endless-redirect', endless('', 'a', 302))
    .get('/stalled', (_, response) => response.write('{'))
    .get('/many', listing(10_001, '/schema'))
    .get('/heavy', listing(9, '/full'))
    .listen(0, '127.0.0.1');
  await once(listener, 'listening');
  origin = `http://127.0.0.1:${listener.address().port}`;
});
afterAll(() => listener.close().closeAllConnections());

const TOO_LARGE = 'the answer is larger than the limit of 32 MB';

test.each([
  ['/endless', TOO_LARGE],
  ['/endless-listing', TOO_LARGE],
  ['/endless-error', 'the server answered 503'],
  ['/many', 'lists 10001 models, and the limit is 10000'],
  ['/heavy', 'pass the limit of 256 MB in all'],
])('--from %s is refused, with nothing written', async (path, cause) => {
  const app = project({}, []);
  const { status, stderr } = await app.run('generate', '--from', origin + path);
  expect([status, app.output()]).toEqual([1, {}]);
  expect(stderr).toContain(origin + path);
  expect(stderr).toContain(cause);
});

test("--from does not read a redirect's body", async () => {
  expect(await project({}, []).run('generate', '--from', `${origin}/endless-redirect`)).toMatchObject({ status: 0 });
});

test('fetchValidator reads up to the limit, counted after decompression, and hangs up past it', async () => {
  expect((await fetchValidator(`${origin}/full`)).schema).toEqual(schema);
  await expect(fetchValidator(`${origin}/over`)).rejects.toThrow(TOO_LARGE);
  await expect(fetchValidator(`${origin}/endless`)).rejects.toThrow(TOO_LARGE);
  await eventually(() => expect(flowing).toBe(0));
});

test("fetchValidator's signal also ends a reply that has started", async () => {
  const fetching = fetchValidator(`${origin}/stalled`, { signal: AbortSignal.timeout(500) });
  await expect(fetching).rejects.toThrow('no answer came in time');
});

test('a character may be split between two chunks', async () => {
  expect((await fetchValidator(`${origin}/schema`)).schema).toEqual(schema);
});

test('a remote check with an endless answer stays deferred', async () => {
  const onError = jest.fn();
  const deferring = structuredClone(schema);
  deferring.properties.é['x-validators'] = [{ type: 'isFree', custom: true, server: true }];
  const validator = withRemote(fromSchema(deferring), {
    url: `${origin}/endless`,
    debounceMs: 0,
    timeoutMs: 100_000,
    onError,
  });
  expect((await validator.validate({ é: 'a' })).deferred).toEqual([{ path: ['é'], type: 'isFree' }]);
  expect(onError.mock.calls[0][0].message).toContain(TOO_LARGE);
});

test.each([
  [
    'too large',
    (file) => (fs.writeFileSync(file, ''), fs.truncateSync(file, 257 * MB)),
    'larger than the limit of 256 MB',
  ],
  ['a folder', (file) => fs.mkdirSync(file), 'not a regular file'],
  ['deep and broken', (file) => fs.writeFileSync(file, '['.repeat(100_000)), 'nested too deeply'],
  [
    'deep',
    (file) => fs.writeFileSync(file, `{"x-rulecast":{},"a":${'['.repeat(1e5)}${']'.repeat(1e5)}}`),
    'nested too deeply',
  ],
])('a schema file that is %s is refused by name', async (_, make, cause) => {
  const app = project({ 'api/index.json': {} }, []);
  make(app.path('api/A.schema.json'));
  const { status, stderr } = await app.run('generate', '--from', 'api');
  expect(status).toBe(1);
  expect(stderr).toMatch(new RegExp(`^error  api/A.schema.json.*${cause}.*\n$`));
});
