import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { eventually, model, project } from '../support/project.js';

const PACKAGES = ['rulecast', 'class-validator', 'webpack'];

const models = (limit, count = 10) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, n) => [`src/m${n}.ts`, model(`M${n}`, `@v.MaxLength(${limit}) name: string;`)]),
  );

/** Holds the process that writes at its fifth call of `PAUSE_AT` in the output, until the file `resume` appears. */
const PAUSE = `
  const fs = require('node:fs');
  const original = fs[process.env.PAUSE_AT];
  let calls = 0;
  fs[process.env.PAUSE_AT] = (path, ...rest) => {
    if (/schemas|generated/.test(path) && ++calls === 5) {
      fs.appendFileSync('paused', String(process.pid));
      for (let turn = 0; turn < 6000 && !fs.existsSync('resume'); turn++)
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
    return original(path, ...rest);
  };
  require('node:module').syncBuiltinESMExports();`;
const pausingAt = (PAUSE_AT) => ({ NODE_OPTIONS: '--require ./pause.cjs', PAUSE_AT });

/** A model that has shutdown hooks, as a database client does, and then keeps its process busy. */
const BUSY = `${model('Busy')}
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {}).prependOnceListener(signal, () => {});
  const fs = require('node:fs');
  fs.writeFileSync('paused', String(process.pid));
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50_000);
  fs.writeFileSync('finished', '');`;

const FILES = {
  'rulecast.config.json': { models: ['src/*.ts'] },
  'pause.cjs': PAUSE,
  'script.mjs': `import { generate } from 'rulecast'; await generate();`,
  'build.mjs': `
    import webpack from 'webpack';
    import rulecast from 'rulecast/webpack';
    webpack({ mode: 'none', entry: {}, plugins: [rulecast()] }, () => {});`,
};

const HOSTS = {
  generate: (app, env) => app.cli(['generate'], env),
  explain: (app, env) => app.cli(['explain'], env),
  '--watch': (app, env) => app.cli(['generate', '--watch'], env),
  'generate()': (app, env) => app.start(['script.mjs'], env),
  'a plugin': (app, env) => app.start(['build.mjs'], env),
};

let before, after;
beforeAll(async () => {
  const apps = [models(5, 12), models(9)].map((files) => project({ ...FILES, ...files }));
  await Promise.all(apps.map((app) => app.run('generate')));
  [before, after] = apps.map((app) => app.output());
});

/** A project whose next run rewrites ten models and removes two. */
const outdated = () => project({ ...FILES, ...models(9), ...before }, PACKAGES);
const pausedProcess = (app) => eventually(() => (expect(app.read('paused')).not.toBe(''), Number(app.read('paused'))));
const hidden = (app) => [...app.list('schemas'), ...app.list('generated')].filter((name) => name.startsWith('.'));
/** `ended` waits for the pipes to close, and so for any child process, which shares them. */
const endingOf = async ({ child, ended }) => (await ended).status ?? child.signalCode;

test.concurrent.each([
  ['generate', 'SIGINT', 'renameSync', 'SIGINT'],
  ['generate', 'SIGTERM', 'writeFileSync', 'SIGTERM'],
  ['generate', 'SIGHUP', 'renameSync', 'SIGHUP'],
  ['--watch', 'SIGINT', 'renameSync', 0],
  ['generate()', 'SIGINT', 'renameSync', 'SIGINT'],
  ['a plugin', 'SIGTERM', 'renameSync', 'SIGTERM'],
])('%s: %s during %s leaves the new output whole', async (host, signal, call, ending) => {
  const app = outdated();
  const run = HOSTS[host](app, pausingAt(call));
  // A terminal signals every process of the job.
  for (const pid of new Set([run.child.pid, await pausedProcess(app)])) process.kill(pid, signal);
  app.write({ resume: '' });
  expect(await endingOf(run)).toBe(ending);
  expect(run.output.stderr).toBe('');
  expect(app.output()).toEqual(after);
});

