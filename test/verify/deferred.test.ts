import { server, tsconfig } from './projects.js';

test('code that a build adds, or puts in another order, does not run', async () => {
  const source = (fields, more = '') => `
    import { Transform, Type } from 'class-transformer';
    import * as v from 'class-validator';
    declare const require: Function;
    function touch(what: string) { require('node:fs').appendFileSync('calls', what + '\\n'); return true; }
    const Rule = (validate: (value: any) => boolean) => v.ValidateBy({ name: 'rule', validator: { validate } });
    ${more}
    export class Account { ${fields} }`;
  const [asks, decides] = [`@Rule(() => touch('rule'))`, `@Rule((value) => value !== 'root')`];
  const [looksUp, keeps] = [
    `@Transform(({ value }) => touch('transform') && value)`,
    `@Transform(({ value }) => value)`,
  ];
  const app = server({
    calls: '',
    'tsconfig.json': tsconfig({ outDir: 'dist', rootDir: 'src' }),
    'src/account.dto.ts': source(
      `${decides} ${asks} a: any;
       ${keeps} ${looksUp} @v.Allow() b: any;
       ${asks} c: any;
       @v.ValidateIf(() => touch('condition')) @v.MaxDate(() => (touch('argument'), new Date())) @Type(() => Date) d: any;
       @v.ValidateNested() @Type(() => Extra) e: any;`,
      `class Extra {
        @v.IsInt({ message: () => String(touch('message')) }) get f() { return touch('getter'); }
      }`,
    ),
  });
  await app.tsc();
  app.write({
    'src/account.dto.ts': source(
      `${asks} ${decides} a: any; ${looksUp} ${keeps} @v.Allow() b: any; ${decides} ${decides} c: any; @v.Allow() e: any;`,
    ),
  });
  await app.generate();
  expect(await app.verify('--build', 'dist', '--runs', '200')).toMatchObject({ ok: false });
  expect(app.read('calls')).toBe('');

  await app.verify('--build', 'dist', '--runs', '200', '--run-deferred');
  expect(new Set(app.read('calls').trim().split('\n'))).toEqual(
    new Set(['rule', 'transform', 'condition', 'argument', 'message', 'getter']),
  );
});

test('decorators that the environment chooses do not run either', async () => {
  const app = server({
    calls: '',
    'src/account.dto.ts': `
      import * as v from 'class-validator';
      declare const require: Function, process: any;
      const validate = () => (require('node:fs').appendFileSync('calls', 'rule'), true);
      const Checked = () => (process.env.OFFLINE ? v.IsString() : v.ValidateBy({ name: 'known', validator: { validate } }));
      export class Account { @Checked() name!: string; @v.IsInt() age!: number; }`,
  });
  await app.generate();
  expect(await app.verify()).toMatchObject({ ok: true, server: { build: 'typescript' } });
  expect(app.read('calls')).toBe('');
  await app.verify('--run-deferred');
  expect(app.read('calls')).toMatch('rule');
});
