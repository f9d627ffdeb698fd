import { createHash } from 'node:crypto';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { ValidateNested } from 'class-validator';
import express5 from 'express';
import { exportSchema } from 'rulecast';
import { fetchValidator } from 'rulecast/client';
import { schemaRouter } from 'rulecast/express';
import { Checkout } from '../../examples/models/checkout.dto.js';
import { Profile } from '../../examples/models/profile.dto.js';
import { Signup } from '../../examples/models/signup.dto.js';
import { fetchSchemas } from '../../src/files/fetch-schemas.js';
import { schemaFolder } from '../../src/generate/schema-folder.js';
import { BoundedCache } from '../../src/server/bounded-cache.js';
import { modelOf } from '../support/parity.js';
import { project } from '../support/project.js';
import { expectProblem, EXPRESSES, host, mount, post, send } from './http.js';

const models = { Signup, Profile, Checkout };
const APP = 'https://app.example.com';
const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

const QUERIES = [
  ['dialect=2020-12', { dialect: '2020-12' }],
  ['groups=update', { groups: ['update'] }],
  ['groups=update,create&dialect=2020-12', { groups: ['create', 'update'], dialect: '2020-12' }],
  ['groups=update&groups=create&groups=update', { groups: ['create', 'update'] }],
  ['groups=&api_key=1&v=2', {}],
];

// Exports are slow under Jest unless they share a turn of the event loop, so these come first and the tests share them.
const [router, withCors] = [schemaRouter({ models }), schemaRouter({ models, cors: [APP] })];
const exported = (options) =>
  Object.fromEntries(Object.entries(models).map(([name, model]) => [name, exportSchema(model, options)]));
const schemasFor = Object.fromEntries([['', {}], ...QUERIES].map(([query, options]) => [query, exported(options)]));

