import { relative } from 'node:path';
import { findModelFiles } from '../../src/project/model-files.js';
import { eventually, model, project } from '../support/project.js';

const NAMES = [
  '(auth)',
  '[id]',
  '[...slug]',
  '[[...slug]]',
  '(.)photo',
  '(..)(..)feed',
  '@modal',
  'v1 (old)',
  '+(x)',
  '(a',
  'a]',
  '(c)++',
  '{x}',
  '$id',
];

const empty = (paths) => Object.fromEntries(paths.map((path) => [path, '']));
const find = (root, ...models) => findModelFiles({ root, models }).map((file) => relative(root, file));

describe.each(NAMES)('a folder named %s', (name) => {
  // What the name would match as a pattern.
  const others = ['src/auth/a.ts', 'src/i/a.ts', 'src/x/a.ts'];
  const [file, deep] = [`src/${name}/a.ts`, `src/${name}/${name}/b.ts`];
  const app = project(empty([...others, file, deep]), []);
  const root = app.path('');

  test.each([
    [[`src/${name}/*.ts`], [file]],
    [
      [`./src/${name}/*.ts`, 'src/i/*.ts'],
      [file, 'src/i/a.ts'],
    ],
    [[`src/${name}`], [deep, file]],
    [[`src\\${name}\\${name}\\*.ts`], [deep]],
    [[`**/${name}/b.*`], [deep]],
    [[`src/{${name},i}/a.ts`], [file, 'src/i/a.ts']],
    [['src/**/*.ts', `!src/${name}/**`], others],
    [['src/**/*.ts', `!**/${name}`], others],
  ])('is what %j means', (globs, files) => {
    expect(find(root, ...globs).sort()).toEqual(files.toSorted());
  });

  test('can start a glob, hold the project, or be reached from outside', () => {
    expect(find(app.path('src'), `${name}/*.ts`)).toEqual([`${name}/a.ts`]);
    expect(find(app.path('src'), '*/a.ts', `!${name}/*.ts`)).toEqual(['auth/a.ts', 'i/a.ts', 'x/a.ts']);
    expect(find(app.path(`src/${name}`), '*.ts')).toEqual(['a.ts']);
    expect(find(app.path(`src/${name}`), app.path(`src/${name}/*.ts`))).toEqual(['a.ts']);
    expect(find(app.path('src/i'), `../${name}/*.ts`)).toEqual([`../${name}/a.ts`]);
  });
});

test.each([
  ['src/(a|b)/*.ts', ['src/a/1.ts', 'src/b/2.ts']],
  ['src/[ab]/[0-1].[jt]s', ['src/a/1.ts']],
  ['src/@(a|c)/*.ts', ['src/a/1.ts']],
  ['src/!(a)/2.ts', ['src/b/2.ts']],
  ['src/{a/1,b/2}.ts', ['src/a/1.ts', 'src/b/2.ts']],
  ['src/[id].*.ts', ['src/[id].dto.ts']],
])('in %s, brackets that name nothing keep their meaning', (glob, files) => {
  const app = project(empty(['src/a/1.ts', 'src/b/2.ts', 'src/[id].dto.ts', 'src/d.dto.ts']), []);
  expect(find(app.path(''), glob)).toEqual(files);
});

test('--watch follows such folders, also one that appears later', async () => {
  const app = project({ 'src/(auth)/a.dto.ts': model('A'), 'lib/b.dto.ts': model('B') });
  const { child } = app.cli(['generate', '--watch', 'src/(auth)/*.dto.ts', 'lib/*.dto.ts', 'app/[id]/(x)/*.dto.ts']);
  const expectModels = (...names) =>
    eventually(() =>
      expect(app.list('generated')).toEqual([
        ...names.flatMap((name) => [`${name}.form.ts`, `${name}.ts`]),
        'index.ts',
      ]),
    );
  await expectModels('A', 'B');
  app.write({ 'src/(auth)/c.dto.ts': model('C') });
  await expectModels('A', 'B', 'C');
  app.write({ 'app/[id]/(x)/d.dto.ts': model('D') });
  await expectModels('A', 'B', 'C', 'D');
  child.kill();
});
