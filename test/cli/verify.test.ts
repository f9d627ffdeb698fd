import { model, project, TSCONFIG } from '../support/project.js';

const order = (skuRules = '@v.MaxLength(12)') => `
  import { Type } from 'class-transformer';
  import * as v from 'class-validator';
  class Line {
    ${skuRules} sku: string;
    @v.IsOptional() @v.Min(1) @v.Max(99, { groups: ['retail'] }) quantity: number;
  }
  export class Order {
    @v.IsOptional() @v.IsEmail() email: string;
    @v.ValidateNested() @Type(() => Line) lines: Line[];
  }`;

async function generated(files) {
  const packages = ['class-validator', 'class-transformer', 'reflect-metadata', 'typescript'];
  const app = project(
    { 'tsconfig.json': TSCONFIG, 'rulecast.config.json': { models: '*.dto.ts' }, ...files },
    packages,
  );
  expect(await app.run('generate')).toMatchObject({ status: 0 });
  return app;
}

const report = async (app, ...args) => JSON.parse((await app.run('verify', '--json', ...args)).stdout);

function edit(app, file, from, to) {
  expect(app.read(file)).toMatch(from);
  app.write({ [file]: app.read(file).replace(from, to) });
}

test.concurrent('it counts the inputs, for each group, and exits 0 where all agree', async () => {
  const app = await generated({ 'order.dto.ts': order(), 'user.dto.ts': model('User') });
  expect(await app.run('verify', '--runs', '50', '--seed', '3')).toEqual({
    status: 0,
    stdout: expect.stringMatching(
      /^Server: TypeScript 7[\d.]+ with tsconfig\.json\.\n2 models, 150 inputs \(\d\d valid\), seed 3: no disagreement\.\n$/,
    ),
    stderr: '',
  });
  expect(await report(app, 'User')).toMatchObject({ ok: true, inputs: 500, models: [{ name: 'User' }] });
});

test.concurrent(
  'it catches a limit that is off by one in a generated file, and prints the smallest input',
  async () => {
    const app = await generated({ 'order.dto.ts': order() });
    edit(app, 'generated/Line.ts', /(isLength\(\w+, 0), 12\)/, '$1, 13)');
    const { status, stdout, stderr } = await app.run('verify');
    expect(status).toBe(1);
    expect(stdout).toMatch(/seed 1: \d+ disagreements?\./);
    expect(stderr.trimEnd().split('\n')).toEqual([
      'disagreement  Order: the browser misses an issue that the server reports',
      expect.stringMatching(/^ {2}input {4}\{"lines":\[\{"sku":".{13}"\}\]\}$/),
      '  server   lines.0.sku  maxLength  "sku must be shorter than or equal to 12 characters"',
      '  browser  no issue',
      '  cause    generated/Line.ts is out of date.',
      '           Run "rulecast generate".',
    ]);
  },
);

test.concurrent("it names a helper's module that is out of date", async () => {
  const source = `import * as v from 'class-validator';
    export class Pair { @v.ValidateBy({ name: 'even', validator: { validate: (value) => value % 2 === 0 } }) @v.IsInt() size: number; }`;
  const app = await generated({ 'pair.dto.ts': source });
  edit(app, 'generated/even.helper.ts', /=== 0/, '=== 1');
  expect((await report(app)).models[0].cause).toMatchObject({ cause: 'generated/even.helper.ts is out of date.' });
});

test.concurrent('it catches a model that changed since it was generated', async () => {
  const app = await generated({ 'order.dto.ts': order() });
  edit(app, 'order.dto.ts', 'Max(99', 'Max(98');
  const { ok, models } = await report(app);
  expect(ok).toBe(false);
  expect(models[0].cause).toMatchObject({
    code: 'stale-output',
    cause: expect.stringContaining('max(99) is now max(98)'),
  });
  expect(models[0].smallest.server.issues).toContainEqual(
    expect.objectContaining({ type: 'max', message: 'quantity must not be greater than 98' }),
  );

  // The validator should defer the new rule, which only shows when the rule's stand-in refuses.
  const rule = `@v.ValidateBy({ name: 'inStock', validator: { validate: async () => true } })`;
  app.write({ 'order.dto.ts': order(`${rule} @v.MaxLength(12)`) });
  const { smallest } = (await report(app)).models[0];
  expect(JSON.stringify(smallest.input)).toMatch(/^{"lines":\[?{}]?}$/);
  expect(smallest.server.issues).toContainEqual(expect.objectContaining({ type: 'inStock' }));
});

