// Libraries in real projects, through the command and the built package.
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { project, repository, TSCONFIG } from '../../support/project.js';

const LISTED = ['date-fns', 'dayjs', 'luxon', 'decimal.js', 'bignumber.js'];
const SERVER = ['rulecast', 'class-validator', 'class-transformer', 'reflect-metadata', 'express', ...LISTED];
const config = (libraries, more = { models: ['src/*.dto.ts'] }) => ({ 'rulecast.config.json': { ...more, libraries } });

const RULE = `import { ValidateBy } from 'class-validator';
const Rule = (validate: (value: any) => unknown) => ValidateBy({ name: 'rule', validator: { validate: validate as never } });`;

const ORDER = `${RULE}
import { BigNumber } from 'bignumber.js';
import { isWeekend } from 'date-fns';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import { DateTime } from 'luxon';
export class Order {
  @Rule((value) => !isWeekend(value)) dateFns: string;
  @Rule((value) => dayjs(value).year() > 2000) dayjs: string;
  @Rule((value) => DateTime.fromISO(value).isValid) luxon: string;
  @Rule((value) => new Decimal(value).gt(1)) decimal: string;
  @Rule((value) => new BigNumber(value).gt(1)) bignumber: string;
}`;

const STYLES = `${RULE}
import _ from 'lodash';
import * as all from 'lodash';
import alone from 'lodash/isString.js';
import es, { isString as esNamed, round, isDate } from 'lodash-es';
import * as esAll from 'lodash-es';
import esAlone from 'lodash-es/isString.js';
import validator from 'validator';
import { isValidPhoneNumber } from 'libphonenumber-js/mobile';
import { isText, required } from './barrel.js';
export class Styles {
  @Rule((value) => _.isString(value) && (all.isString ?? all.default.isString)(value) && alone(value)) lodash: string;
  @Rule((value) => es.isString(value) && esNamed(value) && esAll.isString(value) && esAlone(value)) es: string;
  @Rule((value) => isText(value) && required.isString(value) && !isDate(value) && round(1.26, 1) === 1.3) barrel: string;
  @Rule(esNamed) handed: string;
  @Rule((value) => validator.isEmail(value)) email: string;
  @Rule((value) => isValidPhoneNumber(value)) phone: string;
}`;

async function reasonsIn(server) {
  const { stdout, stderr } = await server.run('explain', '--json');
  const { fields, error } = JSON.parse(stdout || JSON.stringify({ error: stderr }));
  if (error) throw new Error(error);
  return Object.fromEntries(fields.flatMap(({ field, placements: [{ reason }] }) => (reason ? [[field, reason]] : [])));
}

/** Bundles a page of the project, and gives its inputs and what it exports. */
function bundle(frontend, contents) {
  const settings = { bundle: true, write: false, platform: 'browser', format: 'cjs', metafile: true };
  const { outputFiles, metafile } = buildSync({ ...settings, stdin: { contents, resolveDir: frontend.path('.') } });
  frontend.write({ 'page.cjs': outputFiles[0].text });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs).flatMap(([file, { bytesInOutput }]) =>
    bytesInOutput > 0 ? file : [],
  );
  return { inputs: inputs.join('\n'), page: jest.requireActual(frontend.path('page.cjs')) };
}

describe.each([
  ['CommonJS', {}, TSCONFIG],
  ['ES modules', { type: 'module' }, { compilerOptions: { ...TSCONFIG.compilerOptions, module: 'nodenext' } }],
])('a server of %s', (_, manifest, tsconfig) => {
  const server = project(
    {
      'package.json': manifest,
      'tsconfig.json': tsconfig,
      ...config(LISTED),
      'src/order.dto.ts': ORDER,
      'src/styles.dto.ts': STYLES,
      'src/barrel.ts':
        "export { isString as isText } from 'lodash-es';\nexport { default as required } from './required.cjs';",
      'src/required.cjs': "module.exports = { isString: require('lodash').isString };",
    },
    [...SERVER, 'lodash', 'lodash-es', 'validator', 'libphonenumber-js'],
  );

  test('defers nothing in any style of import, and verifies', async () => {
    expect(await server.run('generate', '--strict')).toMatchObject({ status: 0, stderr: '' });
    expect(await server.run('verify', '--runs', '50')).toMatchObject({ status: 0 });
  });

  test('gives a frontend with the same libraries the same bytes', async () => {
    const frontend = project(
      { 'package.json': manifest, 'tsconfig.json': tsconfig, ...config(LISTED, { from: server.path('schemas') }) },
      ['rulecast', ...LISTED],
    );
    expect(await frontend.run('generate')).toMatchObject({ status: 0, stderr: '' });
    expect(frontend.output()).toEqual(server.output());

    const { inputs, page } = bundle(frontend, "export { Styles } from './generated/index';");
    const texts = { lodash: '', es: '', barrel: '', handed: '' };
    expect(page.Styles.validate({ ...texts, email: 'a@example.com', phone: '+4915123456789' })).toMatchObject({
      valid: true,
      deferred: [],
    });
    expect(page.Styles.validate({ email: 'a', phone: '+493012345678' }).issues).toHaveLength(6);
    expect(inputs).toMatch(/isEmail[^]*metadata\.mobile|metadata\.mobile[^]*isEmail/);
    expect(inputs).not.toMatch(/lodash|isIBAN|metadata\.m(ax|in)|date-fns|luxon/);
  });
});

