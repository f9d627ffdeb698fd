import { fromSchema } from 'rulecast/client';
import { project, TSCONFIG } from '../support/project.js';

const imports = `import * as v from 'class-validator'; import { Transform } from 'class-transformer'; import { Field } from 'rulecast';`;

const appWith = (source, config = {}, files = {}) =>
  project({
    'tsconfig.json': TSCONFIG,
    'rulecast.config.json': { models: 'form.ts', ...config },
    'form.ts': `${imports}\n${source}`,
    ...files,
  });

/** Generates, and gives what a browser makes of the form. */
async function generated(app, env = {}) {
  const first = await app.cli(['generate', '--json'], env).ended;
  expect(first).toMatchObject({ status: 0 });
  const schema = JSON.parse(app.read('schemas/Form.schema.json'));
  const deferred = (input) =>
    [
      ...new Set(
        fromSchema(schema)
          .validate(input)
          .deferred.map(({ path }) => path[0]),
      ),
    ].sort();
  return { schema, deferred, warnings: JSON.parse(first.stdout).warnings };
}

const reasonsIn = async (app, env = {}) =>
  Object.fromEntries(
    JSON.parse((await app.cli(['explain', '--json'], env).ended).stdout).fields.map(({ field, placements }) => [
      field,
      placements.find(({ reason }) => reason)?.reason,
    ]),
  );

/** Makes a process, and those that it starts, believe that this many days have passed. */
function later(app, days) {
  app.write({
    [`later-${days}.cjs`]: `const Real = Date, now = () => Real.now() + ${days} * 864e5;
      globalThis.Date = new Proxy(Real, {
        construct: (_, args, target) => Reflect.construct(Real, args.length ? args : [now()], target),
        get: (_, key) => (key === 'now' ? now : Real[key]),
        set: () => true,
      });`,
  });
  return { NODE_OPTIONS: `--require ./later-${days}.cjs` };
}

test.concurrent(
  'values from the clock and from randomness are deferred, and --check passes on later days',
  async () => {
    const app = appWith(
      `import { randomInt, randomUUID } from 'node:crypto';
    import { pick } from 'made-up';
    const today = new Date(); today.setHours(0, 0, 0, 0);
    const year = new Date().getFullYear();
    const Rule = (validate, constraints?) => v.ValidateBy({ name: 'rule', constraints, validator: { validate } });
    @v.ValidatorConstraint() class Recent { private year = new Date().getFullYear(); validate(n) { return n > this.year; } }
    export class Form {
      @v.MinDate(today) midnight: Date;
      @v.MinDate(new Date(Date.now() + 7200000)) soon: Date;
      @v.MinDate(new Date(2020, 0, 1)) local: Date;
      @v.Max(year) number: number;
      @v.Max(new Date().getUTCDay() % 6 === 0 ? 5 : 10) weekend: number;
      @v.Equals(new Date().toISOString().slice(0, 7)) text: string;
      @v.Matches(new RegExp('^' + year)) pattern: string;
      @Rule((n) => n <= year) captured: number;
      @Rule((n, { constraints }) => n <= constraints[0], [year]) argument: number;
      @v.Validate(Recent) field: number;
      @v.IsInt({ message: 'until ' + year }) message: number;
      @v.IsInt({ context: { year } }) context: number;
      @v.IsInt() initial: number = year;
      @v.IsIn([Math.random().toString(36)]) never: string;
      @v.Max(Math.random() < 0.5 ? 1 : 2) coin: number;
      @v.Max(randomInt(2)) dice: number;
      @v.Equals(randomUUID()) id: string;
      @v.Equals(globalThis.crypto.randomUUID()) webId: string;
      @Field({ title: 'Hinted', example: pick() }) @v.IsOptional() @v.IsString() hinted: string;
      @v.IsOptional() @v.MinDate(new Date('2020-01-01T00:00:00.123Z')) fixed: Date;
      @v.IsOptional() @v.MaxDate(() => new Date()) live: Date;
    }`,
      {},
      { 'node_modules/made-up/index.js': 'const seed = Math.random(); exports.pick = () => "user" + seed;' },
    );
    const { schema, deferred } = await generated(app);
    const steady = ['hinted', 'fixed', 'live'];
    expect(deferred({})).toEqual(
      Object.keys(schema.properties)
        .filter((key) => !steady.includes(key))
        .sort(),
    );
    expect(deferred({ message: 1, initial: 1 })).toEqual(
      deferred({}).filter((key) => !['message', 'initial'].includes(key)),
    );
    expect(schema.properties.hinted['x-rulecast'].hints).toEqual({ title: 'Hinted' });
    expect(app.read('generated/Form.ts')).toMatch(/never\??: string/);
    expect(JSON.stringify(schema)).not.toContain(String(new Date().getFullYear()));
    expect((await reasonsIn(app)).number).toBe('depends on the clock, the time zone or randomness at start-up');

    for (const env of [{}, later(app, 3), { ...later(app, 400), TZ: 'Asia/Kathmandu' }])
      expect(await app.cli(['generate', '--check'], env).ended).toMatchObject({ status: 0 });
  },
);

