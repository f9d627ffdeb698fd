import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { asTested, check, entries, folderOf, manifest, repository } from './tools.mjs';
import { TYPESCRIPT_7, typecheck } from './types.mjs';

export const SERVER_PACKAGES = ['class-validator', 'class-transformer', 'reflect-metadata', 'express'].map(asTested);

const USAGE = `
import { de } from 'rulecast/locales';
import { Signup, signupForm } from './generated/index.js';

const result = Signup.validate({ name: 'A' }, { fields: ['name'] });
export const email: string | undefined = result.valid ? result.value.email : undefined;
// @ts-expect-error The type is the model's, not any.
export const wrong: Signup['email'] = 1;
const inForm = signupForm.with({ messages: de }).check({ name: '' }, { fields: ['name'] });
export const messages: string[] = [...result.issues, ...inForm.issues].map(({ message }) => message);
`;
const MESSAGES = ['name must be longer than or equal to 2 characters', 'Full name ist erforderlich'];

/** Generates from the example models, then type-checks, runs, verifies and serves what came out. */
export async function checkMainJob(project, source) {
  cpSync(join(repository, 'examples/models'), project.path('models'), { recursive: true });
  project.write({
    'rulecast.config.ts': `import { defineConfig } from 'rulecast';\nexport default defineConfig({ models: ['models/*.dto.ts'] });`,
    'usage.ts': USAGE,
  });

  await check(`${source}: generates from TypeScript models`, () => {
    assert.match(project.rulecast('generate'), /^\d+ models: \d+ files written/);
  });
  await check(`${source}: a validator and a form type-check, and run in Node as CommonJS and as ES modules`, () => {
    for (const [type, module] of Object.entries({ commonjs: 'nodenext', module: 'esnext' })) {
      const outDir = `built/${type}`;
      typecheck(project, TYPESCRIPT_7, { files: ['usage.ts'], module, noEmit: false, outDir });
      project.write({ [`${outDir}/package.json`]: { type } });
      const print = `import('./${outDir}/usage.js').then(({ messages }) => console.log(JSON.stringify(messages)))`;
      assert.deepEqual(JSON.parse(project.node('--no-experimental-require-module', '-e', print)), MESSAGES);
    }
  });
  await check(`${source}: verifies the validators`, () => {
    assert.match(project.rulecast('verify', '--runs', '20'), /no disagreement/);
  });
  await check(`${source}: finds no change between the schemas and the models`, () => {
    assert.deepEqual(JSON.parse(project.rulecast('diff', 'schemas', '--json')), { ok: true, changes: [] });
  });
  await check(`${source}: serves a schema`, async () => {
    const expected = JSON.parse(readFileSync(project.path('schemas/Signup.schema.json'), 'utf8'));
    assert.deepEqual(await served(project, 'Signup'), expected);
  });
}

async function served(project, name) {
  const options = { cwd: project.root, stdio: ['ignore', 'pipe', 'inherit'], timeout: 120_000 };
  const server = spawn(project.path('node_modules/.bin/rulecast'), ['serve', '--port', '0'], options);
  const closed = once(server, 'close');
  try {
    for await (const line of createInterface(server.stdout)) {
      const url = /^Serving schemas at (http:\/\/127\.0\.0\.1:\S+?)\/?$/.exec(line)?.[1];
      if (url) return await (await fetch(`${url}/${name}`)).json();
    }
    throw new Error('The server printed no URL.');
  } finally {
    server.kill();
    await closed;
  }
}

/** A project with nothing but Rulecast installed, which generates from the server's schemas. */
export async function checkFrontend(frontend, server) {
  const filesIn = (folder) => readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
  frontend.write({ 'usage.ts': USAGE });

  await check('frontend: no peer is installed', () => {
    const peers = [...Object.keys(manifest.peerDependencies), 'reflect-metadata', 'typescript'];
    assert.deepEqual(
      peers.filter((name) => existsSync(frontend.path(`node_modules/${name}`))),
      [],
    );
  });
  await check("frontend: --from gives the server's bytes", () => {
    frontend.rulecast('generate', '--from', server.path('schemas'));
    assert.deepEqual(filesIn(frontend.path('generated')), filesIn(server.path('generated')));
  });
  await check('frontend: generated code bundles for a browser, and runs without Node', async () => {
    const options = { entryPoints: ['usage.ts'], format: 'iife', globalName: 'usage' };
    assert.deepEqual([...runInNewContext(`${await bundle(frontend, options)}; usage.messages`)], MESSAGES);
  });
  for (const entry of entries.filter((name) => ['runtime', 'client', 'forms', 'locales'].includes(folderOf(name)))) {
    await check(`frontend: ${entry} bundles for a browser`, () => {
      const stdin = { contents: `export * from '${entry}';`, resolveDir: frontend.root };
      return bundle(frontend, { stdin, format: 'esm' });
    });
  }
}

export async function bundle(project, options) {
  const common = { absWorkingDir: project.root, bundle: true, platform: 'browser', write: false, logLevel: 'silent' };
  return (await build({ ...common, ...options })).outputFiles[0].text;
}