describe.each(EXPRESSES)('on %s', (_, express) => {
  let url;
  beforeAll(async () => (url = `${await host(express().use('/schemas', withCors))}/schemas`));

  test('lists the models by name, each with the hash of its body', async () => {
    const listed = (await send(url)).json().models;
    expect(listed.map(({ name }) => name)).toEqual(['Checkout', 'Profile', 'Signup']);
    for (const { name, url: relative, hash } of listed) {
      const answer = await send(new URL(relative, url));
      expect(answer.json()).toEqual(schemasFor[''][name]);
      expect(sha256(answer.bytes)).toBe(hash);
      expect(answer.headers).toMatchObject({
        etag: `"${hash}"`,
        'content-type': 'application/schema+json',
        'cache-control': 'no-cache',
      });
    }
  });

  test.each([
    ['/', '/', '/Signup'],
    ['/a/b', '/a/b', '/a/b/Signup'],
    ['/a/b', '/a/b/?v=/1', '/a/b/Signup'],
    ['/:tenant', '/https:other.example', '/https:other.example/Signup'],
    ['/@v1,a=b', '/@v1,a=b', '/@v1,a=b/Signup'],
    ['/:tenant', '/\\\\other.example', '/%5C%5Cother.example/Signup'],
    [/^\/+[^/]+/, '//other.example', '//other.example/Signup'],
  ])('mounted at %s, the listing at %s leads to %s', async (at, path, wanted) => {
    const origin = await host(express().use(at, router));
    const headers = { host: 'other.example', 'x-forwarded-host': 'other.example', 'x-forwarded-prefix': '//other' };
    const listed = (await send(origin, { path, headers })).json().models.at(-1);
    expect(new URL(listed.url, origin + path.replaceAll('\\', '%5C')).href).toBe(origin + wanted);
    expect((await send(origin + wanted)).json().title).toBe('Signup');
  });

  test('works inside another router, and leaves the app its own routes', async () => {
    const api = express.Router().use(router);
    api.use((_request, response) => response.send('the app'));
    const origin = await host(express().use('/api', api));
    expect((await fetchSchemas(`${origin}/api`, {})).map(({ title }) => title)).toHaveLength(3);
    expect((await post(`${origin}/api/login`, {})).text).toBe('the app');
    expect((await send(`${origin}/api/users/1`)).text).toBe('the app');
  });

  test.each([
    ['gzip, deflate, br, zstd', 'br'],
    ['gzip, br;q=0', 'gzip'],
    ['br;q=0.2, gzip', 'gzip'],
    ['deflate', undefined],
    ['*;q=0', undefined],
  ])('answers Accept-Encoding: %s with %s, under an ETag of its own', async (accepted, encoding) => {
    const plain = await send(`${url}/Signup`);
    const ask = (more, method = 'GET') =>
      send(`${url}/Signup`, { method, headers: { 'accept-encoding': accepted, ...more } });
    const { bytes, headers } = await ask({});
    expect([headers['content-encoding'], headers.vary]).toEqual([encoding, 'Origin, Accept-Encoding']);
    expect(String({ br: brotliDecompressSync, gzip: gunzipSync }[encoding]?.(bytes) ?? bytes)).toBe(plain.text);
    expect((await ask({ 'if-none-match': plain.headers.etag })).status).toBe(encoding ? 200 : 304);

    for (const held of [headers.etag, `"old", W/${headers.etag}`, '*']) {
      const { etag, vary } = headers;
      const fresh = await ask({ 'if-none-match': held, 'cache-control': 'no-cache' });
      expect(fresh).toMatchObject({ status: 304, text: '', headers: { etag, vary, 'cache-control': 'no-cache' } });
    }
    const head = await ask({}, 'HEAD');
    expect(head).toMatchObject({ text: '', headers: { etag: headers.etag, 'content-length': String(bytes.length) } });
  });

  test.each(QUERIES.map(([query]) => query))('?%s gives what exportSchema does', async (query) => {
    for (const name of ['Profile', 'Checkout']) {
      expect((await send(`${url}/${name}?${query}`)).json()).toEqual(schemasFor[query][name]);
    }
  });

  test.each([
    ['/Sigunp', 404, 'Did you mean "Signup"?'],
    ['/signup', 404, 'Did you mean "Signup"?'],
    ['/constructor', 404, 'no model "constructor"'],
    ['/__proto__', 404, 'no model "__proto__"'],
    ['/..%2Fpackage.json', 404, 'no model'],
    ['/%E0%A4%A', 400, 'percent-escape'],
    ['/Signup?dialect=draft-04', 400, 'Use "draft-07" or "2020-12"'],
    ['/Signup?dialect=constructor', 400, 'no dialect'],
    ['/Signup?dialect=2020-12&dialect=draft-07', 400, 'more than once'],
    ['/Profile?groups=craete', 400, 'Did you mean "create"?'],
    ['/Profile?group=create', 400, 'Did you mean "groups"?'],
    ['/Profile?groups[a]=create', 400, 'Did you mean "groups"?'],
  ])('GET %s is a %i', async (path, status, detail) => expectProblem(await send(url + path), status, detail));

  test('names the methods that a route has, and has no remote check unless asked', async () => {
    for (const path of ['', '/Signup']) {
      const answer = await send(url + path, { method: 'DELETE' });
      expectProblem(answer, 405);
      expect(answer.headers.allow).toBe('GET, HEAD, OPTIONS');
      expect(await send(url + path, { method: 'OPTIONS' })).toMatchObject({
        status: 204,
        headers: { allow: 'GET, HEAD, OPTIONS' },
      });
    }
    expectProblem(await post(`${url}/Signup/validate`, {}), 404, 'remote.models');
  });

  test('allows the listed origins alone', async () => {
    const corsOf = async (target, origin, more = {}, method = 'GET') => {
      const { headers } = await send(target, { method, headers: { origin, ...more } });
      return Object.fromEntries(Object.entries(headers).filter(([name]) => name.startsWith('access-control')));
    };
    const preflight = { 'access-control-request-method': 'POST', 'access-control-request-headers': 'authorization' };
    expect(await corsOf(`${url}/Nothing`, APP)).toMatchObject({ 'access-control-allow-origin': APP });
    expect(await corsOf(`${url}/Signup/validate`, APP, preflight, 'OPTIONS')).toMatchObject({
      'access-control-allow-origin': APP,
      'access-control-allow-methods': 'POST, OPTIONS',
      'access-control-allow-headers': 'authorization',
    });
    for (const origin of [`${APP}.other.example`, 'http://app.example.com', 'null']) {
      expect(await corsOf(`${url}/Signup`, origin)).toEqual({});
      expect(await corsOf(`${url}/Signup`, origin, preflight, 'OPTIONS')).toEqual({});
    }
    expect(await corsOf(`${await host(express().use(router))}/Signup`, APP)).toEqual({});
  });
});

