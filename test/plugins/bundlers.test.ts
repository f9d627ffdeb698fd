import { eventually, model, project } from '../support/project.js';

const user = (limit) => model('User', `@v.MaxLength(${limit}) name: string;`);

const FILES = {
  'rulecast.config.json': { models: ['api/*.ts'] },
  'api/user.ts': user(3),
  'main.js': `import { User } from './generated/index.ts'; console.log(User.validate({ name: 'too long' }).issues[0].message);`,
  // webpack reads TypeScript only through a loader.
  'strip-types.cjs': `module.exports = (source) => require('esbuild').transformSync(source, { loader: 'ts' }).code;`,
};

/** Each builds main.js into bundle/main.js, once or for as long as it runs. */
const BUILDS = {
  vite: (watch) => `
    import { build } from 'vite';
    import rulecast from 'rulecast/vite';
    const lib = { entry: 'main.js', formats: ['iife'], name: 'app', fileName: () => 'main.js' };
    const rolldownOptions = { checks: { bundlerTimings: false } };
    await build({ logLevel: 'warn', plugins: [rulecast()], build: { lib, rolldownOptions, outDir: 'bundle', watch: ${watch ? '{}' : null} } });`,
  webpack: (watch) => `
    import { resolve } from 'node:path';
    import webpack from 'webpack';
    import rulecast from 'rulecast/webpack';
    webpack(
      {
        mode: 'none', entry: './main.js', output: { path: resolve('bundle') }, watch: ${watch}, plugins: [rulecast()],
        resolve: { extensions: ['.ts', '.js'], extensionAlias: { '.js': ['.ts', '.js'] } },
        module: { rules: [{ test: /\\.ts$/, loader: resolve('strip-types.cjs') }] },
      },
      (error, stats) => {
        if (error || stats.hasErrors()) console.error(error ?? stats.toString('errors-only')), (process.exitCode = 1);
      },
    );`,
  esbuild: (watch) => `
    import * as esbuild from 'esbuild';
    import rulecast from 'rulecast/esbuild';
    const options = { entryPoints: ['main.js'], bundle: true, outdir: 'bundle', plugins: [rulecast()] };
    // esbuild prints an error before it notes the files to watch, and misses a save in between. So report at the end.
    const report = { name: 'report', setup: (build) => build.onEnd(({ errors }) => errors.forEach(({ text }) => console.error(text))) };
    const watched = { ...options, logLevel: 'silent', plugins: [...options.plugins, report] };
    await ${watch ? '(await esbuild.context(watched)).watch()' : 'esbuild.build(options)'};`,
};

const PACKAGES = ['rulecast', 'class-validator', 'vite', 'webpack', 'esbuild'];

describe.each(Object.entries(BUILDS))('%s', (_, build) => {
  test('generates before the first build, and fails the build on a broken model', async () => {
    const app = project({ ...FILES, 'build.mjs': build(false) }, PACKAGES);
    expect(await app.start(['build.mjs']).ended).toMatchObject({ status: 0, stderr: '' });
    expect((await app.start(['bundle/main.js']).ended).stdout).toBe(
      'name must be shorter than or equal to 3 characters\n',
    );

    app.write({ 'api/user.ts': 'export class {' });
    expect(await app.start(['build.mjs']).ended).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('api/user.ts:1:'),
    });
  });

  test('under a watcher, recovers from a broken start and follows the models', async () => {
    const app = project({ ...FILES, 'build.mjs': build(true) }, PACKAGES);
    app.write({ 'api/user.ts': user(4321) });
    await app.run('generate');
    app.write({ 'api/user.ts': 'export class {' });
    const { child, output } = app.start(['build.mjs']);
    await eventually(() => expect(output.stderr).toContain('does not compile'));
    for (const limit of [4321, 8765]) {
      app.write({ 'api/user.ts': user(limit) });
      await eventually(() => expect(app.read('bundle/main.js')).toContain(String(limit)));
    }
    child.kill();
  });
});

test("Vite's dev server serves the validator of an edited model, and closes", async () => {
  const app = project(FILES, PACKAGES);
  const served = await app.script(`
    import { writeFileSync } from 'node:fs';
    import { setTimeout } from 'node:timers/promises';
    import { createServer } from 'vite';
    import { rulecast } from 'rulecast/vite';
    const options = { logLevel: 'error', optimizeDeps: { noDiscovery: true }, server: { host: '127.0.0.1', port: 0 } };
    const server = await (await createServer({ ...options, plugins: [rulecast()] })).listen();
    const read = async () => (await fetch(server.resolvedUrls.local[0] + 'generated/User.ts')).text();
    const first = await read();
    writeFileSync('api/user.ts', ${JSON.stringify(user(4321))});
    for (let attempt = 0; attempt < 300 && (await read()) === first; attempt++) await setTimeout(100);
    console.log(JSON.stringify([first, await read()]));
    await server.close();`);
  expect(served.map((code) => [code.includes('export const User'), code.includes('4321')])).toEqual([
    [true, false],
    [true, true],
  ]);
});
