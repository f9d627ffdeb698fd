import { join } from 'node:path';
import { chooseImportExtension } from '../../src/generate/import-extension.js';
import { eventually, model, project, repository, TSCONFIG } from '../support/project.js';

const ESM = { 'package.json': { type: 'module' } };
const NODENEXT = { compilerOptions: { module: 'NodeNext' } };
const BUNDLER = { compilerOptions: { module: 'esnext', moduleResolution: 'bundler' } };
const solution = (...paths) => ({ files: [], references: paths.map((path) => ({ path })) });

const VITE = {
  ...ESM,
  'tsconfig.json': solution('./tsconfig.node.json', './tsconfig.app.json'),
  'tsconfig.app.json': { ...BUNDLER, include: ['src'] },
  'tsconfig.node.json': { ...NODENEXT, include: ['vite.config.ts', 'server'] },
};

function choose(files, out = 'generated') {
  return chooseImportExtension({ out: project(files, []).path(out) }, new Set());
}

test.each(
  [{ type: 'module' }, { type: 'commonjs' }, {}].flatMap((manifest) =>
    [{}, ...['nodenext', 'Node16', 'node20', 'commonjs', 'esnext', 'preserve'].map((module) => ({ module }))].map(
      (compilerOptions) => [compilerOptions, manifest],
    ),
  ),
)('%j in a package of %j: the extension is there exactly if tsc asks for it', async (compilerOptions, manifest) => {
  const app = project({
    'package.json': manifest,
    'tsconfig.json': { compilerOptions: { ...compilerOptions, noEmit: true, lib: ['es5'], skipLibCheck: true } },
    'generated/A.ts': 'export const A = 1;',
    'generated/index.ts': "export { A } from './A';",
  });
  const { stdout } = await app.start([join(repository, 'node_modules/typescript/bin/tsc')]).ended;
  const { importExtension } = chooseImportExtension({ out: app.path('generated') }, new Set());
  expect(stdout.match(/TS\d+/g) ?? []).toEqual(importExtension === '.js' ? ['TS2835'] : []);
});

test.each([
  ['no tsconfig', {}, 'generated', '.js'],
  ['a jsconfig', { 'jsconfig.json': {} }, 'generated', ''],
  [
    'moduleResolution alone',
    { ...ESM, 'tsconfig.json': { compilerOptions: { module: 'esnext', moduleResolution: 'node16' } } },
    'generated',
    '.js',
  ],
  ['node10', { ...ESM, 'tsconfig.json': { compilerOptions: { moduleResolution: 'node10' } } }, 'generated', ''],
  ['the nearer of two', { ...ESM, 'tsconfig.json': NODENEXT, 'web/tsconfig.json': BUNDLER }, 'web/src/generated', ''],
  ['the nearer package', { ...ESM, 'tsconfig.json': NODENEXT, 'api/package.json': {} }, 'api/generated', ''],
  [
    'an extended package',
    { ...ESM, 'tsconfig.json': { extends: '@team/base' }, 'node_modules/@team/base/tsconfig.json': NODENEXT },
    'generated',
    '.js',
  ],
  [
    'the last of several that are extended',
    { ...ESM, 'tsconfig.json': { extends: ['./a', './b.json'] }, 'a.json': NODENEXT, 'b.json': BUNDLER },
    'generated',
    '',
  ],
  ["Vite's template, in the app", VITE, 'src/generated', ''],
  ["Vite's template, in the Node project", VITE, 'server/generated', '.js'],
  ["Vite's template, in neither", VITE, 'generated', ''],
  [
    'references that all need it, and include it nowhere',
    { ...VITE, 'tsconfig.json': solution('./tsconfig.node.json', './missing') },
    'generated',
    '.js',
  ],
  [
    'references of references, in a circle',
    { ...VITE, 'tsconfig.json': solution('./all.json'), 'all.json': solution('.', './tsconfig.node.json') },
    'server/generated',
    '.js',
  ],
])('%s', (_, files, out, importExtension) => {
  expect(choose(files, out)).toEqual({ importExtension, warnings: [] });
});

test('a tsconfig that cannot be read gives a warning with its cause, and does not stop the run', () => {
  expect(choose({ 'tsconfig.json': { extends: './.svelte-kit/tsconfig.json' } })).toMatchObject({
    importExtension: '.js',
    warnings: [
      {
        cause: expect.stringContaining('extends "./.svelte-kit/tsconfig.json", which was not found'),
        mend: expect.stringContaining('"importExtension"'),
      },
    ],
  });
});

describe('a run', () => {
  const CONFIG = { models: 'api/*.ts', tsconfig: 'api/tsconfig.json' };
  const FILES = { ...VITE, 'rulecast.config.json': CONFIG, 'api/tsconfig.json': TSCONFIG, 'api/a.ts': model('A') };
  const pathIn = (app, out = 'generated') => /from "(.*)"/.exec(app.read(`${out}/index.ts`))[1];

  test('follows the tsconfig or the config, and so do --check, verify and --from', async () => {
    const app = project(FILES);
    for (const [importExtension, path] of [
      [undefined, './A'],
      ['.js', './A.js'],
    ]) {
      app.write({ 'rulecast.config.json': { ...CONFIG, importExtension } });
      expect((await app.run('generate', '--check')).stderr).toContain('generated/index.ts');
      await app.run('generate');
      await app.run('generate', '--from', 'schemas', '--out', 'copy');
      expect([pathIn(app), pathIn(app, 'copy')]).toEqual([path, path]);
      expect(await app.run('generate', '--check')).toMatchObject({ status: 0 });
      expect(await app.run('verify', '--runs', '5')).toMatchObject({ status: 0 });
    }
  });

  test('takes the option from generate(), and refuses any other extension', async () => {
    const app = project({ 'api/a.ts': model('A') }, ['rulecast', 'class-validator']);
    const refusal = await app.script(`
      import { generate } from 'rulecast';
      await generate({ models: 'api/*.ts', importExtension: '' });
      console.log(JSON.stringify(await generate({ models: 'api/*.ts', importExtension: 'js' }).catch(String)));`);
    expect(pathIn(app)).toBe('./A');
    expect(refusal).toMatch(/importExtension.* must be ".js" or ""/);
  });

  test('under --watch follows a change to the tsconfig', async () => {
    const app = project(FILES);
    const { child } = app.cli(['generate', '--watch']);
    await eventually(() => expect(pathIn(app)).toBe('./A'));
    app.write({ 'tsconfig.app.json': NODENEXT });
    await eventually(() => expect(pathIn(app)).toBe('./A.js'));
    child.kill();
  });
});