test('classes, their folder and a static host of that folder give the same bytes', async () => {
  const options = { validation: { whitelist: true, groups: ['create'] } };
  const all = { ...models, Größe: Profile };
  const schemas = Object.entries(all).map(([name, model]) => exportSchema(model, { ...options, name }));
  const folder = project(Object.fromEntries(schemaFolder('', schemas).files), []).path('');
  const live = await mount({ models: all, ...options, cacheSize: 1 });
  const stored = await mount({ schemas: folder, cacheControl: 'public, max-age=60' });
  const cdn = await host(express5().use(express5.static(folder)));

  for (const path of ['', '/Größe', '/Checkout?dialect=2020-12', '/Profile?groups=update', '/Profile?groups=']) {
    const [a, b] = [await send(live + path), await send(stored + path)];
    expect([b.status, b.text, b.headers.etag]).toEqual([200, a.text, a.headers.etag]);
    expect(b.headers['cache-control']).toBe('public, max-age=60');
  }
  expect((await send(`${live}/Checkout?groups=create`)).text).toBe((await send(`${live}/Checkout`)).text);
  const hashes = async (url) => Object.fromEntries((await send(url)).json().models.map((one) => [one.name, one.hash]));
  expect(await hashes(`${cdn}/index.json`)).toEqual(await hashes(live));
  expect(await fetchSchemas(live, {})).toEqual(await fetchSchemas(`${cdn}/index.json`, {}));
  expect((await fetchValidator(`${cdn}/Profile.schema.json`)).validate({}).issues[0].path).toEqual(['handle']);
});

test('the cache computes once, and drops what was used longest ago', () => {
  const cache = new BoundedCache(2);
  const computed = [];
  for (const key of 'aabacab') expect(cache.get(key, () => (computed.push(key), key))).toBe(key);
  expect(computed.join('')).toBe('abcb');
});

test('warnings come once, when the router is made', () => {
  const onWarning = jest.fn();
  schemaRouter({ models: { Trip: modelOf({ leg: [ValidateNested()] }) }, onWarning });
  expect(onWarning.mock.calls.filter(([{ code }]) => code === 'nested-without-type')).toHaveLength(1);
});

const authorize = () => true;
test.each([
  [undefined, 'options must be an object'],
  [{}, 'nothing to serve'],
  [{ modles: models }, 'Did you mean "models"?'],
  [{ models: [Signup] }, 'options.models must be an object'],
  [{ models: { Signup: undefined } }, 'Signup is not a class'],
  [{ models, validation: { whitlist: true } }, 'Did you mean "whitelist"?'],
  [{ models, schemas: 'schemas' }, 'Keep one source'],
  [{ schemas: 'no such folder' }, 'does not exist'],
  [{ schemas: 'schemas', preset: 'nest' }, '"preset" cannot change exported schemas'],
  [{ schemas: 'schemas', remote: { models: [], authorize } }, 'run the real classes'],
  [{ models, cors: ['*'] }, 'options.cors[0] must be one origin'],
  [{ models, cors: [`${APP}/`] }, 'options.cors[0] must be one origin'],
  [{ models, remote: { models: ['Signup'] } }, 'options.remote.authorize must be a function'],
  [{ models, remote: { models: ['SignUp'], authorize } }, 'Did you mean "Signup"?'],
  [{ models, remote: { models: [], authorize, timeout: 5 } }, 'Did you mean "timeoutMs"?'],
  [{ models, remote: { models: [], authorize, maxBodyBytes: '1mb' } }, 'must be a whole number'],
])('refuses the options %j', (options, message) => expect(() => schemaRouter(options)).toThrow(message));
