import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { project, repository, TSCONFIG } from '../support/project.js';

const built = (file) => pathToFileURL(join(repository, 'dist/esm', file));

const BASE = `
  import { IsInt } from 'class-validator'; import { Exclude, Expose } from 'class-transformer'; import { ApiHideProperty } from '@nestjs/swagger';
  const key = 'computed';
  class Base { inherited?: string }
  export class Create extends Base {
    @IsInt() id: number; bare?: string; 'quoted-key'?: string; declare declared: string; [key]?: string; static shared?: string;
    @ApiHideProperty() hidden?: string; @Exclude({ toPlainOnly: true }) excluded?: string; @Expose() exposed?: string;
    constructor(public given?: string) { super(); delete this.given }
  }`;
const UPDATE = `
  import { OmitType, PartialType } from '@nestjs/swagger'; import { Create } from './create.dto';
  export class Update extends PartialType(Create) {}
  export class Narrow extends PartialType(OmitType(Create, ['bare'])) {}`;
const FIELDS = ['id', 'inherited', 'bare', 'quoted-key', 'declared', 'excluded', 'exposed'];

const plugin = (options) => ({ plugins: [{ name: '@nestjs/swagger/plugin', options }] });

const FOLLOWED = [
  ['no plugin', {}, ['id']],
  ['the plugin', { plugins: ['@nestjs/swagger'] }, FIELDS],
  ['other files', plugin({ dtoFileNameSuffix: '.body.ts' }), ['id']],
  ['parameter properties', plugin({ parameterProperties: true }), [...FIELDS, 'given']],
  [
    "class-transformer's decorators",
    plugin({ classTransformerShim: true }),
    FIELDS.filter((name) => name !== 'excluded'),
  ],
  ['exposed fields alone', plugin({ classTransformerShim: 'exclusive' }), ['id', 'exposed']],
];
const UNFOLLOWED = [
  ['@nestjs/swagger', { builder: 'swc', plugins: ['@nestjs/swagger'] }],
  ['@nestjs/graphql', { plugins: [{ name: '@nestjs/graphql', options: { typeFileNameSuffix: ['.dto.ts'] } }] }],
];

let results;
beforeAll(async () => {
  const cases = [...FOLLOWED, ...UNFOLLOWED];
  const files = cases.flatMap(([, compilerOptions], index) => [
    [`${index}/tsconfig.json`, TSCONFIG],
    [`${index}/nest-cli.json`, { compilerOptions }],
    [`${index}/src/create.dto.ts`, BASE],
    [`${index}/src/update.ts`, UPDATE],
  ]);
  const packages = ['class-validator', 'class-transformer', 'reflect-metadata', '@nestjs/common', '@nestjs/swagger'];
  results = await project(Object.fromEntries(files), packages).script(`
    import { createRequire } from 'node:module';
    import { resolve } from 'node:path';
    import { validateSync } from 'class-validator';
    import { loadModels } from '${built('project/load-models.js')}';
    import { readSettings } from '${built('project/settings.js')}';
    const validation = { whitelist: true, forbidNonWhitelisted: true };
    const allowed = (Model) => ${JSON.stringify([...FIELDS, 'given', 'computed', 'shared', 'hidden'])}
      .filter((key) => validateSync(Object.assign(new Model(), { [key]: 1 }), validation).length === 0);

    // The oracle is the real plugin, run as \`nest build\` runs it. It needs TypeScript 5 under the usual name.
    const require = createRequire(${JSON.stringify(join(repository, 'package.json'))});
    const ts = require('typescript-5');
    require.cache[require.resolve('typescript')] = { exports: ts, loaded: true };
    function build(folder) {
      const { plugins = [] } = require(resolve(folder, 'nest-cli.json')).compilerOptions;
      const options = { target: ts.ScriptTarget.ES2021, module: ts.ModuleKind.CommonJS, experimentalDecorators: true, noResolve: true, noLib: true, outDir: resolve(folder, 'dist') };
      const program = ts.createProgram(['create.dto.ts', 'update.ts'].map((name) => resolve(folder, 'src', name)), options);
      const before = plugins.map((plugin) => require('@nestjs/swagger/plugin').before(plugin.options, program));
      program.emit(undefined, undefined, undefined, false, { before });
      return require(resolve(folder, 'dist/update.js'));
    }

    const results = {};
    for (const [index, name] of ${JSON.stringify(cases.map(([name]) => name))}.entries()) {
      const settings = await readSettings({ cwd: String(index), models: 'src', validation }, new Set());
      const { models, warnings } = await loadModels(settings, { inputs: new Set() });
      const [loaded, built] = [models, index < ${FOLLOWED.length} && build(String(index))].map((side) => side && [side.Update, side.Narrow].map(allowed));
      results[name] = { loaded, built, warnings };
    }
    console.log(JSON.stringify(results));`);
});

test.each(FOLLOWED)('PartialType allows the fields that the build does: %s', (name, _, update) => {
  const allowed = [update, update.filter((field) => field !== 'bare')];
  expect(results[name]).toEqual({ loaded: allowed, built: allowed, warnings: [] });
});

test.each(UNFOLLOWED)('a plugin that cannot be followed gets a warning: %s', (name) => {
  expect(results[name].warnings).toMatchObject([{ subject: 'Create.bare', cause: expect.stringContaining(name) }]);
});
