import { cpSync } from 'node:fs';
import express from 'express';
import { schemaRouter } from 'rulecast/express';
import { model, project, TSCONFIG } from '../support/project.js';

const signup = (age, more = '') => model('Signup', `@v.IsInt() @v.Min(${age}) age: number; ${more}`);

let app, server, url;
beforeAll(async () => {
  app = project({
    'tsconfig.json': TSCONFIG,
    'rulecast.config.json': { models: 'src/*.ts' },
    'src/signup.ts': signup(16),
  });
  await app.run('generate');
  cpSync(app.path('schemas'), app.path('deployed'), { recursive: true });
  const guard = (request, response, next) => (request.get('x-key') === 'open' ? next() : response.sendStatus(401));
  const host = express().use('/schemas', guard, schemaRouter({ schemas: app.path('deployed') }));
  await new Promise((listening) => (server = host.listen(0, '127.0.0.1', listening)));
  url = `http://127.0.0.1:${server.address().port}/schemas`;
});
afterAll(() => server.close());

test('a URL and a folder with the same schemas have no change', async () => {
  expect(await app.run('diff', url, 'schemas', '--header', 'X-Key: open')).toMatchObject({
    status: 0,
    stdout: 'No change.\n',
  });
});

test('without NEW it reads the models, not the schemas on disk, and fails on a stricter change', async () => {
  app.write({ 'src/signup.ts': signup(17) });
  const { status, stdout } = await app.run('diff', 'deployed');
  expect([status, ...stdout.split('\n')]).toEqual([
    1,
    'stricter      Signup.age: min(16) is now min(17)',
    '  input       Signup {"age":16}',
    '  refused     age  min  "age must not be less than 17"',
    '',
    '1 change (1 stricter): the new server may refuse what a deployed form passes.',
    '',
  ]);
});

test('a new optional field fails with a hint, and passes with --known-keys', async () => {
  app.write({ 'src/signup.ts': signup(13, '@v.IsOptional() @v.IsString() nick?: string;') });
  expect(await app.run('diff', 'deployed')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('add --known-keys'),
  });
  const { status, stdout } = await app.run('diff', 'deployed', '--known-keys', '--json');
  expect([status, JSON.parse(stdout)]).toEqual([
    0,
    {
      ok: true,
      changes: [
        { verdict: 'looser', place: 'Signup.age', text: 'min(16) is now min(13)' },
        { verdict: 'looser', place: 'Signup.nick', text: 'the field (isOptional, isString) was added' },
      ],
    },
  ]);
});

test('schemas that cannot be read fail the run', async () => {
  const [missing, locked] = await Promise.all([app.run('diff', 'nowhere', 'schemas'), app.run('diff', url, 'schemas')]);
  expect(missing).toMatchObject({ status: 1, stderr: expect.stringContaining('nowhere does not exist') });
  expect(locked).toMatchObject({ status: 1, stderr: expect.stringContaining('401') });
});
