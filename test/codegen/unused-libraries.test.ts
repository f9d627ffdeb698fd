// A rule on a value that only the server knows never gets to call its library, so no page should hold that.
import { unescape } from 'node:querystring';
import { Exclude, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { buildSync } from 'esbuild';
import { compile } from '../../src/client/compile.js';
import { librariesFrom } from '../../src/client/libraries.js';
import { readSchema } from '../../src/keywords/read.js';
import * as formats from '../../src/rules/checks/formats.js';
import { builtInCases } from '../support/built-in-cases.js';
import { generateSource } from '../support/generated.js';
import { expectParity, modelOf, quietSchema, typesOf } from '../support/parity.js';

const PHONE = '+31201234567';
const fromAPackage = () => Transform(({ value }) => unescape(value));
const deferredTypes = ({ deferred }) => deferred.map(({ type }) => type);

const withDefault = (initial, decorators) =>
  modelOf(
    { phone: decorators },
    {
      parent: class {
        phone = initial;
      },
    },
  );

/** Whether generated code imports the phone tables, and whether the client asks for them. */
async function usesTables(Model, options = {}) {
  const schema = quietSchema(Model, options);
  const asked = [];
  compile(
    readSchema(schema, 'The schema'),
    librariesFrom((library) => (asked.push(library), {}), {}),
  );
  const imports = (await generateSource(schema)).match(/(?<=import )\{[^}]*\} from "rulecast\/runtime"/g);
  const contents = imports.map((names) => `export ${names};`).join('\n');
  const stdin = { contents, loader: 'ts', resolveDir: __dirname };
  const { outputFiles } = buildSync({ stdin, bundle: true, format: 'esm', write: false });
  return [outputFiles[0].text.includes('country_calling_codes'), asked.includes('phone')];
}

test('the field is deferred where it is sent, and refused where it is not', async () => {
  const Model = modelOf({ phone: [fromAPackage(), v.IsPhoneNumber()] });
  expect(await usesTables(Model)).toEqual([false, false]);
  const results = await expectParity(Model, [{ phone: PHONE }, { phone: null }, {}], { mayDefer: true });
  expect(results.map(deferredTypes)).toEqual([['transform', 'isPhoneNumber'], ['transform', 'isPhoneNumber'], []]);
  expect(results.map(typesOf)).toEqual([[], [], ['isPhoneNumber']]);
});

test.each([
  [PHONE, ['isPhoneNumber'], []],
  ['', ['isPhoneNumber'], ['isNotEmpty']],
  [null, [], ['isNotEmpty', 'isPhoneNumber']],
])('a default of %j defers %j and breaks %j', async (initial, deferred, broken) => {
  const Model = withDefault(initial, [fromAPackage(), v.IsPhoneNumber(), v.IsNotEmpty()]);
  expect(await usesTables(Model)).toEqual([false, false]);
  const [result] = await expectParity(Model, [{}], { mayDefer: true });
  expect([deferredTypes(result), typesOf(result)]).toEqual([deferred, broken]);
});

describe.each([{}, { stopAtFirstError: true }, { skipMissingProperties: true }])('under %j', (validation) => {
  test.each([
    ['with other rules', () => [v.IsDefined(), v.IsString(), v.IsPhoneNumber(), v.Length(3)]],
    ['when optional', () => [v.IsOptional(), v.IsPhoneNumber()]],
    ['for each item', () => [v.IsPhoneNumber(undefined, { each: true })]],
    ['twice', () => [v.IsPhoneNumber('NL'), v.IsPhoneNumber('BE')]],
    ['with the value in its message', () => [v.IsPhoneNumber('NL', { message: '$value is no number' })]],
  ])('both validators keep the promise %s', async (_, rules) => {
    for (const initial of [undefined, 'none', [PHONE, null]]) {
      const Model = withDefault(initial, [fromAPackage(), ...rules()]);
      expect(await generateSource(quietSchema(Model, { validation }))).not.toMatch(/isPhoneNumber\(/);
      await expectParity(Model, [{}, { phone: PHONE }, { phone: 1 }], { validation, mayDefer: true });
    }
  });
});

test('a value that a transform further out supplies is deferred', async () => {
  const Contact = modelOf({ phone: [fromAPackage(), v.IsPhoneNumber()] }, { name: 'Contact' });
  const fill = Transform(({ value }) => ((value.phone = '+31201234567'), value));
  const Model = modelOf({ contact: [v.ValidateNested(), Type(() => Contact), fill] });
  const [result] = await expectParity(Model, [{ contact: {} }], { mayDefer: true });
  expect(result.deferred).toEqual([{ path: ['contact', 'phone'], type: 'isPhoneNumber' }]);
});

test.each([
  ['a transform that crosses', () => [Transform(({ value }) => value.trim())]],
  ['a default that no input replaces', () => [Exclude(), fromAPackage()]],
])('the tables stay for %s', async (_, decorators) => {
  const Model = withDefault(PHONE, [...decorators(), v.IsPhoneNumber()]);
  expect(await usesTables(Model)).toEqual([true, true]);
  await expectParity(Model, [{}, { phone: 'none' }]);
});

test.each([undefined, null])('every rule that needs a library refuses %j, as it is taken to', async (initial) => {
  const properties = builtInCases.map(({ decorators }, index) => [`p${index}`, [fromAPackage(), ...decorators()]]);
  function Defaults() {
    for (const [property] of properties) this[property] = initial;
  }
  const [{ issues }] = await expectParity(modelOf(Object.fromEntries(properties), { parent: Defaults }), [{}]);
  const refused = new Set(issues.map(({ type }) => type));
  expect([...Object.keys(formats), 'isPhoneNumber'].filter((type) => !refused.has(type))).toEqual([]);
});
