import { readdirSync } from 'node:fs';
import { eventually, model } from '../support/project.js';
import { server, tsconfig } from './projects.js';

/** Models that need `paths`, a barrel and metadata from other files, one of which has a type error. */
const SHOP = {
  'src/shared/index.ts': `export * from './size.js';`,
  'src/shared/size.ts': `export enum Size { Small = 1, Large = 2 }\nexport const wrong: string = 1;`,
  'src/order.dto.ts': `
    import * as v from 'class-validator';
    import { Size } from '@shared/index.js';
    import { Line } from './line.dto.js';
    export class Order {
      @v.IsEnum(Size) size!: Size;
      @v.ValidateNested() line!: Line;
    }`,
  'src/line.dto.ts': model('Line', '@v.Min(1) quantity!: number;'),
};
const PATHS = { paths: { '@shared/*': ['./src/shared/*'] }, rootDir: 'src' };
const IMPLICIT = { transform: { enableImplicitConversion: true } };
const FORMATS = {
  CommonJS: [{}, { module: 'commonjs' }],
  'ES modules': [{ type: 'module' }, { module: 'nodenext', target: 'es2022' }],
  'ES modules for a bundler': [{}, { module: 'esnext', moduleResolution: 'bundler' }],
};
const clean = (build, more = {}) => ({ ok: true, server: { build, notices: [], ...more } });
const filesOf = (app) =>
  readdirSync(app.path('.'), { recursive: true }).filter((name) => !/^node_modules/.test(`${name}`));

describe.each([
  ['typescript-5', /^TypeScript 5\.[\d.]+ with tsconfig\.json$/],
  ['typescript', /^TypeScript 7\.[\d.]+ with tsconfig\.json$/],
])('with %s installed', (typescript, description) => {
  test.concurrent.each(Object.keys(FORMATS))('it compiles %s past a type error, and leaves nothing', async (format) => {
    const [manifest, options] = FORMATS[format];
    const strict = { noEmitOnError: true, composite: true, incremental: true, declarationDir: 'types', outDir: 'dist' };
    const files = { ...SHOP, 'package.json': manifest, 'tsconfig.json': tsconfig({ ...PATHS, ...strict, ...options }) };
    const app = server({ ...files, 'temporary/keep': '' }, { typescript, config: IMPLICIT });
    await app.generate();
    const before = filesOf(app);
    const folder = app.path('temporary');
    const { stdout } = await app.cli(['verify', '--json', '--runs', '60'], { TMPDIR: folder, TEMP: folder }).ended;
    expect(JSON.parse(stdout)).toMatchObject(clean('typescript', { description: expect.stringMatching(description) }));
    expect(filesOf(app)).toEqual(before);
  });

  test.concurrent('a referenced project need not be built, and keeps its own tsconfig', async () => {
    const files = {
      'lib/tsconfig.json': tsconfig({ target: 'es2022', composite: true }),
      'lib/src/size.ts': 'export enum Size { Small = 1 }',
      'lib/src/part.dto.ts': model('Part', '@v.IsInt() n!: number; unruled?: string;'),
      'tsconfig.json': tsconfig({}, { references: [{ path: './lib' }] }),
      'src/box.dto.ts': `import { Size } from '../lib/src/size';\n${model('Box', '@v.IsEnum(Size) size!: Size;')}`,
    };
    const validation = { whitelist: true, forbidNonWhitelisted: true };
    const app = server(files, { typescript, config: { ...IMPLICIT, validation, models: '**/*.dto.ts' } });
    await app.generate();
    const description = expect.stringMatching(/with tsconfig\.json and lib\/tsconfig\.json$/);
    expect(await app.verify()).toMatchObject(clean('typescript', { description }));
  });
});

test.concurrent.each(['CommonJS', 'ES modules'])('it runs compiled %s until a source is newer', async (format) => {
  const [manifest, options] = FORMATS[format];
  const base = tsconfig({ ...options, outDir: '../out' }, { include: undefined });
  const files = {
    'package.json': manifest,
    'config/base.json': base,
    'tsconfig.json': { extends: './config/base.json', compilerOptions: PATHS, include: ['src'] },
  };
  const app = server({ ...SHOP, ...files }, { config: IMPLICIT });
  await Promise.all([app.generate(), app.tsc()]);
  expect(await app.verify()).toMatchObject(clean('output', { description: 'the compiled output in out' }));

  // Only the output has this limit.
  app.edit('out/line.dto.js', 'Min(1)', 'Min(2)');
  expect(await app.verify('Line')).toMatchObject({ ok: false });

  app.touch('src/shared/size.ts');
  const cause = expect.stringContaining('src/shared/size.ts is newer than the compiled output in out.');
  expect(await app.verify('Line')).toMatchObject(clean('typescript', { notices: [{ cause }] }));
});