test.concurrent.each([
  ['unset', {}],
  ['set', { MOST: '20', FORM_LEAST: '2', STRICT: 'true', STAGE: 'live', PAGE: '5', NAME: 'ab', CHECK_CODE: '1' }],
])('values from environment variables that are %s are deferred', async (_, env) => {
  const app = appWith(
    `const setting = (name: string) => process.env['FORM_' + name];
    const flag = (name: string) => process.env[name] === 'true';
    const stage = process.env.STAGE;
    export class Form {
      @v.Max(Number(process.env.MOST ?? 10)) most: number;
      @v.Min(Number(setting('LEAST') ?? 1)) least: number;
      @v.MinLength(process.env.STRICT === 'true' ? 12 : 6) flag: string;
      @v.MaxLength(stage === 'live' ? 5 : 50) alias: string;
      @v.IsOptional() @v.IsInt() page?: number = process.env.PAGE && Number(process.env.PAGE) as any;
      @v.Equals(process.env.NAME ?? 'x') name: string;
      @(process.env.CHECK_CODE ? v.IsString() : () => {}) code: string;
      @v.MaxLength(['eu', 'uk'].includes(process.env.REGION ?? '') ? 5 : 50) region: string;
      @v.MaxLength(flag('SHORT') ? 5 : 50) helper: string;
      @v.Max(Number(process.env.PUBLIC_MOST ?? 3)) allowed: number;
      @v.Max(10) plain: number;
    }`,
    { allowEnv: ['PUBLIC_MOST'] },
  );
  const { deferred, warnings } = await generated(app, env);
  expect(deferred({})).toEqual(['alias', 'code', 'flag', 'helper', 'least', 'most', 'name', 'page', 'region']);
  expect(warnings).toEqual([]);
  expect(await reasonsIn(app, env)).toMatchObject({
    most: 'depends on the environment variable MOST',
    least: 'depends on the environment variable FORM_LEAST',
  });
});

test.concurrent(
  'variables are followed through a copy of the environment, and past a file that overrides them',
  async () => {
    const app = appWith(
      `import { load } from 'settings-file';
    load();
    const settings = { MOST: '10', ...process.env } as any;
    export class Form {
      @v.Max(Number(settings.MOST)) most: number;
      @v.Min(Number(settings.LEAST)) least: number;
      @v.Max(10) plain: number;
    }`,
      {},
      { 'node_modules/settings-file/index.js': 'exports.load = () => { process.env.LEAST = "3"; };' },
    );
    expect((await generated(app)).deferred({})).toEqual(['least', 'most']);
  },
);

test.concurrent('a variable that takes no other value is named, and hides none of the others', async () => {
  const app = appWith(
    `const origin = new URL(process.env.ORIGIN ?? 'https://example.com');
    export class Form {
      @v.Max(Number(process.env.MOST ?? 10)) most: number;
      @v.Equals(origin.host) host: string;
    }`,
  );
  const { deferred, warnings } = await generated(app);
  expect(deferred({})).toEqual(['most']);
  expect(warnings).toMatchObject([{ code: 'environment-value', cause: expect.stringContaining('values of ORIGIN,') }]);
});

test.concurrent(
  'models that cannot load twice get a warning, and a date from the clock is still deferred',
  async () => {
    const app = appWith(
      `require('node:fs').mkdirSync('lock');
    export class Form { @v.MinDate(new Date()) start: Date; }`,
    );
    const { deferred, warnings } = await generated(app);
    expect(deferred({})).toEqual(['start']);
    expect(warnings).toContainEqual(
      expect.objectContaining({ cause: expect.stringMatching(/failed to load a second time.*EEXIST/s) }),
    );
  },
);

test.concurrent('models that use none of those sources load once', async () => {
  const app = appWith(
    `require('node:fs').appendFileSync('loads', 'x');
    export class Form { @Transform(({ value }) => new Date(value)) @v.MaxDate(() => new Date()) start: Date; }`,
  );
  await generated(app);
  expect(app.read('loads')).toBe('x');
});

test.concurrent.each([
  ["'TIGHT' in process.env ? 1 : 2"],
  ['process.pid'],
  ['performance.now()'],
  ['Number(process.hrtime.bigint())'],
  ["require('node:crypto').randomBytes(6).readUIntBE(0, 6)"],
  ["(1000.5).toLocaleString().indexOf(',')"],
  ["Date.parse('2020-01-01T00:00')"],
])('a limit of %s is deferred, also where nothing else varies', async (limit) => {
  const app = appWith(`export class Form { @v.Max(${limit}) most: number; }`);
  expect((await generated(app)).deferred({})).toEqual(['most']);
});

test.concurrent(
  'a variable that is clamped or picks from a table is deferred, and one that holds JSON is named',
  async () => {
    const app = appWith(
      `const TIERS: Record<string, number> = { free: 1, pro: 50 };
    export class Form {
      @v.Max(Math.min(100, Number(process.env.PAGE_MAX ?? 100))) page: number;
      @v.Max(TIERS[process.env.TIER ?? 'free'] ?? 1) seats: number;
      @v.Max(JSON.parse(process.env.LIMITS ?? '{}').max ?? 1) parsed: number;
    }`,
    );
    const { deferred, warnings } = await generated(app);
    expect(deferred({})).toEqual(['page', 'seats']);
    expect(warnings).toMatchObject([
      { code: 'environment-value', cause: expect.stringContaining('values of LIMITS,') },
    ]);
  },
);
