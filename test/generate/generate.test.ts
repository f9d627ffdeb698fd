import { generate } from 'rulecast';
import { model, project } from '../support/project.js';

const PACKAGES = ['rulecast', 'class-validator', 'reflect-metadata'];

test.concurrent.each([
  ['import', `await import('rulecast')`],
  ['require', `createRequire(import.meta.url)('rulecast')`],
])('generate() by %s sees each edit and leaves nothing in the process', async (_, entry) => {
  const app = project(
    { 'api/user.ts': `${model('User')} setInterval(() => {}, 1000); process.send?.('ready');` },
    PACKAGES,
  );
  const { first, second, failure, loaded } = await app.script(`
    import { writeFileSync } from 'node:fs';
    import { createRequire } from 'node:module';
    const { generate } = ${entry};
    const options = { cwd: 'api', models: '*.ts', out: '../generated' };
    const first = await generate(options);
    writeFileSync('api/user.ts', ${JSON.stringify(model('Member'))});
    const second = await generate({ ...options, check: true });
    const failure = await generate({ modles: [] }).catch(String);
    const loaded = Object.keys(createRequire(import.meta.url).cache).filter((file) => /oxc|prettier|class-validator/.test(file));
    console.log(JSON.stringify({ first, second, failure, loaded }));`);
  expect(first.written).toContain(app.path('generated/User.ts'));
  expect(second.drift).toContainEqual({
    file: app.path('generated/Member.ts'),
    model: 'Member',
    status: 'missing',
    details: [],
  });
  expect(failure).toMatch(/^RulecastError: .*Did you mean "models"\?/);
  expect(loaded).toEqual([]);
});

test.concurrent('generate() runs inside a Jest test', async () => {
  const app = project({ 'user.ts': model('User') });
  expect(await generate({ cwd: app.path(''), models: '*.ts' })).toMatchObject({ models: ['User'], drift: [] });
  expect(app.list('generated')).toEqual(['User.form.ts', 'User.ts', 'index.ts']);
});

test.concurrent.each([
  ['src/*.ts', 'options must be an object'],
  [{ cwd: 3 }, 'options.cwd must be a path'],
  [{ cwd: 'no such folder' }, 'does not exist. Correct "cwd"'],
  [{ config: true }, 'options.config must be a path, or false'],
  [{ check: 'false' }, 'options.check must be true or false'],
  [{ out: '' }, 'options.out must be a path'],
  [{ headers: { Authorization: undefined } }, 'options.headers.Authorization must be a string'],
  [{ models: 'src', from: 'schemas' }, 'Keep one source'],
])('generate(%j) is refused', async (options, message) => {
  await expect(generate(options)).rejects.toMatchObject({
    name: 'RulecastError',
    message: expect.stringContaining(message),
  });
});

test.concurrent.each([
  [
    'ts',
    `import { defineConfig, Config } from 'rulecast'; const config: Config = { models: ['*.dto.ts'] }; export default defineConfig(config);`,
  ],
  ['mts', `export default { models: [await Promise.resolve('*.dto.ts')] };`],
  ['js', `export default { models: ['*.dto.ts'] };`],
  ['mjs', `import { defineConfig } from 'rulecast'; export default defineConfig({ models: ['*.dto.ts'] });`],
  ['cjs', `module.exports = require('rulecast').defineConfig({ models: ['*.dto.ts'] });`],
  ['json', `{ "models": ["*.dto.ts"] }`],
])('rulecast.config.%s is found, and its paths start from its folder', async (ending, text) => {
  const app = project({ [`api/rulecast.config.${ending}`]: text, 'api/user.dto.ts': model('User') });
  expect(await app.run('generate', '--config', `api/rulecast.config.${ending}`)).toMatchObject({
    status: 0,
    stderr: '',
  });
  expect(app.list('api/generated')).toEqual(['User.form.ts', 'User.ts', 'index.ts']);
});
