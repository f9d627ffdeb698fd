import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { project, repository } from '../support/project.js';
import { CORPUS, HEAD, SHARED } from './syntax/corpus.js';

// The oracle is tsc, both the native one and the last of version 5.
const loader = pathToFileURL(join(repository, 'dist/esm/loader/loader.js'));
const names = Object.keys(CORPUS);

async function compileWithBoth(compiler, options) {
  const typescript = join(repository, 'node_modules', compiler);
  const esm = options.module === 'nodenext';
  const base = { experimentalDecorators: true, emitDecoratorMetadata: true, types: [], lib: ['esnext'] };
  const app = project({
    ...Object.fromEntries(Object.entries(SHARED).map(([name, text]) => [`src/${name}.ts`, text])),
    ...Object.fromEntries(names.map((name, index) => [`src/${index}.ts`, HEAD + CORPUS[name]])),
    'package.json': esm ? { type: 'module' } : {},
    'tsconfig.json': { compilerOptions: { ...base, skipLibCheck: true, rootDir: 'src', outDir: 'built', ...options } },
    'describe.mjs': readFileSync(join(__dirname, 'syntax/describe.mjs')),
  });
  app.link('node_modules/typescript', typescript);
  await app.start([join(typescript, 'bin/tsc')]).ended;
  return app.script(`
    import { createRequire } from 'node:module';
    import { observe } from './describe.mjs';
    import { Loader } from '${loader}';
    const loader = new Loader(new Set());
    const run = ${esm ? '(file) => import(file)' : 'createRequire(import.meta.url)'};
    const sides = { built: (name) => run('./built/' + name + '.js'), loaded: (name) => loader.load('src/' + name + '.ts') };
    const results = { built: [], loaded: [] };
    for (const [side, load] of Object.entries(sides))
      for (let index = 0; index < ${names.length}; index++)
        results[side].push(await observe(() => load(index), (await load('tools')).log));
    console.log(JSON.stringify(results));`);
}

describe.each([
  ['typescript', { target: 'es2021', module: 'commonjs', strict: false }],
  ['typescript', { target: 'es2022', module: 'nodenext', strict: true }],
  ['typescript', { target: 'es2023', module: 'commonjs', strict: true, useDefineForClassFields: false }],
  ['typescript', { target: 'es2017', module: 'commonjs', strict: false, useDefineForClassFields: true }],
  ['typescript-5', { target: 'es2021', module: 'commonjs' }],
  ['typescript-5', { target: 'es2023', module: 'nodenext', strictNullChecks: true }],
])('%s with %j', (compiler, options) => {
  let results;
  beforeAll(async () => void (results = await compileWithBoth(compiler, options)));

  test.each(names.map((name, index) => [name, index]))('%s', (_, index) => {
    expect(results.built[index]).not.toHaveProperty('error');
    expect(results.loaded[index]).toEqual(results.built[index]);
  });
});
