import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { model, project, repository, TSCONFIG } from '../support/project.js';

const generate = async (app, glob = 'src/**/*.dto.*') => JSON.parse((await app.run('generate', glob, '--json')).stdout);
const rulesOf = (app, name, field) =>
  JSON.parse(app.read(`schemas/${name}.schema.json`)).properties[field]['x-validators'].map(({ type, args }) => [
    type,
    ...(args ?? []),
  ]);
const installed = (name) => join(repository, 'node_modules', name);

test.concurrent('tsconfig extends, paths, baseUrl and comments', async () => {
  const app = project({
    'node_modules/@org/tsconfig/tsconfig.json': TSCONFIG,
    'config/base.json': `{ // shared\n "extends": ["@org/tsconfig"], "compilerOptions": { "baseUrl": "..", "paths": { "@lib/*": ["missing/*", "lib\\\\*"], }, }, }`,
    'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
    'tsconfig.app.json': { extends: './config/base', include: ['src'] },
    'lib/limits/index.ts': 'export const MAX = 7; export interface Named { name: string }',
    'src/least.json': { least: 2 },
    'src/a b/user.dto.ts': `
      import { Length } from 'class-validator';
      import { MAX, Named } from '@lib/limits';
      import settings from 'src/least.json';
      export class User implements Named { @Length(settings.least, MAX) name: string }`,
  });
  expect(await generate(app)).toMatchObject({ models: ['User'], warnings: [] });
  expect(rulesOf(app, 'User', 'name')).toEqual([['isLength', 2, 7]]);
});

test.concurrent(
  'ES modules with top-level await, import.meta and a package that only has an import condition',
  async () => {
    const app = project({
      'package.json': { type: 'module', imports: { '#limit': './src/limit.js' } },
      'tsconfig.json': { compilerOptions: { ...TSCONFIG.compilerOptions, module: 'nodenext' } },
      'node_modules/modern/package.json': { type: 'module', exports: { import: './index.js' } },
      'node_modules/modern/index.js': 'export default await Promise.resolve(4);',
      'src/limit.ts': `
      import four from 'modern';
      import { createRequire } from 'node:module';
      const require = createRequire(import.meta.url);
      export const limit: number = four + (await import('./one.js')).one + require('node:path').sep.length;`,
      'src/one.ts': 'export const one = 1;',
      'src/user.dto.ts': `import { limit } from '#limit';\n${model('User', '@v.MaxLength(limit) name!: string;')}`,
    });
    expect(await generate(app)).toMatchObject({ models: ['User'] });
    expect(rulesOf(app, 'User', 'name')).toEqual([['maxLength', 6]]);
  },
);

test.concurrent('a path that leads only to types leaves the package to Node', async () => {
  const app = project({
    'tsconfig.json': { compilerOptions: { paths: { 'class-validator': ['./types/validator.d.ts'] } } },
    'types/validator.d.ts': 'export declare const IsEmail: Function;',
    'src/user.dto.ts': model('User'),
  });
  expect(await generate(app)).toMatchObject({ models: ['User'] });
});

test.concurrent('a glob that matches nothing gets a warning, beside one that matches', async () => {
  const app = project({ 'src/user.ts': model('User') });
  const { stdout } = await app.run('generate', 'src', 'scr/*.ts', '--models', '!gone', '--json');
  expect(JSON.parse(stdout)).toMatchObject({ models: ['User'], warnings: [{ subject: 'scr/*.ts' }] });
});

test.concurrent('a glob that takes in the output does not load it', async () => {
  const app = project({ 'user.ts': model('User') });
  await generate(app, '**/*.ts');
  expect(await generate(app, '**/*.ts')).toMatchObject({ models: ['User'], written: [] });
});

test.concurrent('compiled JavaScript, in both formats', async () => {
  const app = project({
    'src/a.dto.js': `const v = require('class-validator'); class A {} v.IsInt()(A.prototype, 'n'); module.exports = A;`,
    'src/b.dto.mjs': `import { IsInt } from 'class-validator'; export class B {} IsInt()(B.prototype, 'n');`,
    'src/b.dto.d.ts': 'export declare class B {}',
    'src/b.dto.js.map': '{}',
  });
  expect(await generate(app)).toMatchObject({ models: ['A', 'B'] });
});

