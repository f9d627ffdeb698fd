import { Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { Assignment } from '../../examples/models/assignment.dto.js';
import { Checkout } from '../../examples/models/checkout.dto.js';
import { Profile } from '../../examples/models/profile.dto.js';
import { Signup } from '../../examples/models/signup.dto.js';
import { readSchema } from '../../src/keywords/read.js';
import { ruleTable } from '../../src/rules/table/index.js';
import { deriveInputs, groupChoices } from '../../src/verify/inputs.js';
import { samples } from '../../src/verify/samples.js';
import { builtInCases } from '../support/built-in-cases.js';
import { askServer } from '../support/oracle.js';
import { modelOf, quietSchema } from '../support/parity.js';

/** The derived inputs, sorted by what the real class-validator says of them. */
async function judged(Model, count, groups = undefined) {
  const [valid, invalid] = [[], []];
  for (const input of deriveInputs(quietSchema(Model), { seed: 1, count, groups })) {
    ((await askServer(Model, input, {}, groups)).length === 0 ? valid : invalid).push(input);
  }
  return { valid, invalid };
}

test('there are samples for exactly the rules of the table', () => {
  expect(Object.keys(samples).sort()).toEqual(Object.keys(ruleTable).sort());
});

test.each(builtInCases)('$label gets values that the server accepts, and others', async ({ decorators }) => {
  const { valid, invalid } = await judged(modelOf({ value: decorators() }), 24);
  expect(valid.filter((input) => 'value' in input)).not.toEqual([]);
  expect(invalid).not.toEqual([]);
});

test.each([Signup, Checkout, Assignment, Profile])('a fair share of the inputs for %p is valid', async (Model) => {
  const { valid, invalid } = await judged(Model, 200);
  expect(Math.min(valid.length, invalid.length)).toBeGreaterThan(30);
});

test('valid inputs reach each variant, and each side of a condition on free text', async () => {
  const methods = (await judged(Checkout, 100)).valid.map(({ payment }) => payment.method);
  expect(methods).toEqual(expect.arrayContaining(['card', 'transfer']));

  class Parcel {
    @v.IsString() carrier;
    @v.ValidateIf((parcel) => parcel.carrier === 'pigeon') @v.IsPostalCode('GB') loft;
  }
  const { valid, invalid } = await judged(Parcel, 100);
  expect(valid).toContainEqual({ carrier: 'pigeon', loft: 'SW1A 1AA' });
  expect(invalid.filter(({ carrier }) => carrier === 'pigeon')).not.toEqual([]);
});

test('valid inputs get past a transform that changes the type, and past lookaheads', async () => {
  class Search {
    @Transform(({ value }) => value.split(',')) @v.ArrayNotEmpty() tags;
    @v.Matches(/^(?=.*\d)(?=.*[A-Z]).{10,}$/) key;
  }
  expect((await judged(Search, 100)).valid.length).toBeGreaterThan(10);
});

test('inputs hold each limit and its neighbours, absences and unknown keys', () => {
  const Model = modelOf({
    text: [v.Length(3, 70)],
    number: [v.Max(41), v.IsInt()],
    list: [v.ArrayMaxSize(9), v.IsString({ each: true })],
  });
  const inputs = deriveInputs(quietSchema(Model), { seed: 7, count: 200 });
  expect(inputs.map(({ text }) => text?.length)).toEqual(expect.arrayContaining([undefined, 2, 3, 70, 71]));
  expect(inputs.map(({ number }) => number)).toEqual(expect.arrayContaining([41, 42, 41.5, null, '7']));
  expect(inputs.map(({ list }) => list?.length)).toEqual(expect.arrayContaining([0, 9, 10]));
  expect(inputs.some((input) => 'unknownKey' in input)).toBe(true);
});

test('recursive models end, even where no finite input is valid', async () => {
  class Folder {
    @v.ValidateNested() @v.IsArray() @Type(() => Folder) children;
    @v.IsOptional() @v.ValidateNested() @Type(() => Folder) parent;
  }
  class Chain {
    @v.IsDefined() @v.ValidateNested() @Type(() => Chain) next;
  }
  expect((await judged(Folder, 20)).valid.some(({ children }) => children?.[0]?.children?.[0])).toBe(true);
  expect((await judged(Chain, 20)).invalid).not.toEqual([]);
});

test('the seed decides the inputs', () => {
  const derive = (seed) => deriveInputs(quietSchema(Signup), { seed, count: 20 });
  expect(derive(1)).toEqual(derive(1));
  expect(derive(1)).not.toEqual(derive(2));
});

test('each group is tried alone, and all together', () => {
  const choices = groupChoices(readSchema(quietSchema(Profile), 'Profile'));
  expect(choices).toEqual([undefined, ['create'], ['update'], ['create', 'update']]);
});