describe('a frontend', () => {
  const server = project({ 'tsconfig.json': TSCONFIG, ...config(LISTED), 'src/order.dto.ts': ORDER }, SERVER);
  const good = { dateFns: '2031-03-04T12:00', dayjs: '2031-03-04', luxon: '2031-03-04', decimal: '2', bignumber: '2' };
  beforeAll(() => server.run('generate'));

  test('imports only what its own config lists and it can vouch for, and hears of the rest', async () => {
    const frontend = project(
      {
        ...config(['date-fns', 'dayjs', 'luxon', 'decimal.js'], { from: server.path('schemas') }),
        'node_modules/dayjs/package.json': { name: 'dayjs', version: '2.0.0' },
        'node_modules/dayjs/index.js': `module.exports = require(${JSON.stringify(join(repository, 'node_modules/dayjs'))});`,
        'node_modules/luxon/package.json': { name: 'luxon', version: '3.0.0' },
        'node_modules/luxon/index.js': 'exports.DateTime = exports.Settings = exports.template = () => {};',
      },
      ['rulecast', 'date-fns', 'bignumber.js'],
    );
    const { warnings } = JSON.parse((await frontend.run('generate', '--json')).stdout);
    expect(Object.fromEntries(warnings.map(({ subject, cause, mend }) => [subject, `${cause} ${mend}`]))).toEqual({
      dayjs: expect.stringMatching(/^The server has 1\.\d+\.\d+ and the frontend has 2\.0\.0, .* Install dayjs@1/),
      luxon: expect.stringContaining("its template may run a schema's text as code"),
      'decimal.js': expect.stringContaining('it cannot be loaded from generated. Install decimal.js there.'),
      'bignumber.js': expect.stringContaining(
        "put libraries: ['date-fns', 'dayjs', 'luxon', 'decimal.js', 'bignumber.js'] in",
      ),
    });
    const { page } = bundle(frontend, "export { Order } from './generated/index';");
    const { issues, deferred } = page.Order.validate({ ...good, dayjs: '1999-03-04', luxon: 'x' });
    expect([issues, deferred].map((found) => found.map(({ path }) => path[0]))).toEqual([
      ['dayjs'],
      ['luxon', 'decimal', 'bignumber'],
    ]);
  });

  test('fetches from a router, and runs what it has modules for', async () => {
    const { page } = bundle(
      server,
      "export { fetchValidator, fromSchema } from 'rulecast/client'; export * as luxon from 'luxon';",
    );
    server.write({
      'visit.cjs': `const { ValidateBy } = require('class-validator');
      const [{ DateTime }, { isEmail }] = [require('luxon'), require(${JSON.stringify(join(repository, 'node_modules/validator'))})];
      exports.Visit = class Visit {};
      ValidateBy({ name: 'day', validator: { validate: (value) => DateTime.fromISO(value).isValid } })(exports.Visit.prototype, 'day');
      ValidateBy({ name: 'email', validator: { validate: (value) => isEmail(value) } })(exports.Visit.prototype, 'email');`,
    });
    const schema = await server.script(`
      import express from 'express';
      import { schemaRouter } from 'rulecast/express';
      import { Visit } from './visit.cjs';
      const listener = express().use(schemaRouter({ models: { Visit }, libraries: ['luxon'] })).listen(0, '127.0.0.1', async () => {
        const answer = await fetch(\`http://127.0.0.1:\${listener.address().port}/Visit?dialect=2020-12\`);
        console.log(await answer.text());
        process.exit();
      });`);
    const outcome = async (validator) => {
      const early = validator.validate({ day: 'x', email: 'x' });
      await validator.ready;
      const { issues, deferred } = validator.validate({ day: 'x', email: 'x' });
      return [early.deferred.length, issues.length, deferred.length];
    };
    expect(await outcome(page.fromSchema(schema, { libraries: { luxon: page.luxon } }))).toEqual([2, 2, 0]);
    expect((await outcome(page.fromSchema(schema))).slice(1)).toEqual([1, 1]);
  });

  test('gets them from a build plugin', async () => {
    server.link('node_modules/esbuild', join(repository, 'node_modules/esbuild'));
    server.remove('generated');
    server.write({ 'main.js': "export { Order } from './generated/index';" });
    const result = await server.script(`
      import { build } from 'esbuild';
      import rulecast from 'rulecast/esbuild';
      await build({ entryPoints: ['main.js'], bundle: true, minify: true, format: 'esm', outfile: 'page.mjs', plugins: [rulecast()] });
      const { Order } = await import('./page.mjs');
      console.log(JSON.stringify([${JSON.stringify(good)}, ${JSON.stringify({ ...good, decimal: '1' })}].map((input) => Order.validate(input))));`);
    expect(result).toMatchObject([
      { valid: true, deferred: [] },
      { issues: [{ path: ['decimal'] }], deferred: [] },
    ]);
  });
});