test.concurrent('NestJS mapped types, beside an injected service', async () => {
  const app = project(
    {
      'tsconfig.json': TSCONFIG,
      'src/user.dto.ts': `
        import { Inject, Injectable } from '@nestjs/common';
        import { PartialType } from '@nestjs/swagger';
        @Injectable() export class Users { constructor(@Inject('db') private readonly db: unknown) {} }
        ${model('CreateUser')}
        export class UpdateUser extends PartialType(CreateUser) {}`,
    },
    ['class-validator', 'reflect-metadata', '@nestjs/common', '@nestjs/swagger'],
  );
  expect(await generate(app)).toMatchObject({ models: ['CreateUser', 'UpdateUser'] });
  expect(rulesOf(app, 'UpdateUser', 'email')).toContainEqual(['isEmail']);
});

test.concurrent('a cycle that works only when it is entered at its barrel', async () => {
  const app = project({
    'tsconfig.json': TSCONFIG,
    'src/index.ts': `export * from './a.dto'; export * from './b.dto';`,
    'src/a.dto.ts': `import { Type } from 'class-transformer'; import { B } from '.';
      export const MAX = 5;
      ${model('A', '@v.IsOptional() @v.ValidateNested() @Type(() => B) b: B;')}`,
    'src/b.dto.ts': `import { A, MAX } from './index';\n${model('B extends A', '@v.Max(MAX) n: number;')}`,
  });
  expect(await generate(app)).toMatchObject({ models: ['A', 'B'], warnings: [] });
  expect(rulesOf(app, 'B', 'n')).toEqual([['max', 5]]);
});

test.concurrent('a constant that no entry into a cycle defines in time is named', async () => {
  const side = (own, other) => `import { ${other}_MAX } from './${other}.dto'; export const ${own}_MAX = 1;
    ${model(own, `@v.Max(${other}_MAX) n: number;`)}`;
  const app = project({ 'src/A.dto.ts': side('A', 'B'), 'src/B.dto.ts': side('B', 'A') });
  const { warnings } = await generate(app);
  expect(warnings).toContainEqual(
    expect.objectContaining({ subject: 'A_MAX', cause: expect.stringContaining('circular') }),
  );
});

test.concurrent('a workspace package in TypeScript, linked as pnpm links it', async () => {
  const app = project({
    'packages/shared/package.json': { name: '@org/shared', exports: './src/index.ts' },
    'packages/shared/src/index.ts': model('Base'),
    'src/user.dto.ts': `import { Base } from '@org/shared'; export class User extends Base {}`,
  });
  app.link('node_modules/@org/shared', app.path('packages/shared'));
  expect(await generate(app)).toMatchObject({ models: ['User'] });
  expect(rulesOf(app, 'User', 'email')).toEqual([['isEmail']]);
});

test.concurrent(
  'timers, servers, noise and background failures in a model file neither hang nor spoil the run',
  async () => {
    const app = project({
      'src/user.dto.ts': `${model('User')}
      setInterval(() => {}, 1000);
      require('node:net').createServer().listen(0, '127.0.0.1');
      console.log('connecting');
      Promise.reject(new Error('no database'));`,
    });
    const { status, stdout, stderr } = await app.run('generate', 'src', '--json');
    expect([status, JSON.parse(stdout).models]).toEqual([0, ['User']]);
    expect(stderr).toMatch(/connecting[^]*no database/);
  },
);

test.concurrent('under implicit conversion, a type that only a checker could resolve gets a warning', async () => {
  const config = (enableImplicitConversion) => ({
    'rulecast.config.json': { transform: { enableImplicitConversion } },
  });
  const app = project({
    ...config(true),
    'tsconfig.json': TSCONFIG,
    'src/user.dto.ts': `type Id = ReturnType<typeof parseInt>;\n${model('User', '@v.IsInt() id: Id;')}`,
  });
  expect((await generate(app)).warnings).toContainEqual(
    expect.objectContaining({ code: 'missing-metadata', subject: 'User.id' }),
  );
  app.write(config(false));
  expect((await generate(app)).warnings).toEqual([]);
});

