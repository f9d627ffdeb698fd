// Forks and runtimes that Rulecast cannot read. test/server/bundle.test.ts has the bundles.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { project, repository } from '../support/project.js';

const modelWith = (validator, transformer, before = '') => `${before}
  class User {}
  require('${validator}').IsEmail()(User.prototype, 'email');
  require('${transformer}').Transform(({ value }) => value.trim())(User.prototype, 'email');
  exports.User = User;`;

const app = project(
  {
    'user.cjs': modelWith('class-validator', 'class-transformer'),
    'tsconfig.json': {},
    'server.cjs': `
      const { User } = require('./' + process.argv[2]);
      const { exportSchema } = require('rulecast');
      const { schemaRouter } = require('rulecast/express');
      const outcome = (use) => { try { return use() && 'works'; } catch (error) { return String(error); } };
      const uses = [() => exportSchema(User), () => schemaRouter({ models: { User } }), () => schemaRouter({ schemas: 'schemas' })];
      console.log(JSON.stringify(uses.map(outcome)));`,
    // Bun is too large to install for one test. This is how it makes itself known.
    'as-bun.cjs': "process.versions.bun = '1.3.0';",
  },
  ['class-validator', 'class-transformer', 'validator', 'libphonenumber-js', 'rulecast'],
);

const CLI = join(repository, 'dist/esm/cli/main.js');
const node = (...args) => app.start(['--no-warnings', ...args]).ended;

beforeAll(async () => {
  // The forks keep the layout of the originals.
  for (const name of ['class-validator', 'class-transformer']) {
    const fork = `node_modules/@nestjs/${name}`;
    cpSync(join(repository, 'node_modules', name, 'cjs'), app.path(`${fork}/cjs`), { recursive: true });
    app.write({ [`${fork}/package.json`]: { name: `@nestjs/${name}`, main: 'cjs/index.js' } });
  }
  await app.run('generate', '--models', 'user.cjs');
});

async function outcomesOf(file, flags = []) {
  const [server, cli] = await Promise.all([
    node(...flags, 'server.cjs', file),
    node(...flags, CLI, 'explain', '--models', file),
  ]);
  const [exportSchema, models, schemas] = JSON.parse(server.stdout);
  return { exportSchema, models, schemas, cli: cli.status === 0 ? 'works' : cli.stderr };
}

const refused = (words) => ({
  exportSchema: expect.stringMatching(`^RulecastError: .*${words}`),
  models: expect.stringMatching(`^RulecastError: .*${words}`),
  schemas: 'works',
  cli: expect.stringMatching(`^error  .*${words}.*\n$`),
});

const OLD_STORAGE = `globalThis.classValidatorMetadataStorage = {
  validationMetadatas: [], addValidationMetadata() {}, addConstraintMetadata() {} };`;

test.each([
  ['@nestjs/class-validator', 'class-transformer', OLD_STORAGE, '@nestjs/class-validator.* Install class-validator@'],
  [
    '@nestjs/class-validator',
    'class-transformer',
    '',
    '@nestjs/class-validator is not supported.* Install class-validator@',
  ],
  [
    'class-validator',
    '@nestjs/class-transformer',
    '',
    '@nestjs/class-transformer is not supported.* Install class-transformer@',
  ],
])('models from %s and %s are refused (%#)', async (validator, transformer, before, words) => {
  app.write({ 'forked.cjs': modelWith(validator, transformer, before) });
  expect(await outcomesOf('forked.cjs')).toEqual(refused(words));
});

test('a fork that only another package uses is no obstacle', async () => {
  const other = "require('@nestjs/class-transformer').Expose()(class {}.prototype, 'a');";
  app.write({ 'beside.cjs': modelWith('class-validator', 'class-transformer', other) });
  expect(Object.values(await outcomesOf('beside.cjs'))).toEqual(Array(4).fill('works'));
});

const PERMISSION = process.allowedNodeEnvironmentFlags.has('--permission')
  ? '--permission'
  : '--experimental-permission';
const READING = [PERMISSION, '--allow-fs-read=*'];

test.each([
  ['Bun', ['--require', './as-bun.cjs'], 'Bun does not have. Run Rulecast with Node.*schemaRouter'],
  [
    'the permission model',
    [...READING, '--allow-addons'],
    'permission model withholds. Run Rulecast without.*schemaRouter',
  ],
])('under %s, only schemas are served', async (_, flags, words) => {
  expect(await outcomesOf('user.cjs', flags)).toEqual(refused(words));
});

test.each([
  ['--allow-addons', [...READING, CLI, 'verify', '--models', 'user.cjs']],
  ['--allow-fs-write', [...READING, '--allow-addons', CLI, 'generate', '--from', 'schemas', '--out', 'other']],
  ['--allow-child-process', [...READING, CLI, 'generate', '--from', 'schemas', '--watch']],
  ['--allow-fs-read', [PERMISSION, `--allow-fs-read=${repository}/*`, CLI, 'serve', '--schemas', 'schemas']],
])('the command line names the missing %s', async (flag, args) => {
  const { status, stderr } = await node(...args);
  expect([status, stderr]).toEqual([1, expect.stringMatching(`^error  Node's permission model .* add ${flag}.*\n$`)]);
});
