// Models by route, against the answers of the running app.
import { join } from 'node:path';
import { eventually, project, repository, TSCONFIG } from '../support/project.js';

const PACKAGES = ['@nestjs', '@types/node', 'class-validator', 'class-transformer', 'reflect-metadata', 'rulecast'];
const fields = '@v.IsInt() n: number; @v.IsEmail({}, { groups: ["full"] }) email: string;';
const dtos = ['Plain', 'Strict', 'Lax', 'Item', 'Search', 'Inherited', 'Told', 'Typed', 'Twice'];

const app = project(
  {
    'tsconfig.json': {
      compilerOptions: {
        ...TSCONFIG.compilerOptions,
        outDir: 'dist',
        rootDir: 'src',
        strict: false,
        skipLibCheck: true,
        types: ['node'],
      },
      include: ['src'],
    },
    'src/shapes.ts': `import * as v from 'class-validator';\n${[...dtos, 'Reply'].map((name) => `export class ${name} { ${fields} }`).join('\n')}`,
    'src/index.ts': `export * from './shapes'; export * from './database';`,
    'src/database.ts': `if (!process.env.SERVING) throw new Error('no database'); export class Database {}`,
    'src/options.ts': `export const options = { skipMissingProperties: true, transform: true };`,
    'src/things.controller.ts': `
      import { applyDecorators, Body as Sent, Controller, Get, ParseArrayPipe, Post, Query, UsePipes, ValidationPipe } from '@nestjs/common';
      import { Inherited, Item, Lax, Plain, Reply, Search, Strict, Twice } from './index';
      import * as shapes from './shapes';
      import type { Typed } from './shapes';
      const Strictly = () => applyDecorators(UsePipes(new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true })));
      class Base { @Post('inherited') inherited(@Sent() body: Inherited) {} }
      @Controller({ path: 'things' })
      export class Things extends Base {
        @Post('plain') plain(@Sent() body: Plain): Reply { return null; }
        @Post('strict') @Strictly() strict(@Sent() body: Strict) {}
        @Post('lax') lax(@Sent(new ValidationPipe({ skipMissingProperties: true, groups: ['full'] })) body: Lax) {}
        @Post('items') items(@Sent(new ParseArrayPipe({ items: Item })) body: Item[]) {}
        @Post('told') told(@Sent(new ValidationPipe({ expectedType: shapes.Told })) body: unknown) {}
        @Post('typed') typed(@Sent() body: Typed) {}
        @Post('partial') partial(@Sent() body: Partial<Plain>) {}
        @Post('one') one(@Sent() body: Twice) {}
        @Post('two') @Strictly() two(@Sent() body: Twice) {}
        @Get() search(@Query() query: Search, @Query('id') id: string) {}
      }`,
    'src/local.controller.ts': `
      import { Body, Controller, Post } from '@nestjs/common';
      import * as v from 'class-validator';
      class Local { ${fields} }
      @Controller('things') export class Locals { @Post('local') local(@Body() body: Local) {} }`,
    'graph/things.resolver.ts': `
      import { Args, Mutation, Resolver } from '@nestjs/graphql';
      import { Plain } from '../src/shapes';
      @Resolver() export class Things { @Mutation(() => Boolean, { name: 'addThing' }) add(@Args('input') input: Plain) {} }`,
    'src/main.ts': `
      import 'reflect-metadata';
      import { Module, ValidationPipe } from '@nestjs/common';
      import { NestFactory } from '@nestjs/core';
      import { Locals } from './local.controller';
      import { options } from './options';
      import { Things } from './things.controller';
      @Module({ controllers: [Things, Locals] }) class App {}
      NestFactory.create(App, { logger: false }).then(async (app) => {
        await app.useGlobalPipes(new ValidationPipe(options)).listen(0, '127.0.0.1');
        console.log(await app.getUrl());
      });`,
    'rulecast.config.json': {
      controllers: ['src/*.controller.ts', 'graph'],
      validation: { skipMissingProperties: true },
    },
  },
  PACKAGES,
);
const json = async (...args) => {
  const { status, stdout } = await app.run(...args, '--json');
  return { status, ...JSON.parse(stdout) };
};

let generated, origin;
beforeAll(async () => {
  const building = app.start([join(repository, 'node_modules/typescript/bin/tsc')]).ended;
  generated = await json('generate');
  const { status, stdout } = await building;
  if (status !== 0) throw new Error(stdout);
  const { output } = app.start(['dist/main.js'], { SERVING: '1' });
  origin = await eventually(() => /http:\S+/.exec(output.stdout)[0]);
});

test('the models are the classes that routes take, loaded without the barrel that throws', () => {
  expect(generated).toMatchObject({ status: 0, models: [...dtos, 'Local'].sort() });
});

