// A server that esbuild or webpack has put into one file, with their stock settings, answering on loopback.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { project, repository } from '../support/project.js';

// Minifying a whole server is webpack's slowest work.
jest.setTimeout(360_000);

const PACKAGES = ['rulecast', 'class-validator', 'class-transformer', 'reflect-metadata', 'express'];

const MODELS = `
  import 'reflect-metadata';
  import { Transform, Type } from 'class-transformer';
  import { Equals, IsEmail, IsInt, ValidateNested } from 'class-validator';
  import { Field, ServerOnly } from 'rulecast';
  export class Line {}
  export class Order {}
  const decorate = (model, property, ...decorators) => decorators.forEach((add) => add(model.prototype, property));
  decorate(Line, 'count', Type(() => Number), IsInt());
  decorate(Order, 'email', Transform(({ value }) => value.trim()), IsEmail(), Field({ title: 'Your email' }));
  decorate(Order, 'line', Type(() => Line), ValidateNested());
  decorate(Order, 'invite', Equals('a-secret'), ServerOnly());`;

/** Prints, for each way to use Rulecast, the schema that it gives or the reason why it does not. */
const SERVER = `
  import express from 'express';
  import { exportSchema } from 'rulecast';
  import { playground, schemaRouter } from 'rulecast/express';
  import { Order } from './models.mjs';

  async function get(handler, path) {
    const server = express().use(handler).listen(0, '127.0.0.1');
    await new Promise((resolve) => server.on('listening', resolve));
    const response = await fetch('http://127.0.0.1:' + server.address().port + path);
    return response.text().finally(() => server.close().closeAllConnections());
  }
  const onWarning = () => {};
  const uses = {
    schemas: () => get(schemaRouter({ schemas: 'schemas' }), '/Order'),
    variant: () => get(schemaRouter({ schemas: 'schemas' }), '/Order?dialect=2020-12'),
    malformed: () => schemaRouter({ schemas: 'malformed' }),
    models: () => get(schemaRouter({ models: { Order }, onWarning }), '/Order'),
    exportSchema: () => JSON.stringify(exportSchema(Order, { name: 'Order', onWarning })),
    playground: () => get(playground(schemaRouter({ schemas: 'schemas' })), '/-/code/Order.ts'),
  };
  const attempt = async ([name, use]) => [name, await Promise.resolve().then(use).catch(String)];
  Promise.all(Object.entries(uses).map(attempt)).then((all) => console.log(JSON.stringify(Object.fromEntries(all))));`;

/** Express needs this in any ES module that esbuild makes. */
const REQUIRE =
  "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);";

const app = project(
  {
    'models.mjs': MODELS,
    'server.mjs': SERVER,
    // As tsc leaves a NestJS app, so that the bundler takes Rulecast's CommonJS build.
    'required.cjs': SERVER.replace(/import (.*) from (.*);/g, 'const $1 = require($2);'),
    'malformed/Order.schema.json': '{ "title": ',
  },
  [...PACKAGES, 'webpack'],
);

function esbuild(outfile, options = {}) {
  const { warnings } = buildSync({
    entryPoints: ['server.mjs'],
    absWorkingDir: app.path(''),
    outfile,
    bundle: true,
    platform: 'node',
    logLevel: 'silent',
    ...options,
  });
  return warnings.map(({ text }) => text);
}

/** Gives the errors and warnings, but for the one that Express's view loader always causes. */
async function webpack(outfile, options = {}) {
  const config = { mode: 'production', target: 'node', entry: './server.mjs', ...options };
  const output = { path: app.path(''), filename: outfile, ...config.output };
  return app.script(`
    import webpack from 'webpack';
    webpack(${JSON.stringify({ ...config, output })}, (error, stats) => {
      const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true });
      const found = [...errors, ...warnings].filter(({ moduleName }) => !moduleName?.endsWith('express/lib/view.js'));
      console.log(JSON.stringify(found.map(({ moduleName, message }) => moduleName + ': ' + message)));
    });`);
}