test.concurrent('two copies of class-transformer are named', async () => {
  const app = project({ 'src/user.dto.ts': `import 'class-transformer';\n${model('User')}` });
  const copy = app.path('src/node_modules/class-transformer');
  for (const part of ['package.json', 'cjs'])
    cpSync(join(installed('class-transformer'), part), join(copy, part), { recursive: true });
  const [{ cause }] = (await generate(app)).warnings;
  expect(cause).toMatch(/^2 copies.*src\/node_modules\/class-transformer \(0\.5/);
  expect(cause.match(/class-transformer \(/g)).toHaveLength(2);
});

test.concurrent('an unsupported class-validator is named with its version', async () => {
  const app = project(
    {
      'node_modules/class-validator/package.json': { version: '0.13.2' },
      'node_modules/class-validator/index.js': 'exports.IsEmail = () => () => {};',
      'src/user.dto.ts': model('User'),
    },
    [],
  );
  expect((await generate(app)).error).toMatch(/class-validator 0\.13\.2 .* not supported.* 0\.14\.1 to 0\.15/);
});

describe('names', () => {
  test('a shared name is told apart by path, until another export chooses one', async () => {
    const app = project({
      'src/orders/dto/create.dto.ts': model('Create'),
      'src/users/dto/create.dto.ts': model('Create'),
      'src/all.dto.ts': `export { Create } from './users/dto/create.dto';`,
    });
    const { models, warnings } = await generate(app);
    expect(models).toEqual(['OrdersCreate', 'UsersCreate']);
    expect(warnings).toMatchObject([{ subject: 'Create', mend: expect.stringContaining('export { Create as') }]);

    app.write({ 'src/all.dto.ts': `export { Create as NewUser } from './users/dto/create.dto';` });
    expect(await generate(app)).toMatchObject({ models: ['Create', 'NewUser'], warnings: [] });
  });

  test('case, index, default exports and repeated exports', async () => {
    const app = project({
      'src/a.dto.ts': `${model('Url')} export { Url as Again }; export default Url;`,
      'src/b.dto.ts': model('Login'),
      'src/c.dto.ts': model('LogIn'),
      'src/d.dto.ts': model('Index'),
      'src/e.dto.ts': model('Named').replace('export', 'export default'),
      'src/no-name.dto.ts': model('').replace('export', 'export default'),
    });
    expect((await generate(app)).models).toEqual(['BLogin', 'CLogIn', 'IndexModel', 'Named', 'NoNameDto', 'Url']);
  });
});

describe('files saved on Windows', () => {
  const files = {
    'rulecast.config.ts': `import { defineConfig } from 'rulecast';\nexport default defineConfig({\n  models: ['src\\\\**\\\\*.dto.ts'],\n  out: '.\\\\generated',\n});\n`,
    'tsconfig.json': JSON.stringify(TSCONFIG, null, 2),
    'src/user.dto.ts': model('User', '\n  @v.IsEmail({}, { message: `Adresse\nerronée` })\n  email: string;\n'),
  };
  const outputWith = async (save) => {
    const app = project(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, save(text)])));
    return { ...(await app.run('generate')), output: app.output() };
  };

  test('give the same bytes', async () => {
    const plain = await outputWith((text) => text);
    expect(plain.output['schemas/User.schema.json']).toContain('Adresse\\nerronée');
    for (const save of [
      (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`,
      (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
      (text) => Buffer.from(text, 'utf16le').swap16(),
    ]) {
      expect(await outputWith(save)).toEqual(plain);
    }
  });

  test('in a code page are refused at the character, unless it is in a comment', async () => {
    const refused = await outputWith((text) => Buffer.from(text, 'latin1'));
    expect(refused.stderr).toMatch(/src\/user\.dto\.ts:4:6 has a character that is not UTF-8/);
    const app = project({ 'user.ts': Buffer.from(`// é\n${model('User')}`, 'latin1') });
    expect(await generate(app, 'user.ts')).toMatchObject({ models: ['User'] });
  });
});
