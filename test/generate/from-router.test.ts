// `generate --from` against the router of a real app, which tsc has compiled.
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { model, project, repository, TSCONFIG } from '../support/project.js';

const OPTIONS = { validation: { whitelist: true }, overrides: { Profile: { validation: { groups: ['update'] } } } };
const PACKAGES = ['rulecast', 'express', 'class-validator', 'class-transformer', 'reflect-metadata'];

const server = project(
  {
    'tsconfig.json': { compilerOptions: { ...TSCONFIG.compilerOptions, noCheck: true, rootDir: '.', outDir: 'built' } },
    'rulecast.config.json': { models: 'models/index.ts', importExtension: '.js', ...OPTIONS },
    'models/size.dto.ts': model('Größe'),
    'models/index.ts': `
      export { Assignment } from './assignment.dto';
      export { Checkout } from './checkout.dto';
      export { Profile } from './profile.dto';
      export { Signup } from './signup.dto';
      export * from './size.dto';`,
    'app.cjs': `
      require('reflect-metadata');
      const express = require('express');
      const { schemaRouter } = require('rulecast/express');
      const options = { models: { ...require('./built/models') }, ...${JSON.stringify(OPTIONS)} };
      const remote = { models: ['Größe'], authorize: () => true };
      const router = schemaRouter({ ...options, schemas: 'schemas', remote });
      const guard = (request, response, next) => (request.get('x-key') === 'k' ? next() : response.sendStatus(401));
      const listener = express()
        .use('/api/@schemas', guard, router)
        .use('/classes', schemaRouter(options))
        .listen(0, '127.0.0.1', () => console.log(String(listener.address().port)));`,
  },
  PACKAGES,
);

let url;
beforeAll(async () => {
  const filter = (file) => !file.endsWith('tsconfig.json');
  cpSync(join(repository, 'examples/models'), server.path('models'), { recursive: true, filter });
  const tsc = server.start([join(repository, 'node_modules/typescript/bin/tsc')]).ended;
  for (const { status, stdout } of [await server.run('generate'), await tsc]) if (status !== 0) throw new Error(stdout);
  const { child, ended } = server.start(['app.cjs']);
  const [port] = await Promise.race([once(child.stdout, 'data'), ended.then(({ stderr }) => Promise.reject(stderr))]);
  url = `http://127.0.0.1:${port.trim()}/api/@schemas`;
});

const generateFrom = (frontend, from, ...flags) =>
  frontend.run('generate', '--from', from, '--header', 'X-Key: k', ...flags);

test.concurrent.each(['', '/'])(
  'the mount path followed by "%s" gives the bytes that the models give',
  async (ending) => {
    const frontend = project({}, []);
    expect(await generateFrom(frontend, url + ending)).toMatchObject({ status: 0, stderr: '' });
    expect(frontend.list('generated')).toEqual(expect.arrayContaining(['Größe.ts', 'Shipping.ts', 'index.ts']));
    expect(frontend.output()).toEqual(server.output());
  },
);

test.concurrent('beside the folder, the classes run remote checks', async () => {
  const headers = { 'x-key': 'k', 'content-type': 'application/json' };
  const response = await fetch(`${url}/Größe/validate`, { method: 'POST', headers, body: '{"email":"a"}' });
  expect(await response.json()).toMatchObject({ valid: false, issues: [{ type: 'isEmail' }] });
});

test.concurrent('the classes alone give the same schemas, but for what only their source says', async () => {
  const frontend = project({}, []);
  expect(await generateFrom(frontend, new URL('/classes', url).href)).toMatchObject({ status: 0, stderr: '' });
  const withoutAdditions = (from, name) => {
    const schema = JSON.parse(from.read(`schemas/${name}.schema.json`));
    delete schema['x-validators']?.models;
    return schema;
  };
  for (const name of ['Assignment', 'Checkout', 'Profile', 'Signup'])
    expect(withoutAdditions(frontend, name)).toEqual(withoutAdditions(server, name));
  expect(frontend.read('generated/Größe.ts')).toBe(server.read('generated/Größe.ts'));
});

test.concurrent("--check passes on the server's own output, and names a rule that differs", async () => {
  const frontend = project(server.output(), []);
  expect(await generateFrom(frontend, url, '--check')).toMatchObject({ status: 0, stdout: '5 models: up to date.\n' });

  const older = frontend.read('schemas/Größe.schema.json').replace('"type": "isEmail"', '"type": "isString"');
  frontend.write({ 'schemas/Größe.schema.json': older });
  const { status, stderr } = await generateFrom(frontend, url, '--check');
  expect([status, frontend.read('schemas/Größe.schema.json')]).toEqual([1, older]);
  expect(stderr).toContain('Größe.email: isEmail was added');
});
