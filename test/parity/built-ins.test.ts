import * as validator from 'class-validator';
import * as checks from '../../src/rules/checks/index.js';
import { isCheckName } from '../../src/rules/names.js';
import { builtInCases, sampleValues } from '../support/built-in-cases.js';
import { expectParity, modelOf, quietSchema } from '../support/parity.js';

const isEarly = process.env.CLASS_VALIDATOR === '0.14.1';

/** Makes the server throw, also where no rule looks. */
const TRAP = { constructor: 1 };

describe.each(builtInCases)('$label', ({ name, decorators, passing }) => {
  test('agrees with the server on values that pass and fail', async () => {
    const inputs = [...passing, ...sampleValues].map((value) => ({ value }));
    const traps = [{ other: TRAP }, { value: passing[0], other: TRAP }, { value: TRAP }, { value: [passing[0], TRAP] }];
    const results = await expectParity(modelOf({ value: decorators() }), [...inputs, ...traps]);
    expect(results.slice(0, passing.length).map(({ issues }) => issues)).toEqual(passing.map(() => []));
    expect(results.slice(0, inputs.length).some(({ valid }) => !valid)).toBe(true);
  });

  test('agrees with the server under `each`', async () => {
    const some = sampleValues.filter((_, index) => index % 5 === 0);
    const values = [passing, [], ...some, ...some.map((value) => [passing[0], value])];
    const results = await expectParity(
      modelOf({ value: decorators({ each: true }) }),
      values.map((value) => ({ value })),
    );
    expect(results[0].issues).toEqual([]);
  });

  test('fills in a custom message as the server does', async () => {
    const options = {
      message: '$target.$property: $value ($constraint1; $constraint2; $constraint3)',
      context: { code: 7 },
    };
    await expectParity(
      modelOf({ value: decorators(options) }),
      [null, 'a $property $&', 4.5, -4, [[1], 1, 1], true].map((value) => ({ value })),
      {
        // These keep their arguments from the message, so one that names them is left to the server.
        mayDefer: ['ArrayUnique', 'IsIBAN', ...(isEarly ? ['IsBase64', 'IsRgbColor'] : [])].includes(name),
      },
    );
  });
});

describe('the rule table', () => {
  const NOT_RULES = [
    'Allow',
    'IsOptional',
    'ValidateIf',
    'ValidateNested',
    'ValidatePromise',
    'Validate',
    'ValidateBy',
    'ValidatorConstraint',
  ];
  const isClass = (value) => /^class\b/.test(String(value));
  const installed = Object.entries(validator)
    .filter(
      ([name, value]) =>
        /^[A-Z]/.test(name) && typeof value === 'function' && !isClass(value) && !NOT_RULES.includes(name),
    )
    .map(([name]) => name);

  test('has a case for every decorator of the installed class-validator', () => {
    expect([...new Set(builtInCases.map(({ name }) => name))].sort()).toEqual(installed.sort());
  });

  test.each(builtInCases)('knows $label as a built-in', ({ decorators }) => {
    const [rule] = quietSchema(modelOf({ value: decorators() })).properties.value['x-validators'];
    expect(rule).not.toHaveProperty('custom');
    expect(rule).not.toHaveProperty('server');
    expect(checks).toHaveProperty(rule.type);
  });

  test('names every check without loading it', () => {
    expect(Object.keys(checks).filter(isCheckName)).toEqual(Object.keys(checks));
  });
});
