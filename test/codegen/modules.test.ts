import { Expose, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { Field } from 'rulecast';
import { Assignment } from '../../examples/models/assignment.dto.js';
import { Checkout } from '../../examples/models/checkout.dto.js';
import { Profile } from '../../examples/models/profile.dto.js';
import { Signup } from '../../examples/models/signup.dto.js';
import { generateModules } from '../../src/codegen/index.js';
import { builtInCases } from '../support/built-in-cases.js';
import { generateSource } from '../support/generated.js';
import { expectParity, modelOf, quietSchema } from '../support/parity.js';
import { build, LEVELS, modelsOf, optionsOf, runs } from '../support/random-models.js';
import { typeErrors } from '../support/typecheck.js';

const root = join(__dirname, '../..');
const examples = [Signup, Checkout, Profile, Assignment].map((Model) => quietSchema(Model));

const HOSTILE = [
  '"',
  "'",
  '`${process.exit()}`',
  '*/ process.exit() /*',
  '</script><!--',
  '\\',
  'a\nb\u2028c',
  '$&$1$value',
  '// @ts-nocheck',
  '[k: string]',
  'type0?: ',
];
const AWKWARD_NAMES = [
  'class',
  'run',
  'fail',
  'min',
  'value',
  'item',
  'key',
  '_key',
  'unknownKeys',
  'failLength',
  'Number',
  'Fields',
  'Model',
  'undefined',
  'first-name',
  '0',
  '',
  'é',
  'a.b',
  'eval',
  'then',
  '$ref',
  '$id',
];

function hostileModel(text) {
  const Variant = modelOf({ [text]: [v.IsString()] }, { name: text });
  const discriminator = { property: text, subTypes: [{ name: text, value: Variant }] };
  return modelOf(
    {
      [text]: [
        Field({ title: text, description: text }),
        v.IsIn([text], { message: text, context: { [text]: text } }),
        v.Length(1, 2),
        v.Contains(text),
      ],
      renamed: [
        Expose({ name: `${text}!` }),
        v.Matches(new RegExp(text.replace(/[^\w\s<!>/-]/g, '\\$&'))),
        v.IsOptional({ groups: [text] }),
      ],
      lifted: [
        Transform(({ value }) => value ?? text),
        v.ValidateBy({ name: text, validator: { validate: (value) => value === text } }),
      ],
      nested: [v.ValidateNested(), Type(() => Variant, { discriminator })],
    },
    { name: text },
  );
}

const awkwardModel = modelOf(
  Object.fromEntries(AWKWARD_NAMES.map((name) => [name, [v.Min(1, { each: true }), v.Length(1, 2)]])),
);

test.each(HOSTILE)('%j stays text', async (text) => {
  const inputs = [{}, { [text]: text, [`${text}!`]: text, lifted: null, nested: { [text]: text } }];
  await expectParity(hostileModel(text), inputs);
  await expectParity(hostileModel(text), inputs, { groups: [text] });
  expect(await generateSource(quietSchema(hostileModel(text)))).not.toMatch(/<\/script|^\s*\/[/*]+ *@ts-/m);
});

test('any property name works, even one that the module uses', async () => {
  const [result] = await expectParity(awkwardModel, [{}, Object.fromEntries(AWKWARD_NAMES.map((name) => [name, [1]]))]);
  expect(result.issues).toHaveLength(2 * AWKWARD_NAMES.length);
});

test('modules pass the strictest flags of tsc', async () => {
  const random = LEVELS.flatMap((level) => fc.sample(fc.tuple(modelsOf(level), optionsOf(level)), runs(40))).map(
    ([specs, options]) => [build(specs), options],
  );
  const everyRule = [{}, { each: true }, { message: '$value' }].map((options) =>
    modelOf(Object.fromEntries(builtInCases.map(({ decorators }, index) => [`p${index}`, decorators(options)]))),
  );
  // oxlint-disable-next-line no-useless-escape, no-useless-backreference -- JavaScript runs these, and tsc refuses them
  const patterns = [/[\w-.]\-/, /(?<year>\d+)\k<year>/, /a{,2}]/, /\1(a)/, /\p{L}/u, /[\d-z]/, /\8/];
  const models = [
    ...HOSTILE.map(hostileModel),
    awkwardModel,
    ...everyRule,
    modelOf({ v: patterns.map((pattern) => v.Matches(pattern)) }),
  ];
  const schemas = [...models.map((Model) => [Model]), ...random].map(([Model, options], index) =>
    quietSchema(Model, { ...options, name: `Case${index}` }),
  );
  // Under stopAtFirstError, the compiler narrows a value from one rule to the next.
  const spelledOut = [
    v.IsString(),
    v.IsBoolean(),
    v.Min(1),
    v.IsIn([1, 1, null]),
    v.Matches(/a/),
    v.ArrayNotEmpty(),
    v.IsDefined(),
  ];
  const contradictions = spelledOut.flatMap((a) => spelledOut.flatMap((b) => spelledOut.map((c) => [a, b, c])));
  const Contrary = modelOf(Object.fromEntries(contradictions.map((rules, index) => [`p${index}`, rules])));
  schemas.push(
    quietSchema(Contrary),
    quietSchema(Contrary, { name: 'Stopping', validation: { stopAtFirstError: true } }),
  );
  const takenNames = ['Map', 'Record', 'Validator', 'Fields', 'Run', 'fail', 'Größe'].map((name) =>
    quietSchema(Checkout, { name }),
  );
  expect(typeErrors(await generateModules([...examples, ...schemas, ...takenNames]))).toBe('');
});

test('a model with thousands of rules compiles, and keeps their order', async () => {
  const rules = [v.IsOptional(), v.IsIn([1, 2, 3, 4]), v.Min(2), v.Max(3)];
  const Wide = modelOf(Object.fromEntries(Array.from({ length: 700 }, (_, index) => [`p${index}`, rules])));
  const inputs = [{ p699: 1, p0: 'a', p350: 4 }, { p1: 2 }, { other: { constructor: 1 } }];
  const results = await expectParity(Wide, inputs);
  expect(results.map(({ issues }) => issues.length)).toEqual([5, 0, 1]);
  expect(typeErrors(await generateModules([quietSchema(Wide)]))).toBe('');
});

test('types say what the server takes', async () => {
  class Tree {
    @v.IsIn(['oak', 'elm']) kind;
    @v.IsOptional() @v.IsInt() age;
    @v.ArrayMinSize(2) @v.ArrayMaxSize(3) @v.IsString({ each: true }) tags;
    @v.IsOptional() @v.ValidateNested() @Type(() => Tree) parent;
    @v.IsArray() @v.ValidateNested() @Type(() => Tree) @Field({ description: 'Younger trees.' }) children;
    @v.IsDate() @Type(() => Date) @Expose({ name: 'planted_at' }) plantedAt;
    @v.IsBoolean() alive = true;
    @v.IsObject() notes;
    @v.Allow() anything;
    @v.IsInt({ groups: ['update'] }) @v.IsEmpty({ groups: ['create'] }) id;
  }
  const files = await generateModules([quietSchema(Tree), ...examples]);
  files.set(
    'use.ts',
    `import type { StandardSchemaV1 } from '${join(root, 'node_modules/@standard-schema/spec/dist/index.js')}';
    import { Checkout, Tree } from './index.js';
    type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
    export const fields: Same<Tree, {
      kind: 'oak' | 'elm'; age?: number | null; tags: string[]; parent?: Tree | null; children: Tree[];
      planted_at: string; alive?: boolean; notes: Record<string, unknown>; anything?: unknown; id?: number | '' | null;
    }> = true;
    export const standard: Same<StandardSchemaV1.InferOutput<typeof Tree>, Tree> = true;
    const result = Checkout.validate({});
    export const iban: string = result.valid && result.value.payment.method === 'transfer' ? result.value.payment.iban : '';`,
  );
  expect(typeErrors(files)).toBe('');
  expect(files.get('Tree.ts').match(/^export interface \w+/gm)).toEqual(['export interface Tree']);
  expect(
    typeErrors([
      ...files,
      ['wrong.ts', "import type { Tree } from './index.js';\nexport const kind: Tree['kind'] = 'ash';"],
    ]),
  ).toContain('wrong.ts');
});

test('a store that reorders keys changes no byte', async () => {
  const reversed = (json) =>
    JSON.parse(JSON.stringify(json), (_, value) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value,
    );
  expect(await generateModules(examples.map(reversed).reverse())).toEqual(await generateModules(examples));
});

test('the time zone changes no byte', () => {
  const script = `
    const { exportSchema } = require('rulecast');
    const { generateModules } = require('./dist/cjs/codegen/index.js');
    class Trip { back = new Date('2031-06-01T23:30:00Z'); }
    require('class-validator').MinDate(new Date('2031-01-01T23:30:00Z'))(Trip.prototype, 'back');
    const schema = exportSchema(Trip, { onWarning() {} });
    generateModules([schema]).then((files) => console.log(JSON.stringify([schema, ...files])));`;
  const [east, west] = ['Pacific/Auckland', 'America/Lima'].map((TZ) =>
    execFileSync(process.execPath, ['-e', script], { cwd: root, env: { ...process.env, TZ }, encoding: 'utf8' }),
  );
  expect(east).toContain('2031-01-01T23:30:00.000Z');
  expect(east).toBe(west);
});

describe('a browser bundle', () => {
  let folder;
  beforeAll(async () => {
    // Inside the package, where `rulecast/runtime` resolves to the build.
    mkdirSync(join(root, 'dist/tmp'), { recursive: true });
    folder = mkdtempSync(join(root, 'dist/tmp/bundle-'));
    const phone = quietSchema(modelOf({ phone: [v.IsPhoneNumber()] }), { name: 'Contact' });
    for (const [name, text] of await generateModules([...examples, phone])) writeFileSync(join(folder, name), text);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  function bundle(name, from = './index.js') {
    const contents = `import { ${name} } from '${from}'; globalThis.result = ${name}.validate({});`;
    const { outputFiles, metafile } = buildSync({
      stdin: { contents, resolveDir: folder },
      bundle: true,
      minify: true,
      write: false,
      metafile: true,
      platform: 'browser',
    });
    const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(
      ([, { bytesInOutput }]) => bytesInOutput > 0,
    );
    return {
      code: outputFiles[0].text,
      libraries: inputs.map(([path]) => path).filter((path) => path.includes('node_modules')),
    };
  }

  test('runs without Node, eval or the server packages', () => {
    const { code, libraries } = bundle('Signup');
    const page = {};
    runInNewContext(code, page, { contextCodeGeneration: { strings: false } });
    expect(page.result.issues.map(({ type }) => type)).toContain('isEmail');
    expect(
      libraries.filter((path) => !/\/validator\/es\/lib\/(util\/|isEmail|isFQDN|isIP|isByteLength)/.test(path)),
    ).toEqual([]);
  });

  test('holds nothing of the other models', () => {
    expect(bundle('Assignment').libraries).toEqual([]);
    expect(bundle('Assignment').code.length).toBeLessThanOrEqual(
      bundle('Assignment', './Assignment.js').code.length + 20,
    );
    expect(bundle('Contact').libraries.join()).toContain('libphonenumber-js');
  });
});
