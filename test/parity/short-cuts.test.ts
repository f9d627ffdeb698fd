// The short cuts that make validators quick change no verdict. Most of them skip the server's walk through an input.
import { Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import fc from 'fast-check';
import { isEmail } from '../../src/rules/checks/formats.js';
import { expectParity, expectSameResult, modelOf, typesOf, validatorsOf } from '../support/parity.js';

const Leaf = modelOf({ code: [v.Length(1, 3)], size: [v.IsOptional(), v.IsInt()] }, { name: 'Leaf' });
const Empty = modelOf({ later: [v.IsInt({ groups: ['later'] })] }, { name: 'Empty' });
const Tree = modelOf(
  {
    name: [v.IsString()],
    any: [v.IsOptional(), v.IsNotEmpty()],
    twice: [v.IsOptional(), v.Matches(/a/), v.Matches(/b/)],
    leaf: [v.IsDefined(), v.ValidateNested(), Type(() => Leaf)],
    leaves: [v.ValidateNested(), Type(() => Leaf)],
    typed: [Type(() => Leaf)],
    empty: [v.ValidateNested(), Type(() => Empty)],
  },
  { name: 'Tree' },
);
class Folder {
  @v.IsOptional() @v.IsString() name;
  @v.ValidateNested() @Type(() => Shelf) shelf;
}
class Shelf {
  @v.ValidateNested() @Type(() => Folder) folder;
  @v.ValidateNested() @Type(() => Leaf) leaf;
}

const TRAP = { constructor: 1 };
const KEYS = ['name', 'any', 'twice', 'leaf', 'leaves', 'typed', 'empty', 'code', 'size', 'shelf', 'folder', 'other'];

/** A valid input after a few edits, each of which sets or removes a key of one of its objects. */
const edited = (valid) =>
  fc
    .array(
      fc.tuple(
        fc.nat(),
        fc.constantFrom(...KEYS, 'constructor'),
        fc.constantFrom(undefined, undefined, null, 1, 'ab', {}, TRAP, [TRAP], [[TRAP]], { other: TRAP }),
      ),
      { maxLength: 3 },
    )
    .map((edits) => {
      const input = structuredClone(valid);
      const objectsIn = (value) =>
        typeof value === 'object' && value ? [value, ...Object.values(value).flatMap(objectsIn)] : [];
      for (const [choice, key, value] of edits) {
        const objects = objectsIn(input).filter((object) => !Array.isArray(object));
        objects[choice % objects.length][key] = structuredClone(value);
      }
      return JSON.parse(JSON.stringify(input));
    });

describe.each([
  [{}],
  [{ stopAtFirstError: true }],
  [{ skipMissingProperties: true }],
  [{ strictGroups: true, forbidUnknownValues: false }],
])('with %j', (validation) => {
  test.each([
    [Tree, { name: 'a', leaf: { code: 'a' }, leaves: [{ code: 'b', size: 1 }], empty: { later: 1 } }],
    [Folder, { shelf: { folder: { name: 'a' }, leaf: { code: 'a' } } }],
  ])('%p throws exactly where the server does', async (Model, valid) => {
    const results = await expectParity(Model, fc.sample(edited(valid), { seed: 7, numRuns: 600 }), { validation });
    expect(new Set(results.map((result) => typesOf(result).includes('exception')))).toEqual(new Set([true, false]));
  });
});

test('a missing key does not hide an unknown one', async () => {
  const [result] = await expectParity(Leaf, [{ other: TRAP }]);
  expect(typesOf(result)).toEqual(['exception']);
});

test.each(['valueOf', 'toString'])('a field named %s makes the server throw', async (name) => {
  const results = await expectParity(modelOf({ [name]: [v.IsString()] }), [{ [name]: 'text' }, {}]);
  expect(results.map(typesOf)).toEqual([['exception'], ['exception']]);
});

test.each([true, false])(
  'whitelist leaves the input alone, with forbidUnknownValues %p',
  async (forbidUnknownValues) => {
    const validators = await validatorsOf(Tree, { validation: { whitelist: true, forbidUnknownValues } });
    const input = { name: 'a', other: 1, leaf: { code: 'a', other: 1 }, empty: { other: 1 } };
    const result = expectSameResult(validators, input, { groups: ['later'] });
    expect(typesOf(result)).toEqual(forbidUnknownValues ? ['unknownValue'] : []);
  },
);

test.each([
  ['unknown keys', Leaf, (depth) => ({ code: 'a', other: nest(depth, (other) => ({ other })) })],
  [
    'arrays in arrays',
    modelOf({ leaf: [v.ValidateNested(), Type(() => Leaf)] }),
    (depth) => ({ leaf: nest(depth, (inner) => [inner]) }),
  ],
  [
    'models in models',
    Folder,
    (depth) => ({ shelf: nest(depth, (inner, left) => ({ [left % 2 ? 'folder' : 'shelf']: inner })) }),
  ],
])('both kinds of validator stop at the same depth of %s', async (_, Model, inputOf) => {
  const validators = await validatorsOf(Model);
  const throws = (depth) => typesOf(expectSameResult(validators, inputOf(depth))).includes('exception');
  expect([1000, 1001].map(throws)).toEqual([false, true]);
});

test('a key that a transform deletes is still read, and replaces the default', async () => {
  class Form {
    @Transform(({ value, obj }) => (delete obj.size, value)) @v.IsString() name;
    @v.IsInt() size = 1;
  }
  const results = await expectParity(Form, [
    { name: 'a', size: 2 },
    { size: 2, name: 'a' },
  ]);
  expect(results.map(typesOf)).toEqual([['isInt'], []]);
});

test('the quick test of an email accepts nothing that the server refuses', () => {
  const piece = fc.constantFrom(
    'a',
    'Z',
    '7',
    'bc',
    'xn',
    'x'.repeat(31),
    '.',
    '.',
    '-',
    '_',
    '+',
    '\u212a',
    ' ',
    '\n',
    '@',
  );
  const part = fc.array(piece, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join(''));
  const emails = fc.tuple(part, part, part).map(([user, host, ending]) => `${user}@${host}.${ending}`);
  const samples = fc.sample(emails, { seed: 7, numRuns: 30_000 });
  const accepted = samples.filter((email) => v.isEmail(email));
  expect(samples.filter((email) => isEmail(email))).toEqual(accepted);
  expect(accepted.length).toBeGreaterThan(100);
});

/** So many objects or arrays, one inside the other. `wrap` also hears how many lie outside the one that it gets. */
function nest(depth, wrap) {
  let value = { code: 'a' };
  for (let left = depth - 1; left > 0; left--) value = wrap(value, left);
  return value;
}

test.each([
  ['trims', ({ value }) => (typeof value === 'string' ? value.trim() : value)],
  ['trims and lowers', ({ value }) => (typeof value === 'string' ? value.trim().toLowerCase() : value)],
  ['throws on other values', ({ value }) => (typeof value === 'string' ? value.trim() : value.trim())],
  ['throws on text', ({ value }) => (typeof value === 'string' ? value.repeat(-1).trim() : value)],
])('a transform that %s has the verdict of the server, guarded or not', async (_name, tidy) => {
  const Model = modelOf({ text: [Transform(tidy), v.IsIn(['a', 1])] });
  const values = [' a ', ' A', '', 1, null, undefined, [' a '], {}, TRAP];
  await expectParity(
    Model,
    values.map((text) => ({ text })),
  );
});
