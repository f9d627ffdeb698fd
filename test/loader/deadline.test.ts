import { model, project } from '../support/project.js';

const LIMIT = { RULECAST_LOAD_TIMEOUT: '3' };
const OVERDUE = 'did not finish loading in 3 seconds.';
const withSlow = (slow, type = 'commonjs', packages = undefined) =>
  project(
    {
      'package.json': { type },
      'src/user.ts': `// A user\nimport '../slow.js';\n${model('User')}`,
      'slow.ts': `export interface Erased {\n  a: 1;\n}\n${slow}`,
    },
    packages,
  );

test.concurrent.each([
  ['a loop', 'for (;;);', 'commonjs', /^slow\.ts:4:\d+ /],
  ['a loop that catches everything', 'for (;;) try { for (;;); } catch {}', 'commonjs', /^slow\.ts:4:\d+ /],
  ['a loop after an await', 'await new Promise((go) => setTimeout(go));\nfor (;;);', 'module', /^slow\.ts:5:\d+ /],
  ['a loop of awaits', 'for (;;) await 0;', 'module', /^slow\.ts/],
  ['an await with a timer open', 'await new Promise(() => setInterval(() => {}, 100));', 'module', /^slow\.ts /],
])('%s is named, and then ended', async (_, slow, type, place) => {
  const app = withSlow(slow, type);
  const { status, stdout, stderr } = await app.cli(['generate', 'src', '--json'], LIMIT).ended;
  expect(stderr).toContain('Still loading slow.ts. Rulecast gives up on a file after 3 seconds.\n');
  const { error } = JSON.parse(stdout);
  expect(error).toMatch(place);
  expect(error).toContain(`${OVERDUE}\n  imported by src/user.ts:2:8\nMove what it waits for`);
  expect([status, app.list('schemas')]).toEqual([1, []]);
});

test.concurrent('a call that never returns to JavaScript ends the process', async () => {
  const wait = `require('node:child_process').execFileSync(process.execPath, ['-e', 'setTimeout(() => {}, 12_000)']);`;
  const { status, stderr } = await withSlow(wait).cli(['generate', 'src'], LIMIT).ended;
  expect(stderr).toContain(`error  slow.ts ${OVERDUE}`);
  expect(status).not.toBe(0);
});

test.concurrent.each([
  ['loops', 'while (true);'],
  ['is a promise that never settles', 'export default new Promise(() => setInterval(() => {}, 100));'],
])('a config that %s is named', async (_, config) => {
  const { status, stderr } = await project({ 'rulecast.config.ts': config }).cli(['generate'], LIMIT).ended;
  expect(stderr).toMatch(/error {2}rulecast\.config\.ts\S* did not finish loading/);
  expect(status).toBe(1);
});

test.concurrent('generate() and a plugin report a loop, and their own process lives on', async () => {
  const app = withSlow('for (;;);', 'commonjs', ['class-validator', 'rulecast', 'esbuild']);
  const errors = await app.script(`
    import { build } from 'esbuild';
    import { generate } from 'rulecast';
    import plugin from 'rulecast/esbuild';
    Object.assign(process.env, ${JSON.stringify(LIMIT)});
    const runs = [generate({ models: 'src' }), build({ stdin: { contents: '' }, write: false, plugins: [plugin({ models: 'src' })] })];
    console.log(JSON.stringify(await Promise.all(runs.map((run) => run.catch(({ message }) => message)))));`);
  expect(errors).toEqual(Array(2).fill(expect.stringMatching(/slow\.ts:4:\d+ did not finish loading/)));
});

test.concurrent('the limit is for each file, not for all of them', async () => {
  const wait = 'await new Promise((go) => setTimeout(go, 1000));';
  const files = [...'ABCDEFG'].map((name) => [`src/${name}.ts`, model(name) + wait]);
  const app = project({ 'package.json': { type: 'module' }, ...Object.fromEntries(files) });
  expect(await app.cli(['generate', 'src'], { RULECAST_LOAD_TIMEOUT: '6' }).ended).toMatchObject({ status: 0 });
});

test.concurrent('a limit that is no number is refused', async () => {
  const { stderr } = await withSlow('').cli(['generate', 'src'], { RULECAST_LOAD_TIMEOUT: '1m' }).ended;
  expect(stderr).toContain('RULECAST_LOAD_TIMEOUT is "1m". Set it to a number of seconds');
});
