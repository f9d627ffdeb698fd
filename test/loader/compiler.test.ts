import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { project, repository } from '../support/project.js';

// The oracle is tsc: each project is built with it, and must behave the same when Rulecast loads the sources.

const TYPES = `
export enum Text { A = 'a', B = 'b' }
export enum Count { A, B }
export enum Mixed { A = 1, B = 'b' }
export enum Empty {}
export enum Shifted { A = 1 << 1, B = A | 4 }
export const enum Inlined { A = 'a' }
export interface Shape { id: number; name: string; nick?: string }
export interface Callable { (): void }
export class Real { size: number = 1 }
export type Name = string;
export type Alias = Name;
export type Choice = 'a' | 'b';
export type Digit = 1 | -2;
export type Yes = true | false;
export type Either = string | number;
export type Maybe = string | null;
export type Nullable<T> = T | null;
export type MaybeCount = Nullable<number>;
export type Branded = string & { brand: 1 };
export type List = string[];
export type Pair = [string, number];
export type Day = Date;
export type Same = Real;
export type Tree = string | Tree[];
export type Some = Exclude<Text, Text.A>;
export type Id = \`id-\${string}\`;
export const ROLES = ['admin', 'user'] as const;
export type Role = (typeof ROLES)[number];
export const Level = { Low: 1, High: 2 } as const;
export type Level = (typeof Level)[keyof typeof Level];
export type LevelName = keyof typeof Level;
export type TextName = keyof typeof Text;
export type ShapeId = Shape['id'];
export type ShapeNick = Shape['nick'];
export namespace Inner { export enum Deep { A = 'a' } export class Box {} }
export default interface Anonymous { a: 1 }
`;

const imported = [...TYPES.matchAll(/^export (?:const enum|enum|interface|class|type|namespace) (\w+)/gm)].map(
  ([, name]) => name,
);

const ANNOTATIONS = [
  ...imported.filter((name) => name !== 'Nullable' && name !== 'Inner'),
  ...'string number boolean bigint symbol any unknown object null undefined never Date Buffer String Number'.split(' '),
  ...[
    'string | null',
    'number | undefined',
    'Text | null',
    'Real | null',
    'Date | null',
    'string | number',
    '(string)',
  ],
  ...["'a' | 'b'", '1', 'true', 'Text | Choice', 'Text.A', 'Count.B', 'Real & Shape', 'string & { a: 1 }'],
  ...[
    'string[]',
    'readonly string[]',
    'Array<Real>',
    'ReadonlyArray<Real>',
    '[1, 2]',
    'Set<Real>',
    'Map<string, Real>',
  ],
  ...[
    'Promise<Real>',
    'Record<string, 1>',
    'Partial<Real>',
    'Nullable<string>',
    '{ a: 1 }',
    '() => void',
    'keyof Shape',
  ],
  ...["Shape['id']", 'typeof ROLES', 'Inner.Deep', 'Inner.Box', 'all.Text', 'all.Real', 'Anonymous', 'Renamed'],
  ...['OnlyType', 'Local', 'LocalEnum', 'T', 'Status', 'Client', 'Ambient'],
];

