import { model, project, TSCONFIG } from '../support/project.js';
import { inNode } from './in-node.js';

const initProject = inNode('project/init/init-project.js', '({ initProject }, root) => initProject(root)');
const NEST = `import { Module, ValidationPipe } from '@nestjs/common'; import { APP_PIPE, NestFactory } from '@nestjs/core';\n`;
const controller = (name = 'User') => `
  import { Body, Controller, Post } from '@nestjs/common';
  import { ${name} } from './user';
  @Controller('users') export class Users { @Post() add(@Body() user: ${name}) {} }`;
const nestFiles = (main, more) => ({
  'tsconfig.json': { ...TSCONFIG, include: ['src'] },
  'src/user.ts': model('User'),
  'src/users.controller.ts': controller(),
  'src/main.ts': NEST + main,
  ...more,
});
const init = (files) => initProject(project(files).path('.'));
const use = (pipe) => `app.useGlobalPipes(${pipe});`;
const provide = (how) => `@Module({ providers: [{ provide: APP_PIPE, ${how} }] }) class App {}`;

test.each([
  ['a literal', use('new ValidationPipe({ whitelist: true, transform: true, exceptionFactory: (e) => e })')],
  [
    'a constant and a spread',
    `const base = Object.freeze({ whitelist: false, always: true } as const); const whitelist = !false; ${use('new ValidationPipe({ ...base, whitelist, always: false })')}`,
  ],
  [
    'a barrel and a path',
    `import { all } from '@/config'; ${use('new ValidationPipe(all.pipe)')}`,
    {
      'tsconfig.json': {
        compilerOptions: { ...TSCONFIG.compilerOptions, paths: { '@/*': ['./src/*'] } },
        include: ['src'],
      },
      'src/config/index.ts': `export * from './other'; export * from './index'; export { default as all } from './pipe';`,
      'src/config/other.ts': `export * from 'rxjs';`,
      'src/config/pipe.ts': `export default { pipe: { whitelist: true } };`,
    },
  ],
  [
    'a helper with defaults',
    `function pipe({ strict = true, ...rest } = {}) { if (!strict) return new ValidationPipe(); return new ValidationPipe(Object.assign({}, rest, { whitelist: strict })); } ${use('pipe()')}`,
  ],
  [
    "the caller's argument",
    `import { setUp } from './set-up'; setUp(app, { whitelist: true });`,
    { 'src/set-up.ts': `${NEST}export const setUp = (app, options) => { ${use('new ValidationPipe(options)')} };` },
  ],
  [
    'a list of pipes',
    `class Trim {} const pipes = [new Trim(), new ValidationPipe({ whitelist: true })]; ${use('...pipes')}`,
  ],
  [
    'a static method',
    `class Pipes { static options = { whitelist: true }; static make() { return new ValidationPipe(this.options); } } ${use('Pipes.make()')}`,
  ],
  [
    'a namespace import',
    `import * as nest from '@nestjs/common'; ${use('new nest.ValidationPipe({ whitelist: true })')}`,
  ],
  [
    'nestjs-i18n',
    `import { I18nValidationPipe } from 'nestjs-i18n'; ${use('new I18nValidationPipe({ whitelist: true })')}`,
  ],
  [
    'a condition that changes no verdict',
    use('new ValidationPipe({ whitelist: true, ...(process.env.LIVE && { disableErrorMessages: true }) })'),
  ],
  [
    'branches that agree',
    use(
      'process.env.LIVE ? new ValidationPipe({ whitelist: true }) : new ValidationPipe({ whitelist: true, enableDebugMessages: true })',
    ),
  ],
  ['useValue', provide('useValue: new ValidationPipe({ whitelist: true })')],
  [
    'useFactory',
    provide(
      'useFactory: async (config) => { return new ValidationPipe({ whitelist: true, disableErrorMessages: config.get("live") }); }',
    ),
  ],
  [
    'useClass',
    `class Own extends ValidationPipe { constructor() { super({ whitelist: true }); } } ${provide('useClass: Own')}`,
  ],
  [
    'a test that sets up another pipe',
    use('new ValidationPipe({ whitelist: true })'),
    { 'src/app.spec.ts': NEST + use('new ValidationPipe({ always: true })') },
  ],
])('it reads the pipe through %s', async (_, main, more = {}) => {
  const { config, open } = await init(nestFiles(main, more));
  expect({ config, open }).toEqual({
    config: {
      controllers: ['src/**/*.controller.ts'],
      preset: 'nest',
      validation: { whitelist: true },
      tsconfig: 'tsconfig.json',
    },
    open: [],
  });
});

test.each([
  [
    'a variable',
    use('new ValidationPipe({ always: true, whitelist: process.env.STRICT === "1" })'),
    /process\.env\.STRICT === "1" \(.*main\.ts:2:\d+\)\. Set "validation\.whitelist"/,
  ],
  [
    'a condition',
    use('new ValidationPipe({ always: true, ...(live ? { whitelist: true } : {}) })'),
    /Set "validation\.whitelist"/,
  ],
  [
    'a later write',
    `const options = { always: true, whitelist: true }; if (dev) options.whitelist = false; ${use('new ValidationPipe(options)')}`,
    /options\.whitelist = false/,
  ],
  [
    'a service',
    use('new ValidationPipe({ ...config.get("pipe"), always: true })'),
    /config\.get\("pipe"\).*Set "validation"/,
  ],
  [
    'recursion',
    `const deep = (n) => ({ ...deep(n + 1), always: true }); ${use('new ValidationPipe(deep(0))')}`,
    /deep\(n \+ 1\)/,
  ],
])('it does not guess at %s', async (_, main, doubt) => {
  const { config, open } = await init(nestFiles(main));
  expect(config.validation).toEqual({ always: true });
  expect(open).toEqual([expect.stringMatching(doubt)]);
});

