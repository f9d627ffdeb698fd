import fc from 'fast-check';
import { Checkout } from '../../examples/models/checkout.dto.js';
import { Profile } from '../../examples/models/profile.dto.js';
import { Signup } from '../../examples/models/signup.dto.js';
import { fromSchema } from '../../src/client/index.js';
import { readSchema } from '../../src/keywords/read.js';
import { writeSchema } from '../../src/keywords/write.js';
import { RulecastError } from '../../src/schema/error.js';
import { formatSchema } from '../../src/schema/format.js';
import { generateValidator } from '../support/generated.js';
import { overTheWire } from '../support/oracle.js';
import { quietSchema } from '../support/parity.js';
import { runs } from '../support/random-models.js';

const schemas = [Signup, Checkout, Profile].map((Model) => quietSchema(Model));
const [signup, checkout] = schemas;

function edited(schema, edit) {
  const copy = overTheWire(schema);
  edit(copy);
  return copy;
}

test.each([
  ['no object', '<html>', 'this is not a JSON Schema object'],
  ['a foreign schema', { type: 'object' }, 'has no "x-rulecast" keyword'],
  [
    'a newer format',
    edited(signup, (s) => (s['x-rulecast'].format = 2)),
    'is in format 2, newer than 1. Upgrade rulecast',
  ],
  [
    'a name that leaves the folder',
    edited(signup, (s) => (s.title = '../Signup')),
    'the title "../Signup" must be a name',
  ],
  ["the index's name", edited(signup, (s) => (s.title = 'Index')), 'the title "Index" must be a name'],
  [
    'a dangling reference',
    edited(checkout, (s) => delete s.definitions.Line),
    'the reference "#/definitions/Line" leads nowhere',
  ],
  [
    'an outside reference',
    edited(checkout, (s) => (s.properties.address.$ref = 'other.json')),
    '"other.json" leads nowhere',
  ],
  [
    'a missing model',
    edited(checkout, (s) => delete s.definitions.Payment),
    'refers to the model "Payment", which is missing',
  ],
  [
    'an unknown rule',
    edited(signup, (s) => (s.properties.name['x-validators'][0].type = 'isShiny')),
    'properties.name.x-validators[0] has the unknown rule "isShiny"',
  ],
  [
    'an unknown option',
    edited(signup, (s) => (s.properties.name['x-validators'][0].unless = true)),
    'has the unknown key "unless"',
  ],
  [
    'an unknown operation',
    edited(signup, (s) => (s.properties.vatNumber['x-validators'][0].test[2] = ['block', ['return', ['spawn']]])),
    '"spawn"',
  ],
  [
    'a broken pattern',
    edited(signup, (s) => (s.properties.password['x-validators'][1].args[0].$regex = '(')),
    'password.x-validators[1].args[0] is not valid',
  ],
  [
    'a field left out of the order',
    edited(signup, (s) => s['x-rulecast'].order.pop()),
    'must list exactly the properties',
  ],
  ['a cycle', edited(signup, (s) => (s.examples = [s])), 'is nested too deeply'],
])('refuses %s by name', (_, json, message) => {
  expect(() => readSchema(json, 'signup.json')).toThrow(RulecastError);
  expect(() => readSchema(json, 'signup.json')).toThrow(/^signup\.json: /);
  expect(() => readSchema(json, 'signup.json')).toThrow(message);
});

test('a schema file is the same JSON, in lines that fit', () => {
  for (const schema of schemas) expect(JSON.parse(formatSchema(schema))).toEqual(schema);
  fc.assert(
    fc.property(fc.jsonValue(), (json) => {
      expect(JSON.parse(formatSchema({ json }))).toEqual(overTheWire({ json }));
    }),
    runs(200),
  );
});

const placesIn = (json, path = []) =>
  typeof json === 'object' && json !== null
    ? Object.keys(json).flatMap((key) => [[...path, key], ...placesIn(json[key], [...path, key])])
    : [];
const at = (json, path) => path.reduce((holder, key) => holder?.[key], json);

test('a damaged schema is refused, or gives validators that agree and never throw', async () => {
  const words = fc.constantFrom(
    '__proto__',
    'constructor',
    'globalThis',
    'nestedValidation',
    'isOptional',
    'isLength',
    'isEnum',
    '`${x}*/',
    undefined,
  );
  const damage = fc.constantFrom(...schemas).chain((schema) => {
    const places = placesIn(schema).filter((path) => path.some((key) => key.startsWith('x-')));
    const place = fc.noBias(fc.constantFrom(...places));
    const value = fc.oneof(
      words,
      fc.jsonValue({ maxDepth: 1 }),
      place.map((path) => at(schema, path)),
    );
    return fc.tuple(fc.constant(schema.title), place, value);
  });
  const inputs = [
    {},
    {
      name: 'x',
      email: ' A@b ',
      kind: 'company',
      lines: [{}],
      payment: { method: 'card' },
      address: {},
      interests: ['a'],
    },
  ];
  let accepted = 0;

  await fc.assert(
    fc.asyncProperty(damage, async ([title, path, value]) => {
      const schema = overTheWire(
        edited(
          schemas.find((one) => one.title === title),
          (copy) => (at(copy, path.slice(0, -1))[path.at(-1)] = value),
        ),
      );
      try {
        writeSchema(readSchema(schema, 'damaged'));
      } catch (error) {
        if (error instanceof RulecastError) return;
        throw error;
      }
      accepted++;
      const [client, generated] = [fromSchema(schema), await generateValidator(schema)];
      const verdict = (validator, input) => validator.validate(input).issues.map(({ path, type }) => [path, type]);
      for (const input of inputs) expect(verdict(generated, input)).toEqual(verdict(client, input));
    }),
    runs(1500),
  );
  expect(accepted).toBeGreaterThan(50);
  expect(Object.keys(Object.prototype)).toEqual([]);
});
