import { cpSync, readdirSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { expectProblem, host, post, send } from '../server/http.js';
import { eventually, model, project, repository, TSCONFIG } from '../support/project.js';

const FILES = {
  'tsconfig.json': TSCONFIG,
  'rulecast.config.mjs': `export default {
    models: ['*.dto.ts'],
    cors: ['https://app.example.com'],
    remote: { models: ['Slow', 'Broken'], authorize: () => true, timeoutMs: 100_000 },
  };`,
  'user.dto.ts': `${model('health')}\nsetInterval(() => {}, 1000);`,
  'rules.dto.ts': `import { ValidateBy } from 'class-validator';
    const Rule = (validate) => ValidateBy({ name: 'rule', validator: { validate } });
    export class Slow {
      @Rule(() => new Promise((resolve) => {
        for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => setTimeout(resolve, 200, true));
        console.error('checking');
      }))
      a: string;
    }
    export class Broken {
      @Rule(async () => { throw new Error('first'); }) a: string;
      @Rule(() => { throw new Error('second'); }) b: string;
    }`,
};

async function start(folder, ...args) {
  const server = folder.cli(['serve', '--port', '0', ...args]);
  await eventually(() => expect(server.output).toMatchObject({ stdout: expect.stringContaining('\n') }));
  return { ...server, url: /http:\/\/127\.0\.0\.1:\d+/.exec(server.output.stdout)[0] };
}

test.concurrent.each(['SIGINT', 'SIGTERM'])(
  'serves the models, and on %s answers what is under way and exits',
  async (signal) => {
    const { url, child, output, ended } = await start(project(FILES));
    expect((await send(url)).json().models.map(({ name }) => name)).toEqual(['Broken', 'Slow', 'health']);
    expect((await send(`${url}/health`)).json().title).toBe('health');
    expect((await send(`${url}/-/health`)).json()).toEqual({ status: 'ok' });
    expectProblem(await send(`${url}/a/b/c`), 404);
    // Nobody waits for the first rule once the second has thrown.
    expectProblem(await post(`${url}/Broken/validate`, {}), 500);

    const idle = connect(new URL(url).port, '127.0.0.1').on('error', () => {});
    const answer = post(`${url}/Slow/validate`, {});
    await eventually(() => expect(output.stderr).toContain('checking'));
    child.kill(signal);
    expect((await answer).json().valid).toBe(true);
    expect(await ended).toMatchObject({ status: 0, stderr: expect.stringContaining('Error: second') });
    idle.destroy();
  },
);

test.concurrent('serves a folder with the hashes of the models, and is a source for generate --from', async () => {
  const server = project(FILES);
  await server.run('generate');
  const live = await start(server);
  const stored = await start(server, '--schemas', 'schemas');
  const listing = await send(stored.url, { headers: { origin: 'https://app.example.com' } });
  expect(listing.text).toBe((await send(live.url)).text);
  expect(listing.headers['access-control-allow-origin']).toBe('https://app.example.com');
  expect(stored.output.stderr).toContain('Remote checks are off');

  for (const url of [live.url, `${stored.url}/`]) {
    const frontend = project({ 'tsconfig.json': server.read('tsconfig.json') }, []);
    expect(await frontend.run('generate', '--from', url)).toMatchObject({ status: 0, stderr: '' });
    expect(frontend.output()).toEqual(server.output());
  }
});

test.concurrent('serves the models that --models names, with no config', async () => {
  const { url } = await start(project({ 'user.dto.ts': model('User') }), '--models', '*.dto.ts');
  expect((await send(`${url}/User`)).json().title).toBe('User');
});

test.concurrent('explains a port in use', async () => {
  const { port } = new URL(await host(() => {}));
  const { status, stdout, stderr } = await project(FILES).run('serve', '--port', port);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(new RegExp(`^error {2}Port ${port} on 127.0.0.1 is in use\\..*--port.*\n$`));
});

test.concurrent.each([
  [['--port', 'http'], 2, '0 to 65535'],
  [['--port', '65536'], 2, '0 to 65535'],
  [['--host', ''], 2, 'Give an address'],
  [['--schemas', ''], 2, 'It is empty'],
  [['--schemas', 'schemas', '--models', 'src'], 2, 'cannot be used with'],
  [['--port', '0', '--schemas', 'missing'], 1, 'does not exist'],
])('refuses %j', async (args, status, message) => {
  expect(await project({}).run('serve', ...args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

test.concurrent('says so when Express is not installed', async () => {
  const packages = readdirSync(join(repository, 'node_modules')).filter((name) => !/^(express$|\.)/.test(name));
  const folder = project(FILES, packages);
  for (const name of ['dist', 'package.json'])
    cpSync(join(repository, name), folder.path(`node_modules/rulecast/${name}`), { recursive: true });
  const { status, stderr } = await folder.start(['node_modules/rulecast/dist/esm/cli/main.js', 'serve', '--port', '0'])
    .ended;
  expect([status, stderr]).toEqual([1, expect.stringContaining('npm install express')]);
});

test.concurrent('rulecast/express loads no compiler, by import or by require', async () => {
  const loaded = await project({}, ['rulecast']).script(`
    import { createRequire } from 'node:module';
    const require = createRequire(import.meta.url);
    const kinds = [await import('rulecast/express'), require('rulecast/express')].map((entry) => typeof entry.schemaRouter);
    console.log(JSON.stringify({ kinds, files: Object.keys(require.cache) }));`);
  expect(loaded.kinds).toEqual(['function', 'function']);
  expect(loaded.files.filter((file) => /oxc-|typescript|prettier|[\\/](compiler|codegen)[\\/]/.test(file))).toEqual([]);
});
