import { transformSync as swc } from '@swc/core';
import { buildSync, transformSync as esbuild } from 'esbuild';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toFunction } from '../../src/expression/evaluate.js';
import * as checks from '../../src/rules/checks/index.js';
import { UNDECIDED } from '../../src/runtime/undecided.js';
import { loadPrinted, scratchFolder, tsc, typeErrors } from '../expression/printed.js';
import * as deferred from './corpus/deferred.js';
import * as portable from './corpus/portable.js';
import { functionsOf, liftCorpus } from './lift-corpus.js';

const folder = scratchFolder();
const files = readdirSync(join(__dirname, 'corpus')).map((name) => ({
  name: name.replace('.ts', ''),
  text: readFileSync(join(__dirname, 'corpus', name), 'utf8'),
}));

const texts = [
  '',
  ' a  b ',
  'a',
  'true',
  '12.5',
  '[1]',
  '{"a":1}',
  'a,b, ,a',
  'a-b',
  'admin',
  '12345',
  '2031-02-03',
  'a@b.co',
  'http://a.b/?a=1',
  '4111 1111 1111 1111',
  'company',
  'person',
  'DE',
  'FR',
  'name',
];
const leaf = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...texts) },
  { weight: 2, arbitrary: fc.constantFrom(undefined, null, true, false, 0, 1, 2, 4, -1.5) },
  fc.string({ maxLength: 6 }),
);
const keys = ['kind', 'name', 'count', 'country', 'tags', 'values', 'link'];
const record = (inner, extra = {}) =>
  fc.record(
    { ...Object.fromEntries(keys.map((key) => [key, inner])), ...extra },
    { requiredKeys: [], noNullPrototype: true },
  );
const value = fc.oneof(
  { weight: 3, arbitrary: leaf },
  fc.array(fc.oneof(leaf, fc.array(leaf, { maxLength: 2 })), { maxLength: 4 }),
  record(leaf),
);
const samples = fc.sample(fc.tuple(value, record(value, { address: value })), { seed: 7, numRuns: 250 });

const ARGUMENTS = {
  conditions: (value, object) => [object, value],
  transforms: (value, obj) => [{ value, obj, key: 'name' }],
  rules: (value, object) => [value, { object, property: 'name', constraints: ['kind', (item) => !item] }],
};

/** What a function gives or throws for each sample, as text. */
function outcomes(name: string, fn, self?): string[] {
  const exact = (_, inner) =>
    inner === undefined || typeof inner === 'number' ? `${Object.is(inner, -0) ? '-' : ''}<${inner}>` : inner;
  return samples.map((sample) => {
    try {
      return JSON.stringify(fn.apply(self, ARGUMENTS[name.split('_')[0]](...sample)), exact);
    } catch (error) {
      return error === UNDECIDED ? 'undecided' : `throws ${error.name}`;
    }
  });
}

const expected = new Map(functionsOf(portable).map(([name, fn, self]) => [name, outcomes(name, fn, self)]));

function differences(name: string, fn) {
  const actual = outcomes(name, fn);
  const index = expected.get(name)!.findIndex((outcome, at) => outcome !== actual[at]);
  return index < 0
    ? []
    : [{ name, input: samples[index], expected: expected.get(name)![index], actual: actual[index] }];
}

const eachFile = (compile) => (out: string, isModule: boolean, target: string) => {
  for (const { name, text } of files) writeFileSync(join(out, `${name}.js`), compile(text, isModule, target));
};

const COMPILERS = {
  tsc(out, isModule, target) {
    for (const { name, text } of files) writeFileSync(join(out, `${name}.ts`), text);
    expect(tsc(out, { compilerOptions: { noCheck: true, target, module: isModule ? 'esnext' : 'commonjs' } })).toBe('');
  },
  swc: eachFile(
    (text, isModule, target) =>
      swc(text, { jsc: { target, parser: { syntax: 'typescript' } }, module: { type: isModule ? 'es6' : 'commonjs' } })
        .code,
  ),
  esbuild: eachFile(
    (text, isModule, target) =>
      esbuild(text, { loader: 'ts', target, keepNames: true, format: isModule ? 'esm' : 'cjs' }).code,
  ),
};

/** Compiles the corpus and lifts it in a plain Node process. */
function liftCompiled(compiler: string, format: string, target: string) {
  const out = join(folder, `${compiler}-${format}-${target}`);
  mkdirSync(out);
  writeFileSync(join(out, 'package.json'), JSON.stringify({ type: format }));
  COMPILERS[compiler](out, format === 'module', target);
  const load = format === 'module' ? 'import' : 'require';
  const script = `Promise.all([${load}('./portable.js'), ${load}('./deferred.js')]).then((modules) =>
    console.log(JSON.stringify(require('../lifter.cjs').liftCorpus(...modules))));`;
  writeFileSync(join(out, 'main.cjs'), script);
  return JSON.parse(execFileSync(process.execPath, ['main.cjs'], { cwd: out, encoding: 'utf8' }));
}

beforeAll(() => {
  const entryPoints = [join(__dirname, 'lift-corpus.ts')];
  const external = ['acorn', 'eslint-scope'];
  buildSync({ entryPoints, bundle: true, platform: 'node', external, outfile: join(folder, 'lifter.cjs') });
});

const builds = Object.keys(COMPILERS).flatMap((compiler) =>
  ['commonjs', 'module'].flatMap((format) => ['es2016', 'es2022'].map((target) => [compiler, format, target])),
);
const printedModules: string[] = [];
const compared = new Set<string>();

describe.each([['jest', 'commonjs', 'es2022'], ...builds])(
  'the corpus from %s as %s for %s',
  (compiler, format, target) => {
    let trees, reasons, lifted;
    beforeAll(() => {
      ({ trees, reasons } =
        compiler === 'jest' ? liftCorpus(portable, deferred) : liftCompiled(compiler, format, target));
      // Most builds give the very trees of an earlier one, which need no second comparison.
      lifted = Object.entries(trees).filter(
        ([, tree]) => typeof tree !== 'string' && !compared.has(JSON.stringify(tree)),
      );
      for (const [, tree] of lifted) compared.add(JSON.stringify(tree));
    });

    test('crosses, with nothing private', () => {
      expect(Object.entries(trees).filter(([, tree]) => typeof tree === 'string')).toEqual([]);
      expect(JSON.stringify(trees).match(/SECRET[\w-]*/g)).toBeNull();
    });

    test('behaves as the original when evaluated', () => {
      expect(
        lifted.flatMap(([name, tree]) =>
          differences(
            name,
            toFunction(tree, (check) => Reflect.get(checks, check)),
          ),
        ),
      ).toEqual([]);
    });

    test('behaves as the original when printed', () => {
      printedModules.push(`${compiler}_${format}_${target}`);
      const printed = loadPrinted(folder, printedModules.at(-1)!, Object.fromEntries(lifted));
      expect(lifted.flatMap(([name]) => differences(name, printed[name]))).toEqual([]);
    });

    test('defers the rest, with reasons', () => {
      expect(reasons).toEqual(deferred.deferred.map(([, reason]) => reason));
    });
  },
);

test('the samples take every function down more than one path', () => {
  const constant = [...expected].filter(([, results]) => new Set(results).size === 1).map(([name]) => name);
  expect(constant).toEqual(['rules_message']);
});

test('the printed corpus passes the strictest type check', () => {
  const { trees } = liftCorpus(portable, deferred);
  loadPrinted(folder, 'checked', trees);
  expect(typeErrors(folder, ['checked', ...printedModules])).toEqual([]);
});