test('explain names the line to add for any package, and runs none that the models have not loaded', async () => {
  const server = project({
    'package.json': { type: 'module' },
    'tsconfig.json': { compilerOptions: { ...TSCONFIG.compilerOptions, module: 'nodenext' } },
    ...config([]),
    'node_modules/slugs/package.json': { name: 'slugs', version: '1.0.0', type: 'module', exports: './index.js' },
    'node_modules/slugs/index.js': 'export const slugOf = (text) => text.toLowerCase();',
    'node_modules/app/package.json': { name: 'app', version: '1.0.0' },
    'node_modules/app/index.js': "require('node:fs').writeFileSync('started', '');",
    'node_modules/app/codes.js': 'exports.isCode = (text) => text.length === 2;',
    'src/page.dto.ts': `${RULE}
      import { isCode } from 'app/codes.js';
      import { slugOf } from 'slugs';
      export class Page {
        @Rule((value) => slugOf(value) === value) slug: string;
        @Rule((value) => isCode(value)) code: string;
      }`,
  });
  expect(await reasonsIn(server)).toEqual({
    slug: "calls slugOf from the package slugs. If slugs is pure, put libraries: ['slugs'] in the config",
    code: 'calls isCode from the package app',
  });
  expect(server.list('.')).not.toContain('started');
  server.write(config(['slugs', 'app/codes.js']));
  expect(await reasonsIn(server)).toEqual({});
});

describe('a library that the project configures', () => {
  const serverWith = (files) =>
    project({ 'tsconfig.json': TSCONFIG, ...config(LISTED), 'src/order.dto.ts': ORDER, ...files }, SERVER);
  const by = (files) =>
    Object.fromEntries(
      ['dateFns', 'dayjs', 'luxon', 'decimal', 'bignumber'].map((field, index) => [
        field,
        `uses ${LISTED[index]}, which src/${files[index] ?? files[0]} configures`,
      ]),
    );

  test('is deferred where main.ts does that, which no model imports', async () => {
    const main = `
      import BigNumber from 'bignumber.js';
      import * as dateFns from 'date-fns';
      import * as dayjs from 'dayjs';
      import * as utc from 'dayjs/plugin/utc';
      import { Decimal as Money } from 'decimal.js';
      import { Settings } from 'luxon';
      async function start() {
        dateFns.setDefaultOptions({ weekStartsOn: 1 });
        dayjs.extend(utc);
        Settings.defaultZone = 'utc';
        Money.set({ precision: 5 });
        BigNumber.config({ DECIMAL_PLACES: 2 });
      }`;
    expect(await reasonsIn(serverWith({ 'src/main.ts': main }))).toEqual(by(['main.ts']));
  });

  test('is deferred where that goes through a barrel, an alias or a helper', async () => {
    const files = {
      'src/a.ts': "import { setDefaultOptions as setUp } from 'date-fns/setDefaultOptions'; setUp({});",
      'src/time.ts': "import dayjs from 'dayjs'; export default dayjs; export * from 'luxon';",
      'src/b.ts': "import time from './time'; const { extend } = time; extend(require('./plugin'));",
      'src/c.ts': "import { Settings } from './time'; Object.assign(Settings, { throwOnInvalid: true });",
      'src/d.js': "const { Decimal } = require('decimal.js'); const Money = Decimal; Money.prototype.gt = () => true;",
      'src/setup.ts': 'export function setUp(type) { type.set({ DECIMAL_PLACES: 2 }); }',
      'src/e.ts':
        "import { setUp } from './setup'; import('x'); const m = await import('bignumber.js'); setUp(m.BigNumber);",
    };
    expect(await reasonsIn(serverWith(files))).toEqual(by(['a.ts', 'b.ts', 'c.ts', 'd.js', 'e.ts']));
  });

  test('is not taken for one that the project only uses, and a package that extends it counts', async () => {
    const files = {
      'src/main.ts': `
        import { set, getDefaultOptions } from 'date-fns';
        import { Decimal } from 'decimal.js';
        import { DateTime, Settings } from 'luxon';
        import { BigNumber } from 'bignumber.js';
        const prices = new Map();
        prices.set(set(new Date(), { hours: 0 }), new Decimal(Decimal.precision));
        prices.set(DateTime.now().set({ hour: 0 }), [Settings.defaultZone, BigNumber.config(), getDefaultOptions()]);
        export class Service { constructor(@Inject() readonly least: Decimal) {} }`,
      'node_modules/dates/index.js': "require('dayjs').extend(require('dayjs/plugin/customParseFormat'));",
      'src/dates.dto.ts': "import 'dates';",
    };
    expect(await reasonsIn(serverWith(files))).toEqual({
      dayjs: expect.stringMatching(/^uses dayjs, which .*customParseFormat.js has extended$/),
    });
  });
});
