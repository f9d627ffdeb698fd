import { once } from 'node:events';
import express from 'express';
import { model, project } from '../support/project.js';

let server, expected, origin, otherOrigin;
let visits = 0;
const listeners = [];
const keysSentElsewhere = [];

async function listen(app) {
  const listener = app.listen(0, '127.0.0.1');
  listeners.push(listener);
  await once(listener, 'listening');
  return `http://127.0.0.1:${listener.address().port}`;
}

/** A frontend: it has none of the server's packages. */
const frontend = (files = {}) => project(files, []);

beforeAll(async () => {
  server = project({ 'src/a.ts': model('A'), 'src/b.ts': model('B', '@v.Min(1) @v.IsInt() n: number;') });
  await server.run('generate', 'src');
  expected = server.output();
  const schemas = express.static(server.path('schemas'));

  const other = express().use((request, _, next) => (keysSentElsewhere.push(request.get('x-key')), next()));
  otherOrigin = await listen(other.use(schemas));
  const listing =
    (...models) =>
    (_, response) =>
      response.json({ models });
  origin = await listen(
    express()
      .use(
        '/private',
        (request, response, next) => (request.get('x-key') === 'a: b' ? next() : response.sendStatus(401)),
        schemas,
      )
      .get('/moved', (_, response) => response.redirect('/private/index.json'))
      .get('/away', (_, response) => response.redirect(`${otherOrigin}/index.json`))
      .get('/once', (_, response) =>
        visits++ === 0 ? response.redirect('/private/index.json') : response.sendStatus(410),
      )
      .get('/loop', (_, response) => response.redirect('/loop'))
      .get(
        '/split',
        listing({ name: 'A', url: '/private/A.schema.json' }, { name: 'B', url: `${otherOrigin}/B.schema.json` }),
      )
      .get('/mixed-up', listing({ name: 'B', url: `${otherOrigin}/A.schema.json` }))
      .get('/empty', listing())
      .get('/login', (_, response) => response.send('<!doctype html><form></form>'))
      .get('/slow', () => undefined),
  );
});

afterAll(() => {
  for (const listener of listeners) listener.close().closeAllConnections();
});

test.concurrent.each(['/private/index.json', '/moved', '/away', '/split'])(
  '%s gives the bytes that the models give, and headers stay with their origin',
  async (path) => {
    const app = frontend();
    const args = ['generate', '--from', origin + path, '--header', 'X-Key: a: b'];
    expect(await app.run(...args)).toMatchObject({ status: 0, stderr: '' });
    expect(app.output()).toEqual(expected);
    expect(await app.run(...args, '--check')).toMatchObject({ status: 0 });
    expect(keysSentElsewhere.filter(Boolean)).toEqual([]);
  },
);

test.concurrent('a redirect is asked for once', async () => {
  const { status } = await frontend().run('generate', '--from', `${origin}/once`, '--header', 'X-Key: a: b');
  expect([status, visits]).toEqual([0, 1]);
});

test.concurrent("one schema's URL", async () => {
  const app = frontend();
  await app.run('generate', '--from', `${otherOrigin}/B.schema.json`);
  expect(app.list('generated')).toEqual(['B.form.ts', 'B.ts', 'index.ts']);
  expect(app.read('generated/B.ts')).toBe(expected['generated/B.ts']);
});

test.concurrent('a folder, also when Windows has saved its files again', async () => {
  const saved = (name) => Buffer.from(`\uFEFF${expected[`schemas/${name}`].replaceAll('\n', '\r\n')}`, 'utf16le');
  const app = frontend({
    'rulecast.config.json': { from: 'vendor\\api' },
    'vendor/api/A.schema.json': saved('A.schema.json'),
    'vendor/api/B.schema.json': saved('B.schema.json'),
  });
  await app.run('generate');
  expect(app.output()).toEqual(expected);
});

test.concurrent('a source that is the schemas folder is left as it is', async () => {
  const compact = JSON.stringify(JSON.parse(expected['schemas/A.schema.json']));
  const app = frontend({ 'schemas/A.schema.json': compact });
  await app.run('generate', '--from', 'schemas');
  expect(app.read('schemas/A.schema.json')).toBe(compact);
  expect(app.read('generated/A.ts')).toBe(expected['generated/A.ts']);
});

test.concurrent.each([
  ['/private/index.json', /answered 401/],
  ['/login', /login page/],
  ['/slow', /no answer came in time.* --timeout is 0.2 s/],
  ['/loop', /still a redirect after 5 others/],
  ['/empty', /lists no models/],
  ['/mixed-up', /schema of A, but is listed as "B"/],
])('%s is refused by name, with nothing written', async (path, cause) => {
  const app = frontend();
  const { status, stderr } = await app.run(
    'generate',
    '--from',
    origin + path,
    '--timeout',
    path === '/slow' ? '0.2' : '30',
  );
  expect([status, app.output()]).toEqual([1, {}]);
  expect(stderr).toMatch(cause);
  expect(stderr).toContain('http://127.0.0.1');
});

test.concurrent.each([
  ['a name that leaves the folder', (schema) => ({ ...schema, title: '../escape' }), /\.\.\/escape/],
  ['a name that differs only in case', (schema) => ({ ...schema, title: 'a' }), /takes the file of/],
  ['a newer format', (schema) => ({ ...schema, 'x-rulecast': { format: 99 } }), /format 99/],
  ['a plain JSON Schema', () => ({ title: 'B' }), /x-rulecast/],
  ['broken JSON', () => '{ "title": ', /:1:12 is not valid JSON/],
])('a folder with %s is refused by name, with nothing written', async (_, spoil, cause) => {
  const spoilt = spoil(JSON.parse(expected['schemas/B.schema.json']));
  const app = frontend({ 'api/A.schema.json': expected['schemas/A.schema.json'], 'api/B.schema.json': spoilt });
  const { status, stderr } = await app.run('generate', '--from', 'api');
  expect([status, app.list('.')]).toEqual([1, ['api', 'package.json']]);
  expect(stderr).toMatch(cause);
  expect(stderr).toContain('api/B.schema.json');
});
