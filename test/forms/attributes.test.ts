import { Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';
import fc from 'fast-check';
import { Field } from '../../src/index.js';
import { builtInCases } from '../support/built-in-cases.js';
import './dom.js';
import { formOf } from './examples.js';

const attributesOf = (...decorators) => formOf({ value: decorators }).form.fields[0].attributes ?? {};

/** jsdom knows neither the `v` flag nor lengths that a script has entered, so those follow the HTML standard here. */
function blocks({ pattern, minLength = 0, maxLength = Infinity, ...attributes }, text) {
  const input = document.createElement('input');
  for (const [name, value] of Object.entries(attributes)) input.setAttribute(name, value);
  input.value = text;
  const breaksPattern = pattern !== undefined && !new RegExp(`^(?:${pattern})$`, 'v').test(text);
  return (
    !input.validity.valid || (text !== '' && (breaksPattern || text.length < minLength || text.length > maxLength))
  );
}

test('no value that passes a built-in rule is blocked', () => {
  const blocked = builtInCases.flatMap(({ name, decorators, passing }) => {
    const { validator, form } = formOf({ value: decorators() });
    const { attributes = {}, kind } = form.fields[0];
    // Their controls cannot be given just any text.
    if (['date', 'datetime', 'boolean'].includes(kind)) return [];
    const typed = [...passing, ''].filter((value) => ['string', 'number'].includes(typeof value));
    const isNumber = attributes.type === 'number';
    return typed
      .filter((value) => (!isNumber || typeof value === 'number') && validator.validate({ value }).valid)
      .filter((value) => blocks(attributes, String(value)))
      .map((value) => [name, value]);
  });
  expect(builtInCases.length).toBeGreaterThan(100);
  expect(blocked).toEqual([]);
});

const PATTERNS = [
  /\d/,
  /^a|b$/,
  /^a\$/,
  /^[\w-]+$/,
  /^[a-b()|/{}[-]+$/,
  /^[&&!!..^^]+$/,
  /^[^^^]*$/,
  /^[(-/]+$/,
  /^.{2}$/,
  /^.{2}$/u,
  /^[^a]{2,}$/,
  /^\S\S$/,
  /^(?=.*\d).{3,}$/,
  /^(a|b)\1$/,
  /^\p{L}+$/u,
  /^[\p{L}-]+$/u,
  /^[😀]$/u,
];
const text = fc.string({ unit: fc.constantFrom(...'ab1$-(|/[&!.^é', '😀', '❤️'), minLength: 1, maxLength: 4 });

test.each(PATTERNS)('the pattern for %s agrees with the server', (pattern) => {
  const attributes = attributesOf(cv.Matches(pattern), cv.Length(1, 3));
  const property = fc.property(text, (value) => {
    const isAccepted = cv.matches(value, pattern) && cv.length(value, 1, 3);
    // The rest is left to the validator.
    const mustBlock = !cv.matches(value, pattern) && !value.includes('😀');
    return blocks(attributes, value) ? !isAccepted : !mustBlock;
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});

test('several patterns all hold', () => {
  const attributes = attributesOf(cv.Matches(/a/), cv.Matches(/^.b/), cv.Matches(/1$/));
  expect(['ab1', 'bb1', 'aa1', 'ab'].map((value) => blocks(attributes, value))).toEqual([false, true, true, true]);
});

test('number attributes accept what the server accepts, and nothing else', () => {
  const limit = fc.constantFrom(-7, -2.5, 0, 1, 4.5, 9);
  const rules = fc.tuple(
    limit,
    limit,
    fc.subarray([cv.IsInt(), cv.IsDivisibleBy(3), cv.IsPositive(), cv.IsNegative()]),
  );
  const property = fc.property(rules, ([min, max, others]) => {
    const { validator, form } = formOf({ value: [cv.Min(min), cv.Max(max + 12), ...others] });
    for (let value = -8; value <= 22; value += 0.5) {
      const isBlocked = blocks(form.fields[0].attributes, String(value));
      // HTML has no exclusive limit.
      if (value === 0 && !isBlocked) continue;
      expect([value, isBlocked]).toEqual([value, !validator.validate({ value }).valid]);
    }
  });
  fc.assert(property, { seed: 4, numRuns: 40 });
});

test.each([
  ['a length that counts emoji', [cv.Length(2, 5)], { minLength: 2, required: true }],
  ['a length without emoji', [cv.MaxLength(5), cv.IsAlpha()], { maxLength: 5, pattern: '^[A-Za-z]+$', required: true }],
  ['a flag', [cv.Matches(/^a*$/i)], {}],
  ['a transform', [cv.IsOptional(), cv.IsAlpha(), Transform(({ value }) => value?.trim())], {}],
  ['a condition', [cv.ValidateIf((object) => object.on), cv.IsAlpha()], {}],
  ['a box that may be unticked', [cv.IsBoolean()], { type: 'checkbox' }],
])('%s', (_, decorators, wanted) => {
  expect(attributesOf(...decorators)).toEqual(wanted);
});

test('the limits of a date are the first and last days that the server takes', () => {
  const limits = [cv.MinDate(new Date('2031-03-04T10:00Z')), cv.MaxDate(new Date('2031-04-04T10:00Z'))];
  expect(
    attributesOf(
      Field({ widget: 'date' }),
      Type(() => Date),
      ...limits,
    ),
  ).toMatchObject({ min: '2031-03-05', max: '2031-04-04' });
});
