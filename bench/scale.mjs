import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromSchema } from 'rulecast/client';
import { cli, interleave, pathTo, printTable, whole } from './support.mjs';

const lines = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join('\n');

const FIELDS = [
  (n) => `@v.MaxLength(${n + 1}) @v.IsString() field${n}!: string;`,
  (n) => `@v.IsOptional() @Type(() => Number) @v.Min(${n}) field${n}: number = ${n};`,
  (n) => `@v.ValidateIf((model) => model.field0 === 'a') @v.IsEmail() field${n}!: string;`,
  (n) => `@Expose({ name: 'wire${n}' }) @v.IsIn(['a', 'b${n}']) field${n}!: string;`,
];

/** Each gives the source of a project whose first model is `Model0`. */
const SHAPES = [
  {
    name: 'members of an enum',
    sizes: [5000, 20_000],
    source: (size) => `
      export enum Code { ${lines(size, (n) => `Code${n} = 'code${n}',`)} }
      export class Model0 { @v.IsEnum(Code) code!: Code; }`,
  },
  {
    name: 'choices of @IsIn',
    sizes: [5000, 20_000],
    source: (size) => `export class Model0 { @v.IsIn([${lines(size, (n) => `'code${n}',`)}]) code!: string; }`,
  },
  {
    name: 'fields of one model',
    sizes: [2000, 8000],
    source: (size) => `export class Model0 { ${lines(size, (n) => FIELDS[n % FIELDS.length](n))} }`,
  },
  {
    name: 'models that all reach each other',
    sizes: [10, 100],
    source: (size) =>
      lines(
        size,
        (n) => `export class Model${n} {
          ${lines(6, (field) => FIELDS[0](n + field))}
          @v.IsOptional() @v.ValidateNested() @Type(() => Model${(n + 1) % size}) next?: object;
          @v.IsOptional() @v.ValidateNested() @Type(() => Model${(n + 2) % size}) other?: object;
        }`,
      ),
  },
];

const IMPORTS = `import { Expose, Type } from 'class-transformer';\nimport * as v from 'class-validator';\n`;

function project(name, source) {
  const folder = pathTo(`.work/${name.replace(/\W+/g, '-')}`);
  mkdirSync(folder, { recursive: true });
  const compilerOptions = { module: 'commonjs', experimentalDecorators: true, emitDecoratorMetadata: true };
  const files = {
    'package.json': '{}',
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'models.ts': IMPORTS + source,
    'cpu.cjs': `process.on('exit', () => require('fs').writeFileSync('cpu', JSON.stringify(process.cpuUsage())));`,
  };
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
  return folder;
}

const milliseconds = ({ user, system }) => (user + system) / 1000;
const megabytes = (folder) =>
  (readdirSync(folder).reduce((sum, file) => sum + statSync(join(folder, file)).size, 0) / 1e6).toFixed(1);

function generateTime(cwd) {
  for (const old of ['schemas', 'generated']) rmSync(join(cwd, old), { recursive: true, force: true });
  execFileSync(process.execPath, ['--require', './cpu.cjs', cli, 'generate', 'models.ts'], { cwd });
  return milliseconds(JSON.parse(readFileSync(join(cwd, 'cpu'), 'utf8')));
}

function fromSchemaTime(cwd) {
  const schema = JSON.parse(readFileSync(join(cwd, 'schemas/Model0.schema.json'), 'utf8'));
  const start = process.cpuUsage();
  assert.equal(fromSchema(schema).validate({}).valid, false);
  return milliseconds(process.cpuUsage(start));
}

export async function scale() {
  const cases = SHAPES.flatMap(({ name, sizes, source }) =>
    sizes.map((size) => [`${whole(size)} ${name}`, project(`${size} ${name}`, source(size))]),
  );
  const medians = (time) => interleave(3, Object.fromEntries(cases.map(([name, cwd]) => [name, () => time(cwd)])));
  const [generating, reading] = [await medians(generateTime), await medians(fromSchemaTime)];
  printTable(
    'Large models, in milliseconds of processor time',
    ['', 'generate', 'fromSchema', 'Schemas, MB', 'Modules, MB'],
    cases.map(([name, cwd]) => [
      name,
      whole(generating[name]),
      whole(reading[name]),
      ...['schemas', 'generated'].map((folder) => megabytes(join(cwd, folder))),
    ]),
  );
}
