import { Transform } from 'class-transformer';
import { IsString, Matches } from 'class-validator';
import fc from 'fast-check';
import * as phoneMin from 'libphonenumber-js';
import parsePhone, { AsYouType, ParseError, parsePhoneNumberWithError } from 'libphonenumber-js';
import * as phoneMax from 'libphonenumber-js/max';
import { isValidPhoneNumber as isValidByMin } from 'libphonenumber-js/min';
import * as phoneMobile from 'libphonenumber-js/mobile';
import lodash from 'lodash';
import validator, { normalizeEmail } from 'validator';
import isIP from 'validator/lib/isIP';
import { generateModules } from '../../../src/codegen/index.js';
import { SHIPPED, shippedPath } from '../../../src/expression/shipped.js';
import { HELPERS } from '../../../src/lift/libraries/lodash/sources.js';
import { generateSource } from '../../support/generated.js';
import { expectParity, modelOf, quietSchema, typesOf } from '../../support/parity.js';
import { typeErrors } from '../../support/typecheck.js';
import { reasonsOf, rule, shows } from './support.js';

test.each([...SHIPPED])('rulecast has each export of %s that it promises', (module, names) => {
  expect(Object.keys(jest.requireActual(shippedPath(module)))).toEqual(expect.arrayContaining(names));
});

const TEXTS = [
  ...['', ' A.b+c@GoogleMail.com ', 'john.link@example.com', 'https://example.com/search', '<a href="/">', '&amp;'],
  ...['10.0.0.1', '::1', '12', '-1.5', 'true', '2001-02-03', '12:30', 'abc', 'ÄB', '{"a":1}', '#fff', 'a-slug'],
  ...['4111111111111111', 'DE89370400440532013000', '+4915123456789', 'constructor', '__proto__'],
];

const SECOND_ARGUMENTS = {
  ...{ blacklist: 'a-c', whitelist: 'a-c', isWhitelisted: 'abc', contains: 'b', equals: 'abc', matches: /^a/ },
  ...{ isDivisibleBy: 3, isHash: 'md5', isIn: ['12'], isPassportNumber: 'DE', isPostalCode: 'any', isVAT: 'DE' },
  ...{ isIdentityCard: 'any', isLicensePlate: 'any', isLength: { min: 3 }, isAfter: '2000-01-01' },
};

test("each of validator's checks and sanitisers gives the server's result, and throws where it does", async () => {
  const inputs = [...TEXTS, ...fc.sample(fc.string(), { seed: 13, numRuns: 10 })];
  const calling = (fn, second) => shows((value) => fn(value, second));
  const names = SHIPPED.get('validator');
  const Model = modelOf(
    Object.fromEntries(names.map((name) => [name, calling(validator[name], SECOND_ARGUMENTS[name])])),
  );
  const everywhere = (value) => Object.fromEntries(names.map((name) => [name, value]));
  const results = await expectParity(Model, [...inputs, 5, null, ['a'], {}].map(everywhere));
  expect(results.map((result) => typesOf(result)[0])).toEqual([
    ...inputs.map(() => 'shows'),
    ...Array(4).fill('exception'),
  ]);
});

test('validator crosses by name, by its default export, from its own file and as a callback', async () => {
  const Model = modelOf({
    email: [Transform(({ value }) => normalizeEmail(value, { gmail_remove_dots: false })), Matches(/^a\.b@gmail/)],
    hosts: [
      Transform(({ value }) => value.split(',').map((host) => validator.trim(host))),
      rule((all) => all.every((it) => isIP(it, 4))),
    ],
    codes: [rule((all) => all.every(validator.isHexColor))],
  });
  const valid = { email: 'A.b+c@GoogleMail.com', hosts: '10.0.0.1, 10.0.0.2', codes: ['#fff'] };
  const results = await expectParity(Model, [valid, { email: 'ab@gmail.com', hosts: '::1', codes: ['red'] }]);
  expect(results.map(typesOf)).toEqual([[], ['matches', 'rule', 'rule']]);
  expect(quietSchema(Model)['x-validators'].packages).toEqual({ validator: validator.version });
});

const NUMBERS = [
  '+4915123456789',
  '+493012345678',
  '+49 1 1234567',
  '+12133734253',
  '+1 213 123 4567',
  '030 123456',
  'x',
  '',
];

test('each phone module keeps its own metadata', async () => {
  const Model = modelOf({
    phone: [
      rule((value) => phoneMin.isValidPhoneNumber(value, 'DE'), 'main'),
      rule((value) => isValidByMin(value, 'DE'), 'min'),
      rule((value) => phoneMax.isValidPhoneNumber(value, 'DE'), 'max'),
      rule((value) => phoneMobile.isValidPhoneNumber(value, 'DE'), 'mobile'),
    ],
  });
  const digits = fc.sample(fc.stringMatching(/^\+(49|44|1)[0-9]{7,11}$/), { seed: 13, numRuns: 100 });
  const results = await expectParity(
    Model,
    [...NUMBERS, ...digits, 5].map((phone) => ({ phone })),
  );
  expect(results.map((result) => typesOf(result).join())).toEqual(expect.arrayContaining(['', 'mobile', 'mobile,max']));
  const imported = (await generateSource(quietSchema(Model))).match(/(?<=from ")rulecast\/libraries.*(?=")/g);
  expect([...new Set(imported)].sort()).toEqual([
    'rulecast/libraries/libphonenumber-js',
    'rulecast/libraries/libphonenumber-js-max',
    'rulecast/libraries/libphonenumber-js-mobile',
  ]);
});

test('a parsed phone number has its members and methods', async () => {
  function describe(value) {
    try {
      const phone = parsePhoneNumberWithError(value, { defaultCountry: 'DE' });
      return `${phone.country} ${phone.isValid()} ${phone.formatInternational()}`;
    } catch (error) {
      return error instanceof ParseError ? 'no number' : 'no text';
    }
  }
  const Model = modelOf({
    a: shows(describe),
    b: shows((value) => parsePhone(String(value), 'DE')?.format('E.164')),
    c: shows((value) => new AsYouType('DE').input(String(value))),
    d: [Transform(({ value }) => phoneMax.parsePhoneNumberFromString(String(value))?.getType()), IsString()],
  });
  expect(reasonsOf(Model)).toEqual([]);
  await expectParity(
    Model,
    [...NUMBERS, 5].map((it) => ({ a: it, b: it, c: it, d: it })),
  );
});

test('the generated code passes the strictest tsc in a project that has none of the packages', async () => {
  const Model = modelOf({
    a: [
      rule((value) => isIP(value) || phoneMax.isValidPhoneNumber(value) || parsePhone(value)?.isValid()),
      ...[...new Set(Object.keys(HELPERS).map((key) => key.split('/')[0])), 'isEqual'].map((name) => {
        const helper = lodash[name];
        return rule((value) => helper(value, 1), name);
      }),
    ],
  });
  expect(reasonsOf(Model)).toEqual([]);
  expect(typeErrors(await generateModules([quietSchema(Model)]))).toBe('');
});
