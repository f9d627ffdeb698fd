import { model, project } from '../support/project.js';

const SIGNUP = `
  import { ServerOnly } from 'rulecast';
  const COMPANY = 'company';
  const IsFree = () => v.ValidateBy({ name: 'isFree', async: true, validator: { validate: async () => true } } as any);
  ${model(
    'Signup',
    `@IsFree() @v.IsEmail() email: string;
     @v.ValidateIf((form) => form.kind === COMPANY) @v.IsString() vat: string;
     @ServerOnly() @v.Equals('open sesame') code: string;
     @v.IsString({ each: true }) tags: string[];`,
  )}`;
const FILES = { 'rulecast.config.json': { models: 'src' }, 'src/signup.ts': SIGNUP, 'src/other.ts': model('Other') };

test.concurrent('explain shows where each rule runs, why, and what was captured', async () => {
  const { status, stdout, stderr } = await project(FILES).run('explain', 'Signup');
  expect(status).toBe(0);
  expect(stdout).toMatch(/email +browser +isEmail\n +deferred +isFree, because it \w+/);
  expect(stdout).toMatch(/captured +COMPANY = ["']company["']/);
  expect(stdout).toMatch(/code +server +equals, marked server-only/);
  expect(stdout).not.toMatch(/Other|sesame/);
  expect(stderr).toMatch(/^warning {2}Signup\.tags/);
});

test.concurrent('explain reports as JSON, and suggests a model', async () => {
  const app = project(FILES);
  const { fields } = JSON.parse((await app.run('explain', '--json')).stdout);
  expect(fields).toContainEqual({ model: 'Other', field: 'email', placements: [{ type: 'isEmail', captured: [] }] });
  const { status, stdout } = await app.run('explain', 'Singup', '--json');
  expect([status, JSON.parse(stdout)]).toEqual([
    1,
    { ok: false, error: expect.stringContaining('Did you mean "Signup"?') },
  ]);
});

test.concurrent('--strict fails on a deferred rule until it is marked', async () => {
  const app = project(FILES);
  const { status, stderr } = await app.run('generate', '--strict');
  expect([status, app.output()]).toEqual([1, {}]);
  expect(stderr.match(/^ {2}\S+ \w+/gm)).toEqual(['  Signup.email: isFree']);
  app.write({ 'rulecast.config.json': { models: 'src', serverOnly: ['Signup.email.isFree'] } });
  expect((await app.run('generate', '--strict')).status).toBe(0);
});

test.concurrent('generate summarises many warnings, and explain lists them all', async () => {
  const fields = Array.from({ length: 40 }, (_, index) => `@v.IsString({ each: true }) f${index}: string[];`);
  const app = project({ 'wide.ts': model('Wide', fields.join('\n')) });
  const { stdout, stderr } = await app.run('generate', 'wide.ts');
  expect(stdout).toBe('1 model: 5 files written, 40 warnings.\n');
  expect(stderr.match(/^warning/gm)).toHaveLength(1);
  expect(stderr).toContain('and 39 more like it');
  expect((await app.run('explain', '--models', 'wide.ts')).stderr.match(/^warning/gm)).toHaveLength(40);
});

test.concurrent.each([
  [{ FORCE_COLOR: '1', NO_COLOR: '' }, true],
  [{ FORCE_COLOR: '1', NO_COLOR: '1' }, false],
  [{}, false],
])('with %j, colour is %s', async (env, coloured) => {
  const { stderr } = await project({}, []).cli(['generate'], env).ended;
  expect(stderr.includes('\x1b[')).toBe(coloured);
});
