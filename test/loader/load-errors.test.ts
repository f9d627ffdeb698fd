import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { model, project, repository, TSCONFIG } from '../support/project.js';

const loader = pathToFileURL(join(repository, 'dist/esm/loader/loader.js'));
/** Lines that the compiler drops, so that a line of its output is not the source's. */
const TYPES = 'interface Erased {\n  a: 1;\n}\n';
const DECORATOR = 'const mark: any = () => {};\n';

const FILES = {
  'tsconfig.json': TSCONFIG,
  'node_modules/checker/index.js': `exports.check = (depth) => { if (depth) return exports.check(depth - 1); throw new Error('Refused') };`,
  'node_modules/broken/index.js': `throw new Error('No driver');`,
  'node_modules/modern/package.json': { type: 'module', exports: './index.js' },
  'node_modules/modern/index.js': `throw new Error('No driver');`,
  'app (old)/env.ts': `${TYPES}export const region: string = 'x';\nif (region) throw new Error('Incomplete:\\n- REGION is not set\\n- ZONE is not set');`,
  'db.ts': `import type { A } from './app (old)/env';\n${TYPES}import './app (old)/env';`,
  'helper.ts': `${TYPES}export function need(): never {\n  throw new RangeError('Needed');\n}`,
  'standard/tsconfig.json': { compilerOptions: { target: 'es2022' } },
};

const CASES = [
  [
    'chain.ts',
    `import './db';`,
    `app (old)/env.ts:5:19 threw while loading:
  Error: Incomplete:
  - REGION is not set
  - ZONE is not set
  imported by db.ts:5:8
  imported by chain.ts:1:8
Rulecast runs your model files`,
  ],
  [
    'call.ts',
    `import { need } from './helper';\n${TYPES}need();`,
    'helper.ts:5:9 threw while loading:\n  RangeError: Needed\n  called from call.ts:5:1\nRulecast',
  ],
  [
    'package-call.ts',
    `import { check } from 'checker';\n${TYPES}check(2);`,
    'package-call.ts:5:1 threw while loading:\n  Error: Refused\nRulecast',
  ],
  [
    'deep-call.ts',
    `import { check } from 'checker';\n${TYPES}check(50);`,
    'deep-call.ts:5:1 threw while loading:\n  Error: Refused\nRulecast',
  ],
  ['package.ts', `${TYPES}import 'broken';`, /^package\.ts:4:\d threw while loading:\n {2}Error: No driver\nRulecast/],
  ['module.mts', `${TYPES}import 'modern';`, 'module.mts:4:8 threw while loading:\n  Error: No driver\nRulecast'],
  ['awaited.mts', `${TYPES}await 0;\nnull!.a;`, /^awaited\.mts:5:\d+ threw while loading:\n {2}TypeError/],
  [
    'argument.ts',
    `${DECORATOR}@mark\nclass A {\n  @mark a: string;\n  @mark(missing)\n  b: string;\n}`,
    'argument.ts:5:9 threw while loading:\n  ReferenceError: missing is not defined\nRulecast',
  ],
  ['plain.js', `#!/usr/bin/env node\n\n  throw new Error('Plain');`, 'plain.js:3:9 threw'],
  [
    'causes.ts',
    `throw new AggregateError([new Error('One\\nTwo')], 'All', { cause: { code: 7 } });`,
    'causes.ts:1:7 threw while loading:\n  AggregateError: All\n  Caused by Error: One\n  Two\n  Caused by { code: 7 }\n',
  ],
  ['text.ts', `throw 'One\\nTwo';`, 'text.ts threw while loading:\n  One\n  Two\n'],
  ['object.ts', `throw Object.assign(Object.create(null), { code: 7 });`, '{ code: 7 }'],

  // tsc reports each of these, and what it writes for them lacks the decorator.
  [
    'expression.ts',
    `${DECORATOR}const A = class { @mark a = 1 };`,
    /^expression\.ts:2:19 does not compile: .*class expression\. Declare the class/,
  ],
  ['private.ts', `${DECORATOR}class A { @mark #a = 1 }`, /^private\.ts:2:11 does not compile: /],
  ['overload.ts', `${DECORATOR}class A { @mark a(): void; a() {} }`, /^overload\.ts:2:11 does not compile: /],
  ['abstract.ts', `${DECORATOR}abstract class A { @mark abstract a(): void }`, /^abstract\.ts:2:20 does not compile: /],
  ['constructor.ts', `${DECORATOR}class A { @mark constructor() {} }`, /^constructor\.ts:2:11 does not compile: /],
  [
    'pair.ts',
    `${DECORATOR}class A { @mark get a() { return 1 }\n@mark set a(_) {} }`,
    /^pair\.ts:3:1 does not compile: .*both have one\. Move it/,
  ],
  [
    'standard/own.ts',
    `const tag = (_: undefined, context: DecoratorContext) => {};\nclass A { @tag a = 1 }`,
    /^standard\/own\.ts:2:11 does not compile: standard\/tsconfig\.json lacks "experimentalDecorators".* Turn that option on/,
  ],
];

let messages;
beforeAll(async () => {
  messages = await project({ ...FILES, ...Object.fromEntries(CASES) }).script(`
    import { Loader } from '${loader}';
    import { withDeadline } from '${new URL('deadline.js', loader)}';
    const messages = {};
    for (const file of ${JSON.stringify(CASES.map(([file]) => file))})
      messages[file] = await withDeadline(() => new Loader(new Set()).load(file)).then(() => 'loaded', ({ message }) => message);
    console.log(JSON.stringify(messages));`);
});

test.each(CASES)('the error for %s has its place and its whole cause', (file, _, expected) => {
  expect(messages[file]).toMatch(expected);
});

test('an error in the background is printed whole', async () => {
  const app = project({ 'user.ts': `${model('User')}Promise.reject(new Error('No database:\\n- HOST is not set'));` });
  const { status, stderr } = await app.run('generate', 'user.ts');
  expect([status, stderr]).toEqual([0, expect.stringContaining('Error: No database:\n- HOST is not set\n')]);
});