test('each model is refused where its route refuses it', async () => {
  const bodies = [
    {},
    { n: 1 },
    { n: 'x' },
    { n: 1, email: 'a@example.com' },
    { n: 1, email: 'a@example.com', extra: 1 },
    { email: 'x' },
  ];
  const paths = {
    Plain: 'plain',
    Strict: 'strict',
    Lax: 'lax',
    Item: 'items',
    Told: 'told',
    Inherited: 'inherited',
    Local: 'local',
  };
  const server = {};
  for (const [name, path] of Object.entries(paths)) {
    const post = (body) =>
      fetch(`${origin}/things/${path}`, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify(name === 'Item' ? [body] : body),
      });
    server[name] = (await Promise.all(bodies.map(post))).map(({ ok }) => ok);
  }
  const browser = await app.script(`
    import { readFileSync } from 'node:fs';
    import { fromSchema } from 'rulecast/client';
    const verdicts = (name) => ${JSON.stringify(bodies)}.map((body) => fromSchema(JSON.parse(readFileSync('schemas/' + name + '.schema.json'))).validate(body).issues.length === 0);
    console.log(JSON.stringify(Object.fromEntries(${JSON.stringify(Object.keys(paths))}.map((name) => [name, verdicts(name)]))));`);
  expect(browser).toEqual(server);
  expect(new Set(Object.values(server).map(String)).size).toBe(3);
});

test('it warns of a route that the server does not check, and of routes that disagree', async () => {
  expect(generated.warnings.map(({ subject, cause }) => `${subject}: ${cause}`)).toEqual([
    expect.stringMatching(/^POST \/things\/typed: .*never checks.*Typed is imported as a type/),
    expect.stringMatching(/^POST \/things\/partial: .*never checks.*only mentions Plain/),
    expect.stringMatching(/^Twice: It follows POST \/things\/one, but POST \/things\/two .*whitelist/),
  ]);
  for (const path of ['typed', 'partial']) {
    const response = await fetch(`${origin}/things/${path}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: '{"n":"x"}',
    });
    expect(response.status).toBe(201);
  }
});

test("explain shows each model's routes", async () => {
  const { stdout } = await app.run('explain');
  expect(stdout).toMatch(
    /^Plain\n {2}args of Mutation addThing {2}graph\/things\.resolver\.ts:4:\d+\n {2}body of POST \/things\/plain /m,
  );
  expect(stdout).toMatch(/^Search\n {2}query of GET \/things /m);
});

test('verify finds a class that is not exported', async () => {
  expect(await json('verify', 'Local', '--runs', '20')).toMatchObject({
    ok: true,
    server: { build: 'output', notices: [] },
  });
});

test('a pipe or an override that differs from the config is a warning, and fails --check', async () => {
  const config = JSON.parse(app.read('rulecast.config.json'));
  app.write({
    'src/options.ts': `export const options = { skipMissingProperties: true, stopAtFirstError: true, always: !!process.env.ALWAYS };`,
    'rulecast.config.json': { ...config, overrides: { Strict: { validation: { whitelist: false } } } },
  });
  const { status, warnings } = await json('generate');
  expect(status).toBe(0);
  expect(warnings).toContainEqual(
    expect.objectContaining({ mend: expect.stringContaining('Set validation.always in the config') }),
  );
  const details = [
    'Set validation.stopAtFirstError to true in the config.',
    'Set overrides.Strict.validation.whitelist to true in the config.',
  ];
  expect(warnings.filter(({ code }) => code === 'pipe-options').map(({ mend }) => mend)).toEqual(details);
  expect(await json('generate', '--check')).toMatchObject({
    status: 1,
    drift: [{ file: app.path('rulecast.config.json'), details }],
  });
});

describe.each([
  ['a model', 'src/shapes.ts'],
  ['the barrel that leads to one', 'src/index.ts'],
  ['a controller', 'src/local.controller.ts'],
  ['the global pipe', 'src/main.ts'],
  ["that pipe's options", 'src/options.ts'],
])('a syntax error in the file of %s', (_, file) => {
  test.each([[[]], [['--keep-going']]])('is told, and loses no output with the flags %j', async (flags) => {
    const [source, before] = [app.read(file), app.list('schemas')];
    app.write({ [file]: `${source}\nconst x = ;` });
    const { status, stderr } = await app.run('generate', ...flags);
    const after = app.list('schemas');
    app.write({ [file]: source });
    expect(stderr.split(new RegExp(`${file}:\\d+:\\d+ does not compile`))).toHaveLength(2);
    expect([status, after]).toEqual([1, before]);
  });
});

test('a global pipe that is taken out is noticed', async () => {
  app.write({ 'src/main.ts': '' });
  expect((await json('generate')).warnings).toContainEqual(
    expect.objectContaining({
      subject: 'Search',
      cause: expect.stringContaining('No ValidationPipe was found for GET /things'),
    }),
  );
});