const FILES = {
  'src/types.ts': TYPES,
  'src/barrel.ts': `export * from './types.js'; export { Count as Renamed, Shape as Other } from './types.js';`,
  'src/ambient.d.ts': 'export type Ambient = number;',
  'node_modules/orm/package.json': { name: 'orm', main: 'index.js', types: 'index.d.ts' },
  'node_modules/orm/index.js': `exports.Status = { On: 'on' }; exports.Client = class Client {};`,
  'node_modules/orm/index.d.ts': `
    export namespace $Enums { export const Status: { On: 'on' }; export type Status = (typeof Status)[keyof typeof Status] }
    export type Status = $Enums.Status;
    export const Status: typeof $Enums.Status;
    export declare class Client {}`,
  'src/values.ts': `
    export const LIMIT = 3, { nested: [FIRST] } = { nested: ['first'] };
    export let counter = 0;
    export function bump() { return ++counter }
    export const yearsAgo = (years: number) => new Date(2000 - years, 0);
    const hidden = 'hidden'
    export { hidden as revealed }
    export default class { name = 'anonymous' }`,
  'src/model.ts': `
    import { ${imported}, Renamed } from './barrel.js';
    import * as all from './types.js';
    import Anonymous from './types.js';
    import type { Real as OnlyType } from './types.js';
    import { Ambient } from './ambient.js';
    import { Status, Client } from 'orm';
    import Unnamed, { LIMIT, FIRST, counter, bump, yearsAgo, revealed } from './values.js';
    type Local = boolean;
    enum LocalEnum { A = Text.A, B = 'b' }
    const mark = (..._: unknown[]): any => () => {};
    const MaxDate = (limit: () => Date) => [String(limit), limit().getTime() < 1e12];

    @mark()
    export class Model<T extends string> {
      ${ANNOTATIONS.map((type, index) => `@mark() p${index}: ${type};`).join('\n')}
      @mark() inferred = 3;
      @mark() optional?: string;
      @mark() declare declared: number;
      undecorated?: string;
      @mark() get read(): Text { return Text.A }
      @mark() async method(first: Count, second: Real = new Real(), ...rest: string[]) {}
      other(@mark() first: Name): Text { return Text.A }
      constructor(@mark(LIMIT) public given?: Real, @mark(FIRST) public FIRST = 1) {}
    }

    export const values = {
      LocalEnum, LIMIT, FIRST, revealed, live: [counter, bump(), counter], unnamed: new Unnamed().name,
      shadowed: [((LIMIT) => LIMIT)(9), (function () { { var FIRST = 1 } return FIRST })(), { LIMIT: 1 }.LIMIT],
      printed: MaxDate(() => new Date(Date.now() - 1000 * 'a'.length)),
    };
    export const AGE = 18, plus = (a: number) => a + 1;
    export const printedWithImport = MaxDate(() => yearsAgo(LIMIT + plus(AGE)));`,
};

const DESCRIBE = `
  import 'reflect-metadata';
  const labels = ${JSON.stringify(ANNOTATIONS)};
  const name = (type) => (Array.isArray(type) ? type.map(name) : (type?.name ?? String(type)));
  const design = (...at) => Reflect.getOwnMetadataKeys(...at).sort().map((key) => [key, name(Reflect.getOwnMetadata(key, ...at))]).join(' ');
  export const describe = ({ Model, values, printedWithImport }) => ({
    types: labels.map((label, index) => label + ' is ' + design(Model.prototype, 'p' + index)),
    members: ['inferred', 'optional', 'declared', 'read', 'method', 'other'].map((key) => design(Model.prototype, key)),
    constructor: design(Model),
    fields: Object.keys(new Model()).filter((key) => !/^p\\d\\d/.test(key)),
    values,
    printedWithImport,
  });`;

const tsc = join(repository, 'node_modules/typescript/bin/tsc');
const loader = pathToFileURL(join(repository, 'dist/esm/loader/loader.js'));

test.each([
  ['CommonJS, not strict, assigned fields', { module: 'commonjs', target: 'es2021', strict: false }],
  ['ES modules, strict, defined fields', { module: 'nodenext', target: 'es2022', strict: true }],
  ['the defaults of the installed TypeScript', { module: 'commonjs' }],
  [
    'no metadata',
    { module: 'commonjs', target: 'es2023', useDefineForClassFields: false, emitDecoratorMetadata: false },
  ],
])('models behave as tsc builds them: %s', async (_, options) => {
  const esm = options.module === 'nodenext';
  const base = { experimentalDecorators: true, emitDecoratorMetadata: true, types: ['node'], skipLibCheck: true };
  const app = project(
    {
      ...FILES,
      'package.json': esm ? { type: 'module' } : {},
      'tsconfig.json': { compilerOptions: { ...base, rootDir: 'src', outDir: 'built', ...options }, include: ['src'] },
      'describe.mjs': DESCRIBE,
    },
    ['reflect-metadata', 'typescript', '@types/node'],
  );
  await app.start([tsc]).ended;
  const { built, loaded, doubts } = await app.script(`
    import { describe } from './describe.mjs';
    import { Loader } from '${loader}';
    const loader = new Loader(new Set());
    const built = describe(await import('./built/model.js'));
    const loaded = describe(await loader.load('src/model.ts'));
    console.log(JSON.stringify({ built, loaded, doubts: loader.doubts.map(({ type }) => type) }));`);
  expect(built.types[0]).toBe(options.emitDecoratorMetadata === false ? 'Text is ' : 'Text is design:type,String');
  expect(loaded).toEqual(built);
  expect(doubts).toEqual([]);
});