test.each([
  ['no pipe', '', /No global ValidationPipe/],
  [
    'a pipe of its own',
    `import { validate } from 'class-validator'; class Own { transform(value) { return validate(value, { whitelist: true }); } } ${use('new Own()')}`,
    /Own \(.*Set "validation"/,
  ],
])('it says so where the app has %s', async (_, main, doubt) => {
  expect((await init(nestFiles(main))).open).toEqual([expect.stringMatching(doubt)]);
});

test("in a workspace, each app's pipe goes with its own controllers", async () => {
  const appFiles = (name, options, controllers) => ({
    [`apps/${name}/src/main.ts`]: `${NEST}${controllers.map((file) => `import './${file}';`).join('')} NestFactory.create(App); ${use(`new ValidationPipe(${options})`)}`,
    [`apps/${name}/src/user.ts`]: model(name),
    ...Object.fromEntries(controllers.map((file) => [`apps/${name}/src/${file}.ts`, controller(name)])),
  });
  const { config, found } = await init({
    'tsconfig.json': TSCONFIG,
    ...appFiles('Admin', '{ always: true }', ['a.controller']),
    ...appFiles('Shop', '{ whitelist: true }', ['a.controller', 'b.controller']),
  });
  expect(config.validation).toEqual({ whitelist: true });
  expect(found).toContainEqual(['route pipe', expect.stringMatching(/Admin\/src\/main\.ts.*: always/)]);
});

test('it finds a pipe that a library outside the app sets up', async () => {
  const files = Object.entries(
    nestFiles(`import { setUp } from '../../lib/set-up'; NestFactory.create(App).then(setUp);`),
  );
  const app = project({
    ...Object.fromEntries(files.map(([name, content]) => [`api/${name}`, content])),
    'lib/set-up.ts': `${NEST}export function setUp(app) { ${use('new ValidationPipe({ whitelist: true })')} }`,
  });
  expect((await initProject(app.path('api'))).config.validation).toEqual({ whitelist: true });
});

test('it names the env files that the app reads, then a template', async () => {
  const main = 'ConfigModule.forRoot({ envFilePath: ["config/app.env", ".env.gone", `.env.${process.env.STAGE}`] });';
  const { config, open } = await init(
    nestFiles(main + use('new ValidationPipe()'), { 'config/app.env': '', '.env': '', '.env.example': '' }),
  );
  expect(config.envFiles).toEqual(['config/app.env', '.env', '.env.example']);
  expect(open).toEqual([expect.stringContaining('process.env.STAGE')]);
});

test("it keeps TypeScript out of the top folder where that would move a stock app's dist/main.js", async () => {
  const { file, config } = await init(nestFiles('', { 'tsconfig.json': TSCONFIG, 'schemas/index.json': '{}' }));
  expect(file).toMatch(/rulecast\.config\.mjs$/);
  expect(config).toMatchObject({ out: 'src/generated', schemas: 'schemas/rulecast' });
});

test('in an Express project it finds the model files and the options, and generate follows', async () => {
  const app = project({
    'tsconfig.json': { ...TSCONFIG, include: ['src'] },
    'src/users/user.dto.ts': model('User'),
    'src/users/admin.dto.ts': `import { User } from './user.dto'; export class Admin extends User {}`,
    'src/models/order.ts': model('Order'),
    'src/post.ts': model('Post'),
    'src/env.ts': `${model('Env')} v.validateSync(new Env(), { always: true }); throw new Error('loaded');`,
    'src/server.ts': `import { validate } from 'class-validator'; import { plainToInstance } from 'class-transformer';
      validate(plainToInstance(User, body, { exposeDefaultValues: true }), { whitelist: true }); app.listen(80);`,
  });
  expect(await app.run('init')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Next, run: npx rulecast generate\n$/),
  });
  const written = app.read('rulecast.config.ts');
  expect(written).toBe(`import { defineConfig } from 'rulecast';

export default defineConfig({
  models: ['src/**/*.dto.ts', 'src/models/*.ts', 'src/post.ts'],
  validation: { whitelist: true },
  transform: { exposeDefaultValues: true },
  tsconfig: 'tsconfig.json',
});
`);
  expect(JSON.parse((await app.run('generate', '--json')).stdout).models).toEqual(['Admin', 'Order', 'Post', 'User']);
  await expect(initProject(app.path('.'))).rejects.toThrow(/rulecast\.config\.ts exists/);
  expect(app.read('rulecast.config.ts')).toBe(written);
});

test('it writes nothing where there is no server', async () => {
  const app = project({ 'src/page.ts': 'export class Page {}' });
  await expect(initProject(app.path('.'))).rejects.toThrow(
    /holds no NestJS controller.*\nRun this in the server's folder/,
  );
  expect(app.list('.')).toEqual(['node_modules', 'package.json', 'src']);
});
