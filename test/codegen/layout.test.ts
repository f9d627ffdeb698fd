import { Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { buildSync } from 'esbuild';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { generateModules } from '../../src/codegen/index.js';
import { describeFields } from '../../src/forms/index.js';
import { runGenerated } from '../support/generated.js';
import { askServer } from '../support/oracle.js';
import { expectVerdict, modelOf, quietSchema } from '../support/parity.js';
import { typeErrors } from '../support/typecheck.js';

const holding = (Model) => [v.IsOptional(), v.ValidateNested(), Type(() => Model)];
const modulesOf = (models, options = {}) => generateModules(models.map((Model) => quietSchema(Model, options)));
const changed = (before, after) =>
  [...new Set([...before.keys(), ...after.keys()])].filter((name) => before.get(name) !== after.get(name));

const isEven = (number) => number % 2 === 0;
const Even = () =>
  v.ValidateBy({ name: 'even', validator: { validate: (value) => isEven(value), defaultMessage: () => 'odd' } });

/** Two holders of one address, which holds a country. */
function shop({ country = {}, address = {}, order = {} } = {}) {
  const Country = modelOf({ code: [v.IsString()], ...country }, { name: 'Country' });
  const Address = modelOf({ floor: [v.IsInt()], country: holding(Country), ...address }, { name: 'Address' });
  const Order = modelOf({ to: holding(Address), ...order }, { name: 'Order' });
  const Customer = modelOf({ home: holding(Address), age: [Even()] }, { name: 'Customer' });
  return [Order, Customer];
}

/** Models that each hold the next two, in a ring. */
function ring(size) {
  const models = [];
  const next = (index) => [v.IsOptional(), v.ValidateNested(), Type(() => models[index % size])];
  for (let index = 0; index < size; index++) {
    const own = index % 2 ? [v.IsInt(), Type(() => Number)] : [v.IsInt()];
    models.push(modelOf({ size: own, left: next(index + 1), right: next(index + 2) }, { name: `Ring${index}` }));
  }
  return models;
}

test('each model and each named helper is written once', async () => {
  const files = await modulesOf(shop({ order: { boxes: [Even()] } }));
  expect([...files.keys()]).toEqual([
    'Address.form.ts',
    'Address.ts',
    'Country.form.ts',
    'Country.ts',
    'Customer.form.ts',
    'Customer.ts',
    'Order.form.ts',
    'Order.ts',
    'even.helper.ts',
    'isEven.helper.ts',
    'index.ts',
  ]);
  expect([...files.values()].join().match(/% 2/g)).toHaveLength(1);
});

test.each([
  ['a limit', { country: { code: [v.MaxLength(2)] } }, ['Country.ts']],
  ['a field', { address: { note: [v.IsOptional(), v.IsString()] } }, ['Address.form.ts', 'Address.ts']],
  ['a first conversion', { address: { floor: [v.IsInt(), Type(() => Number)] } }, ['Address.ts']],
  ['a first transform', { country: { code: [v.IsString(), Transform(({ value }) => value.trim())] } }, ['Country.ts']],
  ["another model's helper", { order: { boxes: [Even()] } }, ['Order.form.ts', 'Order.ts']],
  [
    'a further model',
    { country: { flag: holding(modelOf({ url: [v.IsUrl()] }, { name: 'Flag' })) } },
    ['Country.form.ts', 'Country.ts', 'Flag.form.ts', 'Flag.ts'],
  ],
])('%s rewrites only the modules of its own model', async (_, change, files) => {
  expect(changed(await modulesOf(shop()), await modulesOf(shop(change)))).toEqual(files);
});

test('a class is one module, whether or not the functions of its holders can see its unset fields', async () => {
  class Room {
    @v.IsString() name = undefined;
  }
  const Plain = modelOf({ room: holding(Room) }, { name: 'Plain' });
  const Counting = modelOf({ room: [...holding(Room), v.IsNotEmptyObject()] }, { name: 'Counting' });
  const files = await modulesOf([Plain, Counting, Room]);
  expect([...files.keys()]).toEqual([
    'Counting.form.ts',
    'Counting.ts',
    'Plain.form.ts',
    'Plain.ts',
    'Room.form.ts',
    'Room.ts',
    'index.ts',
  ]);
  const input = { room: {} };
  expectVerdict(runGenerated('Counting', files).Counting.validate(input), await askServer(Counting, input), input);
});

test('namesakes, and a class under other options, get modules of their own', async () => {
  const itemWith = (rule) =>
    modelOf({ inner: holding(modelOf({ size: [rule] }, { name: 'Inner' })) }, { name: 'Item' });
  const Item = itemWith(v.Min(1));
  const cases = [
    [modelOf({ item: holding(Item) }, { name: 'A' }), {}],
    [modelOf({ item: holding(itemWith(v.Min(5))) }, { name: 'B' }), {}],
    [modelOf({ item: holding(Item) }, { name: 'C' }), { validation: { whitelist: true, forbidNonWhitelisted: true } }],
    [modelOf({ size: [v.IsInt()] }, { name: 'ITEM' }), {}],
  ];
  const files = await generateModules(cases.map(([Model, options]) => quietSchema(Model, options)));
  expect(new Set([...files.keys()].map((name) => name.toLowerCase())).size).toBe(21);
  for (const [Model, options] of cases) {
    const input = { item: { inner: { size: 3, other: 1 } } };
    expectVerdict(
      runGenerated(Model.name, files)[Model.name].validate(input),
      await askServer(Model, input, options),
      input,
    );
  }
  expect(typeErrors(files)).toBe('');
});

test('output grows with the number of models, however they refer to each other', async () => {
  const bytesEach = async (size) => [...(await modulesOf(ring(size))).values()].join('').length / size;
  expect((await bytesEach(40)) / (await bytesEach(10))).toBeLessThan(1.05);
});

test('a module offers the types of all the models that it reaches', async () => {
  const files = await modulesOf([...shop(), ...ring(4)]);
  files.set(
    'use.ts',
    `import type { Address, Country } from './Order.js';
    import type { Ring3 } from './Ring0.js';
    export const address: Address = { floor: 1, country: { code: 'NL' } satisfies Country };
    export const ring: Ring3 = { size: 1 };`,
  );
  expect(typeErrors(files)).toBe('');
});

describe('models that hold each other', () => {
  const models = ring(3);
  const input = { size: 1, left: { size: '2', left: { size: '3', left: { size: 'x' } } }, right: [{ size: 1.5 }] };
  let files, folder;
  beforeAll(async () => {
    files = await modulesOf(models);
    // Inside the package, where `rulecast/runtime` resolves to the build.
    mkdirSync(join(__dirname, '../../dist/tmp'), { recursive: true });
    folder = mkdtempSync(join(__dirname, '../../dist/tmp/ring-'));
    for (const [name, text] of files) writeFileSync(join(folder, name), text);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  test.each(models)('work as CommonJS and in a bundle, starting from %p', async (Model) => {
    const { name } = Model;
    const entry = `export * from './${name}.js'; export * from './${name}.form.js';`;
    const [{ text }] = buildSync({
      stdin: { contents: entry, resolveDir: folder },
      bundle: true,
      write: false,
      globalName: 'page',
    }).outputFiles;
    for (const exports of [
      runGenerated('entry', new Map(files).set('entry.ts', entry)),
      runInNewContext(`${text}; page`),
    ]) {
      const plain = (value) => JSON.parse(JSON.stringify(value));
      expectVerdict(plain(exports[name].validate(input)), await askServer(Model, input), input);
      expect(plain(exports[`${name}Fields`])).toEqual(describeFields(quietSchema(Model)));
      expect(plain(exports[`ring${name.at(-1)}Form`].check({ size: '1', left: { size: '2' } }).value)).toEqual({
        size: 1,
        left: { size: 2 },
      });
    }
  });
});
