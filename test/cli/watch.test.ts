import { eventually, model, project } from '../support/project.js';

test('--watch follows imports, new files and the config, and recovers after each error', async () => {
  const user = (from) => `import { MAX } from '${from}';\n${model('User', '@v.MaxLength(MAX) name: string;')}`;
  const app = project({
    'rulecast.config.json': { modls: [] },
    'src/user.dto.ts': user('../lib/limit'),
    'lib/limit.ts': 'export const MAX = 11;',
  });
  const { child, output, ended } = app.cli(['generate', '--watch']);
  const expectError = (text) => eventually(() => expect(output.stderr).toContain(text));
  const expectLimit = (limit) =>
    eventually(() => expect(app.read('schemas/User.schema.json')).toContain(`"maxLength": ${limit}`));

  await expectError('unknown key');
  app.write({ 'rulecast.config.json': { models: ['src/**/*.dto.ts'] } });
  await expectLimit(11);

  app.write({ 'lib/limit.ts': 'export const MAX = ;' });
  await expectError('lib/limit.ts:1:20 does not compile');
  app.write({ 'lib/limit.ts': 'export const MAX = 22;' });
  await expectLimit(22);

  app.write({ 'src/user.dto.ts': user('../later/deep/limit') });
  await expectError('was not found');
  app.write({ 'later/deep/limit.ts': 'export const MAX = 33;' });
  await expectLimit(33);

  app.write({ 'src/new/order.dto.ts': model('Order') });
  await eventually(() =>
    expect(app.list('generated')).toEqual(['Order.form.ts', 'Order.ts', 'User.form.ts', 'User.ts', 'index.ts']),
  );
  app.remove('src/new');
  await eventually(() => expect(app.list('generated')).toEqual(['User.form.ts', 'User.ts', 'index.ts']));

  child.kill('SIGINT');
  expect((await ended).status).toBe(0);
});

test('--watch notices a file that is deleted while a run is loading it', async () => {
  const app = project({ 'src/user.ts': model('User') });
  const { child, output } = app.cli(['generate', 'src', '--watch']);
  await eventually(() => expect(output.stderr).toContain('Watching'));
  app.write({ 'src/brief.ts': `${model('Brief')} require('node:fs').rmSync(__filename);` });
  await eventually(() => expect(output.stdout).toMatch(/^2 models[^]*^1 model: .*stale files removed/m));
  child.kill();
});