async function run(place, file) {
  const { stdout, stderr } = await place.start([file]).ended;
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

const refusal = (name) =>
  expect.stringMatching(new RegExp(`^RulecastError: .* because ${name} is inside .* schemaRouter\\({ schemas: `));

let unbundled;
beforeAll(async () => {
  const { status, stderr } = await app.run('generate', '--models', 'models.mjs');
  if (status !== 0) throw new Error(stderr);
  unbundled = await run(app, 'server.mjs');
});

test('the server under test has what a bundle could lose', () => {
  expect(unbundled.models).toBe(app.read('schemas/Order.schema.json'));
  for (const kept of ['trim', '#/definitions/Line', 'Your email']) expect(unbundled.models).toContain(kept);
  expect(unbundled.models).not.toContain('a-secret');
  expect(unbundled.playground).toBe(app.read('generated/Order.ts'));
});

const asModule = { experiments: { outputModule: true }, output: { module: true } };
const unminified = { optimization: { minimize: false } };

test.each([
  ['esbuild', 'a.cjs', esbuild, {}],
  ['esbuild, from CommonJS and minified', 'b.cjs', esbuild, { entryPoints: ['required.cjs'], minify: true }],
  ['esbuild, minified', 'c.mjs', esbuild, { format: 'esm', minify: true, banner: { js: REQUIRE } }],
  ['webpack, minified', 'd.cjs', webpack, {}],
  ['webpack', 'e.mjs', webpack, { ...asModule, ...unminified }],
  ['webpack, from CommonJS for development', 'f.cjs', webpack, { entry: './required.cjs', mode: 'development' }],
])('%s: %s serves a folder and refuses models, alone or beside node_modules', async (_, file, bundle, options) => {
  expect(await bundle(file, options)).toEqual([]);
  const bare = project({}, []);
  for (const name of [file, 'schemas', 'malformed']) cpSync(app.path(name), bare.path(name), { recursive: true });
  for (const place of [bare, app]) {
    expect(await run(place, file)).toEqual({
      schemas: unbundled.schemas,
      variant: unbundled.variant,
      malformed: expect.stringMatching(/^RulecastError: malformed\/Order.schema.json is not valid JSON/),
      models: refusal('rulecast'),
      exportSchema: refusal('rulecast'),
      playground: expect.stringMatching(/^RulecastError: playground: .* Mark rulecast as external/),
    });
  }
});

const leaving = (names) => ({
  externals: Object.fromEntries([...names, 'rulecast/express'].map((name) => [name, `commonjs ${name}`])),
});
const without = (name) => PACKAGES.filter((other) => other !== name);

test.each([
  ['esbuild', 'g.cjs', esbuild, { packages: 'external' }],
  ['esbuild', 'h.mjs', esbuild, { packages: 'external', format: 'esm' }],
  ['webpack, as NestJS sets it up', 'i.cjs', webpack, { mode: 'none', devtool: false, ...leaving(PACKAGES) }],
])('%s: %s with its packages external does all that the source does', async (_, file, bundle, options) => {
  expect(await bundle(file, options)).toEqual([]);
  expect(await run(app, file)).toEqual(unbundled);
});

test.each([
  ['class-transformer', 'j.cjs', esbuild, { external: without('class-transformer'), minify: true }],
  ['class-validator', 'k.cjs', esbuild, { external: without('class-validator'), minify: true }],
  ['class-transformer', 'l.cjs', webpack, { mode: 'development', ...leaving(without('class-transformer')) }],
  [
    'class-transformer',
    'split/[name].cjs',
    webpack,
    { optimization: { splitChunks: { chunks: 'all', minSize: 0 } }, ...leaving(without('class-transformer')) },
  ],
])('%s alone inside %s is refused, though an unused copy is installed', async (name, file, bundle, options) => {
  expect(await bundle(file, options)).toEqual([]);
  const answers = await run(app, file.replace('[name]', 'main'));
  expect(answers).toEqual({ ...unbundled, models: refusal(name), exportSchema: refusal(name) });
});

test.each(['class-transformer', 'class-validator'])('generate refuses a model file with %s inside', async (name) => {
  esbuild(`${name}.cjs`, { entryPoints: ['models.mjs'], external: without(name) });
  const { status, stderr } = await app.run('generate', '--check', '--models', `${name}.cjs`);
  expect([status, stderr]).toEqual([1, expect.stringContaining(`because ${name} is inside`)]);
});

test.each(['esm', 'cjs'])('the %s entries import no loader, compiler or native module', (format) => {
  const { metafile } = buildSync({
    entryPoints: ['server/index.js', 'index.js'].map((entry) => join(repository, 'dist', format, entry)),
    absWorkingDir: repository,
    outdir: app.path('graph'),
    bundle: true,
    platform: 'node',
    packages: 'external',
    write: false,
    metafile: true,
  });
  expect(Object.keys(metafile.inputs).filter((file) => /^dist\/\w+\/(loader|codegen|verify)\//.test(file))).toEqual([]);
  const imported = Object.values(metafile.inputs).flatMap(({ imports }) => imports.filter(({ external }) => external));
  const packages = imported.map(({ path }) => path).filter((path) => !/^(node:|\.|<runtime>)/.test(path));
  // Parsers, in plain JavaScript.
  expect([...new Set(packages)].sort()).toEqual(['acorn', 'eslint-scope', 'jsonc-parser']);
});
