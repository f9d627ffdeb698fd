import { model, project, TSCONFIG } from '../support/project.js';
import { inNode } from './in-node.js';

/** The error of each file, as one loader meets them. */
const errorsOf = inNode(
  'loader/loader.js',
  `async ({ Loader }, files) => {
  const [loader, errors] = [new Loader(new Set()), []];
  for (const file of files) await loader.load(file).catch(({ message }) => errors.push(message));
  return errors;
}`,
);
const config = (more) => ({ 'tsconfig.json': TSCONFIG, 'rulecast.config.json': { models: ['src/*.ts'], ...more } });

test('every file that fails is reported at once, and --keep-going writes the rest', async () => {
  const app = project({
    ...config({ overrides: { A: { validation: { whitelist: true } } } }),
    ...Object.fromEntries([...'ABCD'].map((name) => [`src/${name}.ts`, model(name)])),
  });
  await app.run('generate');
  const before = app.output();
  app.write({
    'db.ts': `throw new Error('no URL');`,
    'src/A.ts': `import '../db';\n${model('A')}`,
    'src/B.ts': `import '../db';\n${model('B')}`,
    'src/C.ts': 'export class {',
    // The variable makes the models load again in another process.
    'src/D.ts': model('D', '@v.IsInt() n: number; @v.Max(Number(process.env.MOST ?? 5)) m: number;'),
  });
  const report =
    /3 files failed[^]*db\.ts:1:7 threw[^]*imported by src\/A\.ts[^]*This stops src\/B\.ts[^]*src\/C\.ts.*does not compile[^]*--keep-going/;
  expect(await app.run('generate')).toMatchObject({ status: 1, stderr: expect.stringMatching(report) });
  expect(app.output()).toEqual(before);

  const { status, stdout } = await app.run('generate', '--keep-going', '--json');
  const failed = [['A', 'B'], ['C']].map((names) => ({ files: names.map((name) => app.path(`src/${name}.ts`)) }));
  expect({ status, ...JSON.parse(stdout) }).toMatchObject({ status: 1, ok: false, failed, removed: [], warnings: [] });
  const after = app.output();
  const changed = Object.keys(before).filter((name) => before[name] !== after[name] && !name.includes('index'));
  expect(changed).toEqual(['schemas/D.schema.json', 'generated/D.form.ts', 'generated/D.ts']);
  expect(after['generated/index.ts']).toContain('./A');
  expect(JSON.parse(after['schemas/D.schema.json']).properties.m.maximum).toBeUndefined();
});

test('a file that finished inside a cycle fails with the rest of it', async () => {
  const app = project({ 'a.ts': `import './b'; throw new Error('half made');`, 'b.ts': `import './a';` });
  const halfMade = expect.stringContaining('half made');
  expect(await errorsOf(['a.ts', 'b.ts'].map(app.path))).toEqual([halfMade, halfMade]);
});

test('env files set their variables, and their values stay out of the output', async () => {
  const app = project({
    ...config({ envFiles: ['.env', 'config/live.env', 'config/old.env', '.env.example', 'config/tpyo.env'] }),
    'config/live.env': 'INVITE=k9x2-live-77qz',
    'config/old.env': 'INVITE=k9x2-old-41mm',
    '.env.example': 'SITE=https://site.example.com/home\nINVITE=',
    'src/door.ts': `if (process.env.INVITE !== 'k9x2-live-77qz' || !process.env.SITE) throw new Error('INVITE and SITE are needed');
      ${model('Door', `@v.Equals('k9x2-live-77qz') a: string; @v.Equals('k9x2-old-41mm') b: string; @v.Equals('https://site.example.com/home') c: string;`)}`,
  });
  const { status, stderr } = await app.run('generate');
  expect({ status, stderr }).toEqual({
    status: 0,
    stderr: expect.stringMatching(/^warning {2}config\/tpyo\.env {2}This env file does not exist/),
  });
  const output = JSON.stringify(app.output());
  expect(output).not.toContain('k9x2');
  expect(output).toContain('site.example.com');
});

const PRISMA = 'Run "npx prisma generate"';
const prismaClient = (code) => ({
  'node_modules/@prisma/client/package.json': {},
  'node_modules/@prisma/client/index.js': code,
});
const shared = { 'shared/package.json': { main: 'dist/index.js', scripts: { build: 'tsc' } } };

test.each([
  [
    'Prisma output of its own',
    './made/db/enums',
    { 'prisma/schema.prisma': 'generator c {\n  output = "../made/db"\n}' },
    PRISMA,
  ],
  [
    'a Prisma client that throws',
    '@prisma/client',
    prismaClient(`throw new Error("Cannot find module '.prisma/client/default'")`),
    PRISMA,
  ],
  ['a Prisma client with no enums', '@prisma/client', prismaClient(''), PRISMA],
  [
    'an unbuilt package',
    '@acme/shared',
    shared,
    /@acme\/shared is the workspace package in .*shared, and has not been built\. Run "npm run build --prefix/,
  ],
  [
    'an unbuilt package under pnpm',
    '@acme/shared',
    { ...shared, 'pnpm-lock.yaml': '' },
    'Run "pnpm --filter @acme/shared build"',
  ],
  [
    'a wrong path into a built package',
    '@acme/shared/gone',
    { ...shared, 'shared/dist/index.js': '' },
    'Install the package',
  ],
  [
    'a package that pnpm hides',
    'phones',
    { 'node_modules/.pnpm/node_modules/phones/package.json': {} },
    'Run "pnpm add phones"',
  ],
])('%s gets its mend', async (_, specifier, files, mend) => {
  const app = project({ 'model.ts': `import { Role } from '${specifier}'; Object.values(Role);`, ...files });
  if (files['shared/package.json']) app.link('node_modules/@acme/shared', app.path('shared'));
  expect((await errorsOf([app.path('model.ts')]))[0]).toMatch(mend);
});
