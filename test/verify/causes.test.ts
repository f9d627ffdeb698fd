import { transformFileSync } from '@swc/core';
import { join } from 'node:path';
import { model, repository } from '../support/project.js';
import { plantFault, server, tsconfig } from './projects.js';

const STRICT = { whitelist: true, forbidNonWhitelisted: true };
const NEST = { packages: ['@nestjs/common'], config: { preset: 'nest', validation: STRICT } };

const causes = ({ models }) => Object.fromEntries(models.map(({ name, cause }) => [name, cause?.code]));

test("it catches a fault planted in Rulecast's compiler, which its loader would agree with", async () => {
  const app = server(
    {
      'src/stay.dto.ts': model('Stay', '@v.IsInt() nights!: number;'),
      'src/trip.dto.ts': `import * as v from 'class-validator';
        class Leg { @v.IsEmail() guide!: string; }
        export class Trip { @v.ValidateNested() leg!: Leg; }`,
    },
    { config: { transform: { enableImplicitConversion: true }, validation: { forbidUnknownValues: false } } },
  );
  // The compiler now records no declared type.
  const run = plantFault(app, /`design:\$\{/, '`planted:${');
  const verify = async () => JSON.parse((await run('verify', '--json')).stdout);
  expect(await run('generate')).toMatchObject({ status: 0 });

  const report = await verify();
  expect(causes(report)).toEqual({ Stay: 'loader', Trip: 'loader' });
  expect(report.models[0].cause.cause).toMatch('Stay.nights has Number as its type in the build, and nothing');
  expect(report.models[1].smallest.server.issues).toMatchObject([{ type: 'isEmail' }]);

  app.remove('node_modules/typescript');
  expect(await verify()).toMatchObject({ ok: true, server: { build: 'loader' } });
});

test("it catches a field that only the swagger CLI plugin's PartialType lets in", async () => {
  const app = server(
    {
      'nest-cli.json': { compilerOptions: { plugins: ['@nestjs/swagger'] } },
      'src/pet.dto.ts': `
        import { PartialType } from '@nestjs/swagger';
        import { IsString } from 'class-validator';
        export class CreatePet { @IsString() name: string; nickname?: string; }
        export class UpdatePet extends PartialType(CreatePet) {}`,
    },
    {
      ...NEST,
      typescript: 'typescript-5',
      packages: ['@nestjs/common', '@nestjs/core', '@nestjs/mapped-types', '@microsoft', 'js-yaml', 'lodash'],
    },
  );
  app.copy('@nestjs/swagger');
  for (const name of ['path-to-regexp', 'swagger-ui-dist'])
    app.link(`node_modules/${name}`, join(repository, 'node_modules', name));
  await app.generate();
  expect(await app.verify()).toMatchObject({ ok: true });

  // The compiler now overlooks the plugin.
  const run = plantFault(app, /static _OPENAPI_METADATA_FACTORY/, 'static planted');
  await run('generate');
  const report = JSON.parse((await run('verify', '--json', '--runs', '60')).stdout);
  expect(report.server.description).toMatch('with tsconfig.json and the plugin @nestjs/swagger');
  expect(causes(report)).toEqual({ CreatePet: undefined, UpdatePet: 'swagger-plugin' });
  expect(report.models[1].smallest).toMatchObject({
    server: { issues: [] },
    browser: { issues: [{ path: ['nickname'], type: 'whitelistValidation' }] },
  });
});

test("it catches a library's model that the server compiles with another tsconfig", async () => {
  const app = server(
    {
      'libs/shared/tsconfig.json': tsconfig({ target: 'es2022' }),
      'libs/shared/src/note.dto.ts': model('Note', '@v.IsString() text!: string; draft?: boolean;'),
      'tsconfig.json': tsconfig({ paths: { '@shared/*': ['./libs/shared/src/*'] } }),
      'src/notes.ts': `export { Note } from '@shared/note.dto';`,
    },
    { config: { models: 'libs/**/*.dto.ts', validation: STRICT } },
  );
  await app.generate();
  expect(await app.verify()).toMatchObject({ ok: true, server: { build: 'typescript' } });

  // Now no tsconfig shows that the server compiles the library.
  app.write({ 'tsconfig.json': tsconfig(), 'src/notes.ts': `export { Note } from '../libs/shared/src/note.dto';` });
  await app.generate();
  const { cause } = (await app.verify()).models[0];
  expect(cause).toMatchObject({ code: 'tsconfig', mend: expect.stringContaining('Set "tsconfig"') });
  expect(cause.cause).toMatch('with tsconfig.json, and Rulecast used libs/shared/tsconfig.json: Note.draft has no');

  app.edit('rulecast.config.json', '{', '{ "tsconfig": "tsconfig.json",');
  await app.generate();
  expect(await app.verify()).toMatchObject({ ok: true, server: { build: 'typescript' } });
});

test("it names swc's metadata, and asks for swc's build where there is none", async () => {
  const app = server(
    {
      'nest-cli.json': { compilerOptions: { builder: 'swc' } },
      'tsconfig.json': tsconfig({ strict: false }),
      'src/tag.dto.ts': model('Tag', '@v.IsString() label: string | null;'),
    },
    { config: { transform: { enableImplicitConversion: true } } },
  );
  await app.generate();
  const cause = 'nest-cli.json builds with swc, which did not run here.';
  expect(await app.verify()).toMatchObject({ server: { build: 'typescript', notices: [{ cause }] } });

  const transform = { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false };
  const jsc = { target: 'es2021', parser: { syntax: 'typescript', decorators: true }, transform } as const;
  const { code } = transformFileSync(app.path('src/tag.dto.ts'), { jsc, module: { type: 'commonjs' } });
  app.write({ 'dist/tag.dto.js': code });
  expect((await app.verify()).models[0].cause).toMatchObject({
    code: 'swc',
    cause: expect.stringContaining('Tag.label has Object as its type in the build, and String'),
  });
});

test('the keys that the pipe deletes are excused, unless a field has such a name', async () => {
  const app = server(
    {
      'src/free.dto.ts': model('Free', '@v.IsOptional() @v.IsObject() data?: object;'),
      'src/plan.dto.ts': model('Plan', '@v.IsBoolean() prototype!: boolean;'),
    },
    NEST,
  );
  await app.generate();
  const report = await app.verify('--runs', '300');
  expect(report.server.pipe).toMatch(/^11\./);
  expect(causes(report)).toEqual({ Free: undefined, Plan: 'nest-pipe' });
  expect(report.models[0].excused).toBeGreaterThan(0);

  // A fault on just those inputs still counts.
  const fault = `(input) => JSON.stringify(input).includes('constructor') ? { issues: [], deferred: [] } : real.validate(input)`;
  app.edit('generated/Free.ts', /export const Free\b/, `export const Free = { validate: ${fault} };\nconst real`);
  app.edit('generated/Free.ts', 'issues: []', `issues: [{ path: [], type: 'wrong', message: '' }]`);
  expect(await app.verify('Free', '--runs', '300')).toMatchObject({ ok: false, models: [{ excused: 0 }] });

  app.remove('node_modules/@nestjs/common');
  const { pipe, notices } = (await app.verify('Plan')).server;
  expect([pipe, notices[0].cause]).toEqual([undefined, expect.stringContaining('@nestjs/common is not installed')]);
});

test("it finds the server of a workspace's library, and not its frontend or a namesake", async () => {
  const paths = { '@shared/*': ['../../libs/shared/src/*'] };
  const uses = `export { Note } from '@shared/note.dto';`;
  const app = server(
    {
      'tsconfig.json': { files: [] },
      'libs/shared/tsconfig.json': tsconfig({ target: 'es2022' }),
      'libs/shared/src/note.dto.ts': model('Note', '@v.IsString() text!: string; draft?: boolean;'),
      'apps/admin/tsconfig.json': tsconfig({ paths, target: 'es2022' }),
      'apps/admin/index.html': '',
      'apps/admin/src/main.ts': uses,
      'apps/api/tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
      'apps/api/tsconfig.app.json': tsconfig({ paths, outDir: 'dist' }),
      'apps/api/src/main.ts': `${uses}\nthrow new Error('The app was started.');`,
      'apps/api/dist/note.dto.js': 'exports.Note = class Note {};',
    },
    { config: { models: 'libs/**/*.dto.ts', validation: STRICT } },
  );
  await app.generate();
  expect(await app.verify()).toMatchObject({
    server: { description: expect.stringMatching(/^TypeScript .* with apps\/api\/tsconfig.app.json$/) },
    models: [{ cause: { code: 'tsconfig' } }],
  });
});

test('it names the two versions of validator', async () => {
  const app = server({ 'src/user.dto.ts': model('User', '@v.IsUUID() id!: string;') });
  app.remove('node_modules/class-validator');
  for (const name of ['class-validator', 'validator']) app.copy(name);
  app.link('node_modules/libphonenumber-js', join(repository, 'node_modules/libphonenumber-js'));
  // This stands for a release in which the check was more lenient.
  app.edit('node_modules/validator/package.json', /"version": "[^"]+"/, '"version": "13.11.0"');
  app.edit('node_modules/validator/lib/isUUID.js', /function isUUID\(.*\{/, '$& return true;');
  await app.generate();
  expect((await app.verify()).models[0].cause).toMatchObject({
    code: 'package-versions',
    cause: expect.stringMatching(/^validator: The server has 13\.11\.0 and Rulecast's checks use 13\.15/),
  });
});
