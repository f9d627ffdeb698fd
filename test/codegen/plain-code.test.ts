// What a model pays for, and the cases where compiled code takes a short cut.
import { Expose, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import fc from 'fast-check';
import { Invoice } from '../../bench/models/forms/invoice.dto.js';
import { Search } from '../../bench/models/forms/search.dto.js';
import { Signup } from '../../bench/models/forms/signup.dto.js';
import { isEmail } from '../../src/rules/checks/formats.js';
import { generateSource } from '../support/generated.js';
import { askServer } from '../support/oracle.js';
import { expectParity, expectPromiseKept, modelOf, quietSchema, typesOf, validatorsOf } from '../support/parity.js';

const NEST = { preset: 'nest', validation: { whitelist: true } };
const INTERPRETER = /\b(checkField|applyRule|instantiating|fromCopy|convertDeclared)\b/;

test.each([Signup, Invoice, Search])('%p is plain code', async (Model) => {
  expect(await generateSource(quietSchema(Model, NEST))).not.toMatch(INTERPRETER);
});

test('only the field that needs it goes to the interpreter', async () => {
  const Model = modelOf({
    plain: [v.Matches(/a/), v.Matches(/b/)],
    apart: [v.Matches(/a/), v.IsString(), v.Matches(/b/)],
  });
  expect((await generateSource(quietSchema(Model))).match(/checkField\(.*/g)).toEqual([
    'checkField(model, run, apartRules);',
  ]);
  await expectParity(Model, [{}, { plain: 'a', apart: 'a' }, { plain: 'b', apart: 'b' }]);
});

describe('a model with nothing to convert, around one that has', () => {
  const Leaf = modelOf({ code: [Transform(({ value }) => value.trim()), v.Length(1, 2)] }, { name: 'Leaf' });
  const Middle = modelOf({ leaf: [v.ValidateNested(), Type(() => Leaf)] }, { name: 'Middle' });
  const Top = modelOf({ middle: [v.ValidateNested(), Type(() => Middle)] }, { name: 'Top' });
  const inputs = [' ab ', 'abc', 1].map((code) => ({ middle: [{ leaf: { code } }] }));

  test('converts it when the rules come to it', async () => {
    expect((await expectParity(Top, inputs, NEST)).map(typesOf)).toEqual([[], ['isLength'], ['exception']]);
  });

  test('converts it too where no rule does', async () => {
    expect((await expectParity(Top, inputs, { ...NEST, groups: ['other'] })).map(typesOf)).toEqual([
      [],
      [],
      ['exception'],
    ]);
  });
});

test('an object that a transform further out puts into an instance is not taken for its model', async () => {
  const Leaf = modelOf({ size: [v.IsInt()] }, { name: 'Leaf' });
  const Middle = modelOf({ leaf: [v.ValidateNested(), Type(() => Leaf)] }, { name: 'Middle' });
  const fill = Transform(({ value }) => ((value.leaf ??= { size: 'none' }), value));
  const Top = modelOf({ middle: [v.ValidateNested(), Type(() => Middle), fill] });
  const { generated, client } = await validatorsOf(Top, NEST);
  const input = { middle: {} };
  for (const validator of [generated, client]) {
    const result = validator.validate(input);
    expectPromiseKept(result, await askServer(Top, input, NEST), input);
    expect(result.valid).toBe(true);
  }
});

test("an error below a field with a condition leaves the next field's path right", async () => {
  const Leaf = modelOf({ price: [v.IsNumber({ maxDecimalPlaces: 2 })] }, { name: 'Leaf' });
  const Top = modelOf({ leaf: [v.ValidateIf(() => true), v.ValidateNested(), Type(() => Leaf)], size: [v.IsInt()] });
  const { generated, client } = await validatorsOf(Top);
  for (const validator of [generated, client]) {
    const paths = (options) => validator.validate({ leaf: [{ price: 1e-7 }] }, options).issues.map(({ path }) => path);
    expect([paths(), paths({ fields: ['size'] })]).toEqual([[['leaf']], [['size']]]);
  }
});

test("a transform that reads its object sees what a nested model's conversion did to it", async () => {
  const Leaf = modelOf({ a: [Transform(({ value, obj }) => (delete obj.b, value)), v.Allow()] }, { name: 'Leaf' });
  const Top = modelOf({
    leaf: [v.ValidateNested(), Type(() => Leaf)],
    copy: [Expose(), Transform(({ obj }) => obj.leaf.b), v.IsEmpty()],
  });
  expect((await expectParity(Top, [{ leaf: { a: 1, b: 2 } }, { leaf: { b: 2 } }])).map(typesOf)).toEqual([
    [],
    ['isEmpty'],
  ]);
});

test('a catalogue hears which messages the author wrote', async () => {
  const Leaf = modelOf({ size: [v.IsInt()] }, { name: 'Leaf' });
  const Model = modelOf({
    stock: [v.IsInt()],
    own: [v.IsInt({ message: 'whole numbers only' })],
    quoting: [v.IsInt({ message: '$value is not whole' })],
    leaf: [v.ValidateNested({ message: 'not a leaf' }), Type(() => Leaf)],
  });
  const tell = (_issue, _label, { value, authored }) => `${value} ${authored}`;
  const { generated, client } = await validatorsOf(Model);
  for (const validator of [generated, client]) {
    const { issues } = validator.validate(
      { stock: 'a', own: 'b', quoting: 'c', leaf: 'd' },
      { messages: { isInt: tell, nestedValidation: tell } },
    );
    expect(issues.map(({ message }) => message)).toEqual(['a false', 'b true', 'c true', 'd true']);
  }
});

test('an email gets the verdict of the server, also where that is to throw', () => {
  const piece = fc.constantFrom(
    'a',
    'bc',
    '.',
    '.bc',
    '@',
    'a@bc',
    '"',
    ' ',
    '<',
    '>',
    '[1]',
    '\\',
    'é',
    '\uff0e',
    '\ud800',
  );
  const verdictOf = (test) => (email) => {
    try {
      return test(email);
    } catch {
      return 'throws';
    }
  };
  const emails = fc
    .sample(fc.array(piece, { maxLength: 7 }), { seed: 7, numRuns: 30_000 })
    .map((pieces) => pieces.join(''));
  const verdicts = emails.map(verdictOf(v.isEmail));
  expect(emails.map(verdictOf(isEmail))).toEqual(verdicts);
  expect(new Set(verdicts)).toEqual(new Set([true, false, 'throws']));
});
