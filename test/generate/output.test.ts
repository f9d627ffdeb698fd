import * as fs from 'node:fs';
import { applyChanges } from '../../src/files/apply-changes.js';
import { model, project } from '../support/project.js';

const CONFIG = { 'rulecast.config.json': { models: ['src/*.ts'] } };

async function generated(files = { 'src/a.ts': model('A'), 'src/b.ts': model('B') }) {
  const app = project({ ...CONFIG, ...files });
  expect(await app.run('generate')).toMatchObject({ status: 0 });
  return app;
}

test.concurrent('only changed files are written', async () => {
  const app = await generated();
  const identity = () => ['generated/A.ts', 'schemas/A.schema.json'].map((name) => fs.statSync(app.path(name)).ino);
  const before = identity();
  app.write({ 'src/b.ts': model('B', '@v.IsInt() n: number;') });
  const { written } = JSON.parse((await app.run('generate', '--json')).stdout);
  expect(written.sort()).toEqual(
    ['generated/B.form.ts', 'generated/B.ts', 'schemas/B.schema.json', 'schemas/index.json'].map(app.path),
  );
  expect(identity()).toEqual(before);
  expect((await app.run('generate')).stdout).toBe('2 models: up to date.\n');
});

test.concurrent("stale files go, and the user's own stay, even renamed copies", async () => {
  const app = await generated();
  const own = {
    'generated/helpers.ts': 'export const helpers = 1;',
    'generated/Backup.ts': app.read('generated/B.ts'),
    'schemas/Backup.schema.json': app.read('schemas/B.schema.json'),
    'schemas/Other.schema.json': '{ "title": "Other" }',
  };
  app.write(own);
  app.remove('src/b.ts');
  await app.run('generate');
  expect(app.list('generated')).toEqual(['A.form.ts', 'A.ts', 'Backup.ts', 'helpers.ts', 'index.ts']);
  expect(app.list('schemas')).toEqual(['A.schema.json', 'Backup.schema.json', 'Other.schema.json', 'index.json']);
  expect(app.output()).toMatchObject(own);
});

test.concurrent.each(['generated/index.ts', 'generated/a.ts', 'schemas/A.schema.json', 'schemas/index.json'])(
  "the user's %s is never overwritten, and nothing else is written",
  async (name) => {
    const app = project({ ...CONFIG, 'src/a.ts': model('A'), [name]: '{}' });
    expect(await app.run('generate')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`${name} is in the way`),
    });
    expect(app.output()).toEqual({ [name]: '{}' });
  },
);

test.concurrent('a name that changes only in case leaves one file', async () => {
  const app = await generated({ 'src/a.ts': model('Login') });
  app.write({ 'src/a.ts': model('LogIn') });
  await app.run('generate');
  expect(app.list('generated')).toEqual(['LogIn.form.ts', 'LogIn.ts', 'index.ts']);
});

test.concurrent('a failed run leaves the previous output whole', async () => {
  const app = await generated();
  const before = app.output();
  app.write({ 'src/a.ts': model('Renamed'), 'src/b.ts': 'export class {' });
  expect((await app.run('generate')).status).toBe(1);
  expect(app.output()).toEqual(before);
});

test.concurrent('a write that fails halfway is rolled back', async () => {
  const app = project({ 'out/kept': 'old\r\n', 'out/stale': 'stale', 'out/folder/file': '' }, []);
  const changes = [
    { file: app.path('out/stale'), before: 'stale' },
    { file: app.path('out/kept'), before: 'old\n', after: 'new' },
    { file: app.path('out/added'), after: 'new' },
    { file: app.path('out/folder'), after: 'a file cannot replace a folder' },
  ];
  await expect(applyChanges(changes, [])).rejects.toThrow(/out\/folder cannot be updated/);
  expect(app.list('out')).toEqual(['folder', 'kept', 'stale']);
  expect(app.read('out/kept')).toBe('old\r\n');
});

test.concurrent('--check prints a pattern as it is written', async () => {
  const app = await generated({ 'src/a.ts': model('A', String.raw`@v.Matches(/^\d+$/) code: string;`) });
  app.write({ 'src/a.ts': model('A', String.raw`@v.Matches(/^a\/\w$/iu) code: string;`) });
  const { stderr } = await app.run('generate', '--check');
  expect(stderr).toContain(String.raw`A.code: matches(/^\d+$/) is now matches(/^a\/\w$/iu)`);
});

test.concurrent('--check names each model and rule that drifted, and writes nothing', async () => {
  const app = await generated({
    'src/a.ts': model('A', '@v.MaxLength(120) @v.IsEmail() email: string; @v.IsInt() age: number;'),
    'src/b.ts': model('B'),
  });
  const before = app.output();
  app.write({
    'src/a.ts': model(
      'A',
      `@v.MaxLength(80) @v.IsLowercase() email: string; @v.IsInt({ message: 'no' }) age: number; @v.IsUrl() site: string;`,
    ),
    'src/b.ts': model('C'),
  });
  const { status, stderr } = await app.run('generate', '--check');
  expect(status).toBe(1);
  for (const line of [
    'A.email: maxLength(120) is now maxLength(80)',
    'A.email: isEmail was removed',
    'A.email: isLowercase was added',
    'A.age: isInt changed its message',
    'A.site: the field (isUrl) was added',
    'generated/B.ts has no model any more',
    'schemas/C.schema.json is missing',
  ]) {
    expect(stderr).toContain(line);
  }
  expect(app.output()).toEqual(before);
});

test.concurrent("--check tolerates git's line ends, and sees an edit to generated code", async () => {
  const app = await generated();
  app.write(
    Object.fromEntries(Object.entries(app.output()).map(([name, text]) => [name, text.replaceAll('\n', '\r\n')])),
  );
  expect(await app.run('generate', '--check')).toMatchObject({ status: 0, stderr: '' });
  app.write({ 'generated/A.ts': `${app.read('generated/A.ts')}// edited` });
  expect(await app.run('generate', '--check')).toMatchObject({
    status: 1,
    stderr: 'drift  generated/A.ts is out of date\n',
  });
});
