import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { project, repository } from '../support/project.js';

const built = (file) => pathToFileURL(join(repository, 'dist/esm', file));
const DECORATORS = { experimentalDecorators: true, emitDecoratorMetadata: true, module: 'commonjs' };
const tsconfig = (target, options = {}, more = {}) => ({
  compilerOptions: { ...DECORATORS, target, outDir: 'dist', ...options },
  include: ['src'],
  ...more,
});
const source = (fields) =>
  `import { IsInt } from 'class-validator'; export class Item { @IsInt() id: number; ${fields} }`;
const STRICT = { validation: { whitelist: true, forbidNonWhitelisted: true } };

// The library defines fields and the server does not, so `note` shows which of them a model was compiled as.
const LIBRARY = { 'lib/tsconfig.json': tsconfig('es2022'), 'lib/src/item.ts': source('note?: string') };
const paths = (target = '../lib/src/index.ts') => ({ paths: { '@org/lib': [target] } });
const server = (...rest) => ({ 'api/tsconfig.json': tsconfig('es2021', ...rest) });
const FROM_API = { cwd: 'api', models: '../lib/src/item.ts' };
const FROM_TOP = { models: 'lib/src/item.ts' };
const NEST = {
  'tsconfig.json': { compilerOptions: { ...DECORATORS, target: 'es2021', ...paths('./lib/src') } },
  'api/tsconfig.app.json': { extends: '../tsconfig.json', include: ['src'] },
  'nest-cli.json': { compilerOptions: { tsConfigPath: 'api/tsconfig.app.json' } },
};
const DOUBT =
  /^Rulecast compiled this with \S*lib\/tsconfig\.json, but a server may compile it with \S*api\/tsconfig\.json/;

const CASES = [
  ['the server maps a path to the library', server(paths()), FROM_API, 'server'],
  [
    'the server maps a wildcard',
    server({ paths: { '@org/*': ['../*/src'], '@lib/*': ['../lib/src/*'] } }),
    FROM_API,
    'server',
  ],
  ['the server includes the library', server({}, { include: ['src', '../lib/src'] }), FROM_API, 'server'],
  [
    "a server's model imports the library's source",
    { ...server(), 'api/src/all.ts': `export * from '../../lib/src/item';` },
    { models: 'api/src/all.ts' },
    'server',
  ],
  ['nest-cli.json names the application', NEST, FROM_TOP, 'server'],
  ['the config names it', server(), { ...FROM_TOP, tsconfig: 'api/tsconfig.json' }, 'server'],
  [
    'Nest builds with tsconfig.build.json',
    { 'lib/nest-cli.json': {}, 'lib/tsconfig.build.json': tsconfig('es2021') },
    FROM_TOP,
    'server',
  ],
  ['Nest builds with swc', { 'lib/nest-cli.json': { compilerOptions: { builder: 'swc' } } }, FROM_TOP, 'server'],
  [
    'swc is told to define fields',
    {
      'lib/nest-cli.json': { compilerOptions: { builder: 'swc' } },
      'lib/.swcrc': { jsc: { transform: { useDefineForClassFields: true } } },
    },
    FROM_TOP,
    'library',
  ],

  ['the server references the library', server(paths(), { references: [{ path: '../lib' }] }), FROM_API, 'library'],
  [
    'the library is a built package',
    { ...server(), 'lib/package.json': { main: 'dist/index.js' } },
    FROM_API,
    'library',
  ],
  ['a frontend maps a path to it', server(paths(), { angularCompilerOptions: {} }), FROM_API, 'library'],

  ['the server may import it by a relative path', server(), FROM_API, 'library', DOUBT],
  ['a server elsewhere in the workspace maps it', server(paths()), FROM_TOP, 'library', DOUBT],
  [
    'the config is in the library',
    { ...server(paths()), 'pnpm-workspace.yaml': '' },
    { cwd: 'lib', models: 'src/item.ts' },
    'library',
    DOUBT,
  ],
  [
    'two Nest applications differ',
    {
      ...NEST,
      'jobs/tsconfig.json': tsconfig('es2022', paths()),
      'nest-cli.json': {
        ...NEST['nest-cli.json'],
        projects: { jobs: { compilerOptions: { tsConfigPath: 'jobs/tsconfig.json' } } },
      },
    },
    FROM_TOP,
    'server',
    /with \S*api\/tsconfig\.app\.json, but .*jobs\/tsconfig\.json/,
  ],
  [
    'the nearest tsconfig cannot build the decorators',
    { 'lib/tsconfig.json': tsconfig('es2022', { experimentalDecorators: false }) },
    FROM_TOP,
    'library',
    /lib\/tsconfig\.json, but that lacks "experimentalDecorators"/,
  ],
  [
    'the declared types differ, under implicit conversion',
    server({ emitDecoratorMetadata: false, useDefineForClassFields: true }),
    { ...FROM_API, transform: { enableImplicitConversion: true } },
    'library',
    /implicit conversion sees other types/,
  ],
  [
    'a defined field would wipe an inherited default',
    {
      ...server(),
      'lib/src/item.ts': `class Base { id = 1 } ${source('note?: string').replace('Item', 'Item extends Base')}`,
    },
    { ...FROM_API, validation: {} },
    'library',
    DOUBT,
  ],

  ['no verdict rests on it: unknown keys are allowed', server(), { ...FROM_API, validation: {} }, 'library'],
  [
    'no verdict rests on it: each field has a rule',
    { ...server(), 'lib/src/item.ts': source('@IsInt() note?: 1') },
    FROM_API,
    'library',
  ],
  ['no verdict rests on it: the builds agree', server({ useDefineForClassFields: true }), FROM_API, 'library'],
].map(([name, files, options, compiledAs, warning], index) => ({ name, files, options, compiledAs, warning, index }));

let results;
beforeAll(async () => {
  const files = CASES.flatMap(({ files, index }) =>
    Object.entries({ ...LIBRARY, ...files }).map(([name, content]) => [`${index}/${name}`, content]),
  );
  const runs = CASES.map(({ options, index }) => ({ ...STRICT, ...options, cwd: `${index}/${options.cwd ?? ''}` }));
  results = await project(Object.fromEntries(files)).script(`
    import { loadModels } from '${built('project/load-models.js')}';
    import { readSettings } from '${built('project/settings.js')}';
    const results = [];
    for (const options of ${JSON.stringify(runs)}) {
      const { models, warnings } = await loadModels(await readSettings(options, new Set()), { inputs: new Set() });
      results.push({ compiledAs: 'note' in new models.Item() ? 'library' : 'server', causes: warnings.map(({ cause }) => cause) });
    }
    console.log(JSON.stringify(results));`);
});

test.each(CASES)('$name', ({ compiledAs, warning, index }) => {
  const causes = (warning ? [warning] : []).map((pattern) => expect.stringMatching(pattern));
  expect(results[index]).toEqual({ compiledAs, causes });
});
