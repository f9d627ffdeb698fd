import { transformSync as swc } from '@swc/core';
import { buildSync } from 'esbuild';
import { tsc } from '../../expression/printed.js';
import { project, TSCONFIG } from '../../support/project.js';
import { CHANGING, CONSTANT, filesOf } from './cases.js';

const apps = [...CHANGING, ...CONSTANT];
const sources = Object.fromEntries(apps.flatMap(([, app], number) => filesOf(app, number)));
const PACKAGES = ['class-validator', 'class-transformer', 'reflect-metadata', 'rulecast', 'vite'];
const listOf = (file: string) => apps.map((_, number) => `() => import('./app${number}/${file}.js')`).join(',\n');

/** Loads the apps, exports the models, starts the apps, and tells what the start did to class-validator's verdicts. */
const SERVER = `
import 'reflect-metadata';
import { plainToInstance } from 'class-transformer';
import { validateSync } from 'class-validator';

const INPUTS = [{}, ...['a', 'b', 2, 4, 2.5, new Date('2020-06-01')].map((value) => ({ value }))];
const all = async (loaders) => {
  const modules = [];
  for (const load of loaders) modules.push(await load());
  return modules;
};

export async function run(exportModels) {
  const models = (await all([${listOf('model')}])).map((module, number) => module['Model' + number]);
  const verdicts = () => models.map((model) => JSON.stringify(INPUTS.map((input) => validateSync(plainToInstance(model, input), { validationError: { target: false } }))));
  const alone = verdicts();
  const apps = await all([${listOf('app')}]);
  const loaded = verdicts();
  const exported = exportModels(Object.fromEntries(models.map((model, number) => ['Model' + number, model])));
  for (const app of apps) await app.start();
  const started = verdicts();
  return models.map((_, number) => ({
    changesAtAll: alone[number] !== started[number],
    changesLater: loaded[number] !== started[number],
    fields: exported[number].fields,
  }));
}`;
const withServer = { ...sources, 'src/server.ts': SERVER };

const reasonIn = (fields) =>
  fields.flatMap(({ field, placements }) => (field === 'value' ? placements : [])).find(({ reason }) => reason)?.reason;

/** Each app that is deferred without need, or decided though it changes. A reason has to name one of its own files. */
function misjudged(
  judge: (number: number) => { changes: boolean; reason?: string },
  ownFile = (number) => `app${number}/`,
) {
  return apps.flatMap(([name], number) => {
    const { changes, reason } = judge(number);
    const isRight = changes ? new RegExp(`mutable .*${ownFile(number)}\\S* changes$`).test(reason!) : !reason;
    return isRight ? [] : [`${name}: ${reason ?? 'decided'}`];
  });
}

const compilerOptions = { ...TSCONFIG.compilerOptions, noCheck: true, rootDir: 'src', outDir: 'dist' };
const IMPORT = `import { exportModels } from './node_modules/rulecast/dist/esm/introspect/export.js';`;
const RUN = `${IMPORT}
console.log(JSON.stringify(await (await import('./dist/server.js')).run(exportModels)));`;

function builtByTsc(type: string, target: string) {
  const app = project({ ...withServer, 'package.json': { type } }, PACKAGES);
  const module = type === 'module' ? 'esnext' : 'commonjs';
  expect(tsc(app.path(''), { compilerOptions: { ...compilerOptions, module, target }, include: ['src'] })).toBe('');
  return app.script(RUN);
}

const TOOLCHAINS = {
  'tsc, as CommonJS': () => builtByTsc('commonjs', 'es2021'),
  'tsc, as ES modules': () => builtByTsc('module', 'es2022'),
  'swc, as CommonJS'() {
    const jsc = {
      target: 'es2021',
      parser: { syntax: 'typescript', decorators: true },
      transform: { useDefineForClassFields: true },
    };
    const compile = (text) => swc(text, { jsc, module: { type: 'commonjs' } }).code;
    const built = Object.entries(withServer).map(([file, text]) => [
      file.replace(/^src(.*)ts$/, 'dist$1js'),
      compile(text),
    ]);
    return project(Object.fromEntries(built), PACKAGES).script(RUN);
  },
  'esbuild, as one bundle'() {
    const app = project({ ...withServer, 'tsconfig.json': TSCONFIG, 'package.json': { type: 'module' } }, PACKAGES);
    const [entry, outfile] = [app.path('src/server.ts'), app.path('dist/server.js')];
    buildSync({ entryPoints: [entry], outfile, bundle: true, packages: 'external', platform: 'node', format: 'esm' });
    return app.script(RUN);
  },
  // Vitest runs its tests in this module runner, and shows the modules under this global name.
  "Vite's module runner": () =>
    project({ ...withServer, 'tsconfig.json': TSCONFIG }, PACKAGES).script(`
      ${IMPORT}
      import { createServer, createServerModuleRunner } from 'vite';
      const options = { middlewareMode: true, ws: false, watch: null };
      const server = await createServer({ server: options, logLevel: 'silent', ssr: { external: true } });
      const runner = createServerModuleRunner(server.environments.ssr, { hmr: false });
      globalThis.__vitest_worker__ = { evaluatedModules: runner.evaluatedModules };
      console.log(JSON.stringify(await (await runner.import('/src/server.ts')).run(exportModels)));
      await server.close();`),
};

const results = {};
const resultsOf = (toolchain: string) => (results[toolchain] ??= TOOLCHAINS[toolchain]());

test('starting an app changes a verdict of class-validator just where the table says so', async () => {
  const outcomes = await resultsOf('tsc, as CommonJS');
  const changing = apps.filter((_, number) => outcomes[number].changesAtAll);
  expect(changing.map(([name]) => name)).toEqual(CHANGING.map(([name]) => name));
});

test.each(['commonjs', 'module'])('the command finds the writes in files that it never runs, as %s', async (type) => {
  const tsconfig = { compilerOptions: { ...TSCONFIG.compilerOptions, module: 'nodenext' } };
  const app = project({ ...sources, 'tsconfig.json': tsconfig, 'package.json': { type } });
  const { stdout, stderr } = await app.run('explain', '--models', 'src/*/model.ts', '--json');
  expect(stderr).toBe('');
  const { fields } = JSON.parse(stdout);
  const judge = (number) => ({
    changes: number < CHANGING.length,
    reason: reasonIn(fields.filter(({ model }) => model === `Model${number}`)),
  });
  expect(misjudged(judge)).toEqual([]);
});

test.each(Object.keys(TOOLCHAINS))(
  'an export in a running server finds the writes to come, under %s',
  async (toolchain) => {
    const outcomes = await resultsOf(toolchain);
    const judge = (number) => ({ changes: outcomes[number].changesLater, reason: reasonIn(outcomes[number].fields) });
    expect(misjudged(judge, toolchain.includes('bundle') ? () => 'server.js' : undefined)).toEqual([]);
  },
);