test.concurrent.each([
  ['generate', 'SIGINT', 'SIGINT'],
  ['explain', 'SIGTERM', 'SIGTERM'],
  ['--watch', 'SIGTERM', 0],
  ['generate()', 'SIGKILL', 'SIGKILL'],
  ['a plugin', 'SIGTERM', 'SIGTERM'],
])('%s: %s stops synchronous work, and leaves no process behind', async (host, signal, ending) => {
  const app = project({ ...FILES, 'src/busy.ts': BUSY }, PACKAGES);
  const run = HOSTS[host](app);
  await pausedProcess(app);
  run.child.kill(signal);
  expect(await endingOf(run)).toBe(ending);
  expect(app.list('.')).not.toContain('finished');
  expect(app.output()).toEqual({});
});

test.concurrent('the process that loads the models a second time ends with the run', async () => {
  const busy = `${model('Busy', '@v.MinDate(new Date()) at: Date;')}
    const fs = require('node:fs');
    if (process.send) {
      fs.writeFileSync('paused', String(process.pid));
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50_000);
    }`;
  const app = project({ ...FILES, 'src/busy.ts': busy });
  const run = HOSTS.generate(app);
  const pid = await pausedProcess(app);
  run.child.kill('SIGKILL');
  const state = () => spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).stdout.trim();
  await eventually(() => expect(state()).toMatch(/^$|^Z/));
});

test.concurrent('after SIGKILL, --check sees the mix and the next run sweeps up', async () => {
  const app = outdated();
  const run = HOSTS.generate(app, pausingAt('renameSync'));
  process.kill(await pausedProcess(app), 'SIGKILL');
  await run.ended;
  expect((await app.run('generate', '--check')).status).toBe(1);
  expect(hidden(app)).toHaveLength(2);
  await app.run('generate');
  expect(app.output()).toEqual(after);
});

test.concurrent.each(['writeFileSync', 'renameSync'])('a run that waits in %s survives another run', async (call) => {
  const app = outdated();
  const first = HOSTS.generate(app, pausingAt(call));
  await pausedProcess(app);
  expect(await app.run('generate')).toMatchObject({ status: 0 });
  app.write({ resume: '' });
  expect(await first.ended).toMatchObject({ status: 0, stderr: '' });
  expect(app.output()).toEqual(after);
});

test.concurrent("a run with nothing to write sweeps too, but not the user's files or another machine's", async () => {
  const NO_PROCESS = 2 ** 30;
  const app = project({
    ...FILES,
    ...models(9),
    ...after,
    [`generated/.M1.ts.${NO_PROCESS}.new`]: before['generated/M1.ts'],
    [`schemas/.M1.schema.json.${NO_PROCESS}.new`]: '',
    'generated/.rulecast-00000000-1-oldOne/M1.ts.new': '',
  });
  fs.utimesSync(app.path('generated/.rulecast-00000000-1-oldOne'), 0, 0);
  app.write({
    [`generated/.M1.ts.${NO_PROCESS}.old`]: before['generated/M1.ts'],
    [`generated/.M2.ts.${NO_PROCESS}.new`]: 'my notes',
    [`generated/.M3.ts.${process.pid}.new`]: before['generated/M3.ts'],
    [`generated/.rulecast-00000000-${NO_PROCESS}-recent/M1.ts.new`]: '',
    'generated/.rulecast-notes/todo': '',
  });
  expect((await app.run('generate')).stdout).toBe('10 models: up to date.\n');
  expect(hidden(app)).toEqual([
    `.M1.ts.${NO_PROCESS}.old`,
    `.M2.ts.${NO_PROCESS}.new`,
    `.M3.ts.${process.pid}.new`,
    `.rulecast-00000000-${NO_PROCESS}-recent`,
    '.rulecast-notes',
  ]);
});
