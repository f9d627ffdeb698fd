import { gzipSync } from 'node:zlib';
import { Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { buildSync } from 'esbuild';
import { messageKeys, validateForm } from '../../src/forms/index.js';
import * as problems from '../../src/forms/values/problems.js';
import { Field } from '../../src/index.js';
import * as catalogues from '../../src/locales/index.js';
import { FILE_RULES } from '../../src/rules/file-rules.js';
import { ruleTable } from '../../src/rules/table/index.js';
import { formOf, schemas } from '../forms/examples.js';
import { builtInCases, sampleValues } from '../support/built-in-cases.js';
import { modelOf, validatorsOf } from '../support/parity.js';

const { en, de, fr, ja, pl } = catalogues;
const languages = Object.entries(catalogues);
const wording = ({ issues }) => issues.map(({ message }) => message);
const say = (messages, decorators, value) =>
  wording(formOf({ myField: decorators }).validator.validate({ myField: value }, { messages }));

describe('every built-in rule', () => {
  const fields = builtInCases.map(({ decorators }, index) => [`f${index}`, [Field({ title: '§' }), ...decorators()]]);
  const inputs = sampleValues.map((value) => Object.fromEntries(fields.map(([name]) => [name, value])));
  let validators;
  beforeAll(async () => (validators = await validatorsOf(modelOf(Object.fromEntries(fields)))));

  /** Each distinct issue that the samples give. */
  function issuesIn(validator, messages) {
    const issues = inputs.flatMap((input) => validator.validate(input, { messages }).issues);
    return [...new Set(issues.filter(({ path }) => path.length > 0).map(({ type, message }) => `${type}: ${message}`))];
  }

  test.each(languages)('is worded in %s', (name, messages) => {
    const lines = issuesIn(validators.generated, messages);
    const types = lines.map((line) => line.split(':')[0]);
    expect(Object.keys(ruleTable).filter((type) => !types.includes(type))).toEqual([]);
    const sentences = lines.map((line) => line.replace(/^\w+: /, ''));
    const isTechnical = /\bf\d+\b|[#$\\]|undefined|NaN|null|object|ISO|RFC|8601|3166|regular/;
    expect(sentences.filter((text) => !text.includes('§') || isTechnical.test(text))).toEqual([]);
    expect(sentences.some((text) => /\b(must|is not)\b/.test(text))).toBe(name === 'en');
  });

  test('is worded alike by both kinds of validator', () => {
    expect(issuesIn(validators.client, pl)).toEqual(issuesIn(validators.generated, pl));
  });
});

test.each(languages)('%s has an entry for the issues that no rule gives', (_, messages) => {
  const { schema } = formOf(
    { a: [v.ValidateNested()] },
    { validation: { whitelist: true, forbidNonWhitelisted: true } },
  );
  const types = [
    'unsendable',
    ...FILE_RULES,
    ...Object.values(problems).map(({ type }) => type),
    ...Object.keys(messageKeys([schema, schemas.Checkout])),
  ];
  expect(types.filter((key) => !key.includes('.') && !messages[key])).toEqual([]);
});

const asDate = Type(() => Date);
test.each([
  [en, [v.Matches(/\d/)], '', 'My field is required'],
  [en, [v.IsEmail()], undefined, 'My field is required'],
  [en, [v.Equals(true)], false, 'My field is required'],
  [en, [v.Matches(/\d/)], 'a', 'My field is not in the right format'],
  [en, [v.IsInt()], 'two', 'My field must be a whole number'],
  [en, [v.Min(1900)], 0, 'My field must be at least 1900'],
  [en, [v.Min(0.00005)], 0, 'My field must be at least 0.00005'],
  [en, [v.MaxLength(1)], 'ab', 'My field must have at most 1 character'],
  [en, [v.Length(2, 9)], 'a', 'My field must have at least 2 characters'],
  [en, [v.Length(2, 3), Transform(({ value }) => value.trim())], ' a  ', 'My field must have at least 2 characters'],
  [en, [v.Length(0, 2)], 'abc', 'My field must have at most 2 characters'],
  [en, [v.Length(3)], 'a', 'My field must have at least 3 characters'],
  [en, [v.ArrayMinSize(2)], [1], 'My field must have at least 2 items'],
  [en, [v.IsNumber({ maxDecimalPlaces: 2 })], 0.125, 'My field has too many digits'],
  [en, [v.IsNumber({ maxDecimalPlaces: 2 })], 'x', 'My field must be a number'],
  [en, [v.IsEnum({ A: 'a', B: 'b', C: 'c' })], 'x', 'My field must be "a", "b", or "c"'],
  [en, [v.IsEnum(['a', 'b'])], 'x', 'My field must be "a" or "b"'],
  [en, [v.IsIn([...'abcdefg'])], 'x', 'My field is not valid'],
  [en, [v.ArrayContains(['$&', 1])], [], 'My field must contain "$&" and 1'],
  [en, [v.IsEmail({}, { each: true })], ['x'], 'Each item in My field must be a valid email address'],
  [en, [v.IsString(), Transform(({ value }) => value.trim())], 1, 'My field is not valid'],
  [de, [v.Max(12345.5)], 1e6, 'My field darf höchstens 12.345,5 sein'],
  [de, [v.IsIn([1, 2])], 3, 'My field muss 1 oder 2 sein'],
  [de, [asDate, v.MinDate(new Date('2031-03-04'))], '2030-01-01', 'My field darf nicht vor dem 4. März 2031 liegen'],
  [fr, [v.MaxLength(0)], 'a', 'Le champ My field doit contenir au plus 0 caractère'],
  [pl, [v.MaxLength(1)], 'ab', 'Pole My field może mieć najwyżej 1 znak'],
  [pl, [v.MinLength(22)], 'a', 'Pole My field musi mieć co najmniej 22 znaki'],
  [pl, [v.MinLength(12)], 'a', 'Pole My field musi mieć co najmniej 12 znaków'],
  [ja, [v.MinLength(8)], 'a', 'My fieldは8文字以上で入力してください'],
])('sentence %#', (messages, decorators, value, wanted) => {
  expect(say(messages, decorators, value)).toEqual([wanted]);
});

test('a limit that is a moment has its time of day', () => {
  const limit = new Date(2031, 2, 4, 9, 31);
  expect(say(de, [asDate, v.MaxDate(limit)], '2032-01-01')[0]).toContain('4. März 2031 um 09:31');
});

test('an unknown key and the whole input are not called required', () => {
  const { validator } = formOf({ a: [v.Allow()] }, { validation: { whitelist: true, forbidNonWhitelisted: true } });
  expect([{ b: '' }, null].flatMap((input) => wording(validator.validate(input, { messages: en })))).toEqual([
    'B is not valid',
    'The form is not valid',
  ]);
});

test('an issue whose arguments were withheld is still worded', () => {
  for (const type of ['minLength', 'isLength', 'minDate', 'min', 'isEnum', 'MaxFileSize'])
    expect(de[type]({ path: ['a'], type, message: '', args: [] }, 'A', { value: 1 })).toBe('A ist ungültig');
});

test("text that cannot be read is worded, and a project's entries come first", () => {
  const { validator, form } = formOf({ price: [v.IsNumber()], day: [v.IsDateString()], mail: [v.IsEmail()] });
  const messages = { ...de, 'price.$label': 'Preis', 'mail.isEmail': 'Keine Adresse' };
  expect(
    wording(validateForm(validator, form, { price: '1,234', day: '03/04/2031', mail: 'x' }, { messages })),
  ).toEqual(['Preis muss das Format 1234.5 haben', 'Day muss das Format 2031-12-25 haben', 'Keine Adresse']);
});

test.each(Object.keys(catalogues))('a page pays under 2 kB for %s, and for no other language', (name) => {
  const stdin = { contents: `export { ${name} } from './src/locales/index.ts'`, resolveDir: process.cwd() };
  const [{ text }] = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles;
  expect(text.match(/isDivisibleBy/g)).toHaveLength(1);
  expect(gzipSync(text).length).toBeLessThan(2000);
});
