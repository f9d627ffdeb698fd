import { eventually, model, project, TSCONFIG } from '../../support/project.js';

const PUSH = (name: string, from = './lists') => `import { ${name} } from '${from}'; ${name}.push('b');`;

/** Each list, and the files that may write it. The first of them is to blame, unless `isConstant`. */
const LISTS: Record<string, { files: Record<string, string | Buffer>; isConstant?: true }> = {
  aliased: { files: { 'src/boot/aliased.ts': PUSH('aliased', '@app/lists') } },
  required: { files: { 'src/required.cjs': `require('./lists').required.push('b');` } },
  inJsx: { files: { 'src/page.tsx': `import { inJsx } from './lists'; <a onClick={() => inJsx.push('b')} />;` } },
  inUtf16: { files: { 'src/utf16.ts': Buffer.from(`\uFEFF${PUSH('inUtf16')}`, 'utf16le') } },
  inFeature: { files: { 'src/test/exam.ts': PUSH('inFeature', '../lists') } },
  pulled: {
    files: { 'src/pulled.ts': `import { pull } from 'lodash'; import { pulled } from './lists'; pull(pulled, 'a');` },
  },
  merged: {
    files: { 'src/merged.ts': `import _ from 'lodash'; import { merged } from './lists'; _.merge({ merged }, {});` },
  },
  provided: {
    files: {
      'src/filler.ts': `export class Filler { constructor(@Inject('CODES') private injected) {} fill() { this.injected.push('b'); } }`,
      'src/module.ts': `import { provided } from './lists'; export const provider = { provide: 'CODES', useValue: provided };`,
    },
  },
  searched: {
    isConstant: true,
    files: {
      'src/searched.ts': `import _ from 'lodash'; import { searched } from './lists'; _.uniq(searched).push('b');`,
    },
  },
  inTests: {
    isConstant: true,
    files: {
      'src/lists.spec.ts': PUSH('inTests'),
      'src/__mocks__/lists.ts': PUSH('inTests', '../lists'),
      'test/setup.ts': PUSH('inTests', '../src/lists'),
    },
  },
  inOutput: {
    isConstant: true,
    files: { 'dist/main.js': PUSH('inOutput', '../src/lists'), 'compiled/main.js': PUSH('inOutput', '../src/lists') },
  },
  inBundle: {
    isConstant: true,
    files: { 'deploy/server.mjs': PUSH('inBundle', '../src/lists') + '\nvoid 0;'.repeat(30_000) },
  },
  inComment: { isConstant: true, files: { 'src/notes.ts': `// ${PUSH('inComment')}` } },
};
const names = [...Object.keys(LISTS), 'inBroken'];

const app = project(
  {
    'tsconfig.json': {
      compilerOptions: { ...TSCONFIG.compilerOptions, outDir: 'compiled', paths: { '@app/*': ['./src/*'] } },
    },
    'src/lists.ts': names.map((name) => `export const ${name} = ['a'];`).join('\n'),
    'src/listed.json': ['a'],
    'src/order.dto.ts': `import * as lists from './lists'; import listed from './listed.json';
      import { Type } from 'class-transformer';
      ${model(
        'Order',
        `${names.map((name) => `@v.IsIn(lists.${name}) ${name}: string;`).join('\n')}
        @v.IsIn(listed) listed: string;
        @v.IsObject() @Type(() => Object, { discriminator: { property: 'kind', subTypes } }) part: object;`,
      ).replace('export class', 'export const subTypes = [];\nexport class')}`,
    'src/main.ts': `import listed from './listed.json'; import { subTypes } from './order.dto';
      listed.push('b'); subTypes.push({}); throw new Error('main.ts ran');`,
    'src/broken.ts': `import { inBroken } from './lists'; inBroken.push(`,
    ...Object.assign({}, ...Object.values(LISTS).map(({ files }) => files)),
  },
  ['class-validator', 'class-transformer', 'reflect-metadata', 'rulecast'],
);

let reasons;
beforeAll(async () => {
  const { fields } = JSON.parse((await app.run('explain', '--models', 'src/*.dto.ts', '--json')).stdout);
  reasons = Object.fromEntries(
    fields.map(({ field, placements }) => [
      field,
      placements.find(({ reason, indirect }) => reason && !indirect)?.reason,
    ]),
  );
});

test.each(Object.entries(LISTS))('the list %s', (name, { files, isConstant }) => {
  const reason = `reads the mutable variable ${name}, which ${Object.keys(files)[0]} changes`;
  expect(reasons).toHaveProperty(name, isConstant ? undefined : reason);
});

test('a JSON file and the subtypes of a discriminator can change too', () => {
  expect([reasons.listed, reasons.part]).toEqual(Array(2).fill(expect.stringMatching(/, which src\/main.ts changes$/)));
});

test('a file that cannot be parsed may change what it names', () => {
  expect(reasons.inBroken).toBe(
    'reads the mutable variable inBroken, which src/broken.ts may change, as it cannot be parsed',
  );
});

test("the files that were searched are the run's inputs", async () => {
  const { inputs } = await app.script(`
    import { loadProject } from './node_modules/rulecast/dist/esm/project/load-project.js';
    const inputs = new Set();
    await loadProject({ globs: ['src/*.dto.ts'] }, { inputs });
    console.log(JSON.stringify({ inputs: [...inputs] }));`);
  expect(inputs).toContain(app.path('src/main.ts'));
  expect(inputs).not.toContain(app.path('test/setup.ts'));
});

test('--watch notices a write in a file that no model imports', async () => {
  const watched = project({
    'user.dto.ts': `export const codes = ['a'];\n${model('User', '@v.IsIn(codes) code: string;')}`,
    'main.ts': '',
  });
  const { child } = watched.cli(['generate', '*.dto.ts', '--watch']);
  const expectSchema = (text) => eventually(() => expect(watched.read('schemas/User.schema.json')).toContain(text));
  await expectSchema('"enum"');
  watched.write({ 'main.ts': PUSH('codes', './user.dto') });
  await expectSchema('"server": true');
  child.kill();
});