test.concurrent('--build names the output, which is then used however old it is', async () => {
  const app = server({ 'src/user.dto.ts': model('User', '@v.Max(5) age!: number;') }, { typescript: null });
  await app.tsc('--outDir', 'deploy', '--rootDir', '.');
  app.edit('src/user.dto.ts', 'Max(5)', 'Max(6)');
  app.touch('src/user.dto.ts');
  await app.generate();
  const stale = { cause: 'src/user.dto.ts is newer than the compiled output in deploy.' };
  expect(await app.verify('--build', 'deploy')).toMatchObject({
    server: { build: 'output', notices: [stale] },
    models: [{ cause: { code: 'stale-build', ...stale } }],
  });
  expect((await app.verify('--build', 'deploy/src/main.js')).error).toMatch('deploy/src/main.js is not a folder.');
  expect((await app.verify('--build', 'schemas')).error).toMatch('schemas holds no script for src/user.dto.ts.');
});

test.concurrent('it falls back step by step, each time with the reason and the mend', async () => {
  const app = server({ 'src/user.dto.ts': model('User'), 'tsconfig.json': tsconfig({ outDir: 'dist' }) });
  app.write({ 'dist/user.dto.js': 'process.exit(3);' });
  await app.generate();
  const cause = expect.stringContaining('dist/user.dto.js threw while loading: Error: it called process.exit(3).');
  expect(await app.verify()).toMatchObject(clean('typescript', { notices: [{ cause }] }));

  app.write({ 'tsconfig.json': tsconfig({}, { include: ['src/main.ts'] }) });
  const excluded = expect.stringContaining('src/user.dto.ts is not among the files of tsconfig.json.');
  expect(await app.verify()).toMatchObject(clean('loader', { notices: [{ cause: excluded }] }));

  app.remove('node_modules/typescript');
  const { status, stdout, stderr } = await app.run('verify', '--runs', '20');
  expect(status).toBe(0);
  expect(stdout).toMatch("Server: Rulecast's own compiler.");
  expect(stderr).toMatch(/^notice .*TypeScript is not installed.*\n +Build the project, or install typescript\./);
});

test.concurrent('Node itself runs models that are JavaScript', async () => {
  const source = (head, tail) => `${head}
    class User {}
    // Only a module that Node loaded has these.
    v.Max(${tail.isNative} ? 5 : 6)(User.prototype, 'age');
    ${tail.exports}`;
  const app = server(
    {
      'a.cjs': source(`const v = require('class-validator');`, {
        isNative: 'require.cache[__filename]',
        exports: 'exports.Common = User;',
      }),
      'b.mjs': source(`import * as v from 'class-validator';`, {
        isNative: 'import.meta.resolve',
        exports: 'export { User as Modern };',
      }),
    },
    { typescript: null, config: { models: ['a.cjs', 'b.mjs'] } },
  );
  await app.generate();
  const limits = (report) => report.smallest.server.issues.map(({ message }) => message);
  const { server: used, models } = await app.verify();
  expect(used).toMatchObject({ build: 'javascript', notices: [] });
  expect(models.map(limits)).toEqual([['age must not be greater than 5'], ['age must not be greater than 5']]);
});

test.concurrent('it finds each model under whatever name it is exported', async () => {
  const rule = (limit) => `@v.Max(${limit}) n!: number;`;
  const app = server({
    'src/users/create.dto.ts': model('Create', rule(1)),
    'src/orders/create.dto.ts': model('Create', rule(2)),
    'src/unnamed.dto.ts': `import * as v from 'class-validator';\nexport default class { ${rule(3)} }`,
    'src/alias.dto.ts': `import * as v from 'class-validator';\nclass A { ${rule(4)} }\nexport { A as Alias };`,
  });
  await app.generate();
  const report = await app.verify();
  expect(report).toMatchObject(clean('typescript'));
  expect(report.models).toHaveLength(4);
});

test.concurrent('it enters a cycle of imports where the cycle works', async () => {
  const app = server({
    'src/index.ts': `export * from './base';\nexport * from './child.dto';\nexport * from './last';`,
    'src/base.ts': model('Base'),
    'src/last.ts': `import { Child } from './index';\nexport class Last extends Child {}\n`,
    'src/child.dto.ts': `import { Base } from './index';\nexport class Child extends Base {}\n`,
  });
  await app.generate();
  expect(await app.verify()).toMatchObject(clean('typescript'));
});

test.concurrent('Ctrl-C while tsc runs leaves no temporary folder', async () => {
  const slow = `require('node:fs').writeFileSync('started', ''); setTimeout(() => undefined, 1500);`;
  const files = {
    'node_modules/typescript/package.json': { version: '7.0.0' },
    'node_modules/typescript/bin/tsc': slow,
  };
  const app = server({ ...files, 'src/user.dto.ts': model('User'), 'temporary/keep': '' }, { typescript: null });
  await app.generate();
  const { child, ended } = app.cli(['verify'], { TMPDIR: app.path('temporary'), TEMP: app.path('temporary') });
  await eventually(() => app.read('started'));
  expect(app.list('temporary')).toHaveLength(2);
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ status: null });
  expect(app.list('temporary')).toEqual(['keep']);
});