test.concurrent('it runs no deferred code unless asked', async () => {
  const app = await generated({
    'account.dto.ts': `
      import { appendFileSync } from 'node:fs';
      import { Transform, Type } from 'class-transformer';
      import * as v from 'class-validator';
      import { ServerOnly } from 'rulecast';
      function touch(what: string) { appendFileSync('calls', what + '\\n'); return true; }

      @v.ValidatorConstraint({ name: 'isFree' })
      class IsFree {
        constructor(_users?: object) { touch('constructor'); }
        async validate() { return touch('constraint'); }
      }
      class Vault {
        @Transform(({ value }) => touch('hidden transform') && value)
        @v.ValidateIf(() => touch('hidden condition')) @v.IsString() key = 'a';
      }
      class Address {
        @v.ValidateBy({ name: 'exists', validator: { validate: () => touch('nested rule') } }) street: string;
      }
      class Base {
        @v.IsBoolean() get open() { return touch('getter'); }
        isKnown() { return touch('method'); }
      }
      export class Account extends Base {
        @v.Validate(IsFree) @v.IsEmail() email: string;
        @v.ValidateIf(() => touch('condition')) @v.IsInt() a: number;
        @v.IsInt({ validateIf: () => touch('validateIf') }) b: number;
        @v.IsInt({ message: () => String(touch('message')) }) c: number;
        @Transform(({ value }) => touch('transform') && value) @v.IsInt() d: number;
        @v.ValidateIf((account) => account.isKnown()) @v.IsInt() e: number;
        @v.Allow() set f(_value: unknown) { touch('setter'); }
        @v.MaxDate(() => touch('argument') && new Date()) @Type(() => Date) g: Date;
        @v.ValidateNested() @Type((help) => touch('type') && help && Address) h: Address;
        @v.ValidateNested() @Type(() => Address) address: Address;
        @ServerOnly() @v.ValidateNested() @Type(() => Vault) vault: Vault;
      }`,
    calls: '',
  });
  expect(await report(app, '--runs', '200')).toMatchObject({ ok: true, server: { build: 'typescript' } });
  expect(app.read('calls')).toBe('');
  app.write({ 'tsconfig.json': { ...TSCONFIG, files: [] } });
  expect(await report(app, '--runs', '200')).toMatchObject({ ok: true, server: { build: 'loader' } });
  expect(app.read('calls')).toBe('');
  app.write({ 'tsconfig.json': TSCONFIG });

  expect(await report(app, '--runs', '200', '--run-deferred')).toMatchObject({ ok: true });
  const kinds = 'argument,condition,constraint,constructor,getter,hidden condition,message,method,nested rule,setter';
  expect([...new Set(app.read('calls').split('\n'))]).toEqual(
    expect.arrayContaining([...kinds.split(','), 'transform', 'type', 'validateIf']),
  );
});

test.concurrent('a missing validator, an unknown model and a bad number each get a message', async () => {
  const app = await generated({ 'user.dto.ts': model('User') });
  const failure = (status, text) => ({ status, stdout: '', stderr: expect.stringContaining(text) });
  expect(await app.run('verify', 'Usr')).toEqual(failure(1, 'Did you mean "User"?'));
  expect(await app.run('verify', '--runs', '0')).toEqual(failure(2, 'Give a whole number from 1'));
  app.write({ 'generated/User.ts': 'export {};' });
  expect(await app.run('verify')).toEqual(failure(1, 'generated/User.ts does not export the validator User'));
  app.remove('generated');
  expect(await app.run('verify')).toEqual(failure(1, 'generated/User.ts does not exist. Run "rulecast generate"'));
});
