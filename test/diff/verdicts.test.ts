// The changes that teams make every day get the verdict that a person would give.
import { Expose, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { diffSchemas } from '../../src/diff/diff-schemas.js';
import { askServer } from '../support/oracle.js';
import { modelOf, quietSchema } from '../support/parity.js';
import { Match, Rule } from '../support/project-helpers.js';

const NEST = { preset: 'nest' };
const STRIPS = { preset: 'nest', validation: { whitelist: true } };
const FORBIDS = { preset: 'nest', validation: { whitelist: true, forbidNonWhitelisted: true } };

const trim = () => Transform(({ value }) => (typeof value === 'string' ? value.trim() : value));
const isFree = () => Rule('isFree', async () => true);
const withDefault = (x, decorators) => ({
  fields: { x: decorators },
  parent: class {
    x = x;
  },
});
const holding = (fields, name = 'Address') => {
  const Nested = modelOf(fields, { name });
  return { to: [v.ValidateNested(), Type(() => Nested)] };
};

/** A list stands for the decorators of a field `x`. */
function classOf(given) {
  if (Array.isArray(given)) return modelOf({ x: given });
  return given.fields ? modelOf(given.fields, { parent: given.parent }) : modelOf(given);
}

async function changesBetween(old, now, { options = NEST, newOptions = options, knownKeys } = {}) {
  const [Old, New] = [classOf(old), classOf(now)];
  const changes = await diffSchemas([quietSchema(Old, options)], [quietSchema(New, newOptions)], { knownKeys });
  for (const { input, groups } of changes.flatMap(({ witness }) => witness ?? [])) {
    expect(await askServer(Old, input, options, groups)).toEqual([]);
    expect(await askServer(New, input, newOptions, groups)).not.toEqual([]);
  }
  return changes;
}

const verdictsOf = (changes) => changes.map(({ verdict }) => verdict);
const name = [v.IsString()];
const nick = [v.IsOptional(), v.IsString()];
const kind = [v.IsIn(['person', 'company', 'charity'])];
const ifCompany = v.ValidateIf((o) => o.kind === 'company');
const unlessPerson = v.ValidateIf((o) => o.kind === 'company' || o.kind === 'charity');

test.each([
  ['a lower limit', [v.MaxLength(5)], [v.MaxLength(3)], { x: expect.stringMatching(/^.{4}$/) }],
  [
    'a long email',
    [v.IsEmail(), v.MaxLength(254)],
    [v.IsEmail(), v.MaxLength(200)],
    { x: expect.stringMatching(/^.{201,}$/) },
  ],
  ['a higher minimum', [v.IsInt(), v.Min(16)], [v.IsInt(), v.Min(17)], { x: 16 }],
  ['a choice less', [v.IsEnum({ A: 'a', B: 'b' })], [v.IsEnum({ A: 'a' })], { x: 'b' }],
  ['a field that is required now', nick, name, {}],
  ['a new required field', { name }, { name, age: [v.IsInt()] }, { name: '' }],
  ['a narrower pattern', [v.Matches(/^[ab]$/)], [v.Matches(/^a$/)], { x: 'b' }],
  [
    'a wider condition',
    { kind, vat: [ifCompany, ...name] },
    { kind, vat: [unlessPerson, ...name] },
    { kind: 'charity' },
  ],
  ['a transform less', [trim(), v.IsIn(['a'])], [v.IsIn(['a'])], { x: expect.stringMatching(/^ a$|^a $/) }],
  ['a transform more', [v.IsString(), v.IsNotEmpty()], [trim(), v.IsString(), v.IsNotEmpty()], { x: ' ' }],
  ['a conversion less', [Type(() => Number), v.Equals(7)], [v.Equals(7)], { x: '7' }],
  [
    'a custom rule',
    [Rule('short', (x) => x?.length < 4), ...name],
    [Rule('short', (x) => x?.length < 3), ...name],
    { x: expect.stringMatching(/^...$/) },
  ],
  [
    'a repeated password',
    { a: [v.IsIn([1, 2])], b: [v.Equals(1)] },
    { a: [v.IsIn([1, 2])], b: [v.Equals(1), Match('a')] },
    { a: 2, b: 1 },
  ],
  ['a nested rule', holding({ zip: nick }), holding({ zip: name }), { to: {} }],
  ['another wire name', [v.Equals(1)], [Expose({ name: 'y' }), v.Equals(1)], { x: 1 }],
  ['a default that the rules refuse', withDefault(1, [v.Max(5)]), withDefault(9, [v.Max(5)]), {}],
  [
    'a field less, where unknown keys are refused',
    { x: nick, y: nick },
    { x: nick },
    { y: expect.anything() },
    { options: FORBIDS },
  ],
  [
    'unknown keys are refused now',
    nick,
    nick,
    { unknownKey: expect.anything() },
    { options: STRIPS, newOptions: FORBIDS },
  ],
])('stricter: %s', async (_, old, now, input, settings = undefined) => {
  expect(await changesBetween(old, now, settings)).toEqual([
    expect.objectContaining({ verdict: 'stricter', witness: expect.objectContaining({ input }) }),
  ]);
});

test.each([
  ['looser', 'a higher limit', [v.IsEmail(), v.MaxLength(80), isFree()], [v.IsEmail(), v.MaxLength(120), isFree()]],
  ['looser', 'a choice more', [v.IsEnum({ A: 'a' })], [v.IsEnum({ A: 'a', B: 'b' })]],
  ['looser', 'a field that is optional now', name, nick],
  ['looser', 'a rule less', [v.IsString(), v.IsEmail()], name],
  ['looser', 'a narrower condition', { kind, vat: [unlessPerson, ...name] }, { kind, vat: [ifCompany, ...name] }],
  ['looser', 'a field less', { name, nick }, { name }, { options: STRIPS }],
  [
    'looser',
    'an optional field, where unknown keys were refused',
    { name, a: [isFree(), Match('name')] },
    { name, a: [isFree(), Match('name')], nick: [trim(), ...nick] },
    { options: FORBIDS },
  ],
  [
    'looser',
    'a nested optional field, likewise',
    holding({ name }),
    holding({ name, age: [v.IsOptional(), Type(() => Number), v.IsInt()] }),
    { options: FORBIDS },
  ],
  ['looser', 'an optional field, for forms that send known keys', { name }, { name, nick }, { knownKeys: true }],
  ['looser', 'unknown keys are stripped now', name, name, { options: FORBIDS, newOptions: STRIPS }],
  ['wording', 'a message', [v.IsInt()], [v.IsInt({ message: 'a whole number, please' })]],
  ['wording', 'a rule that says nothing new', [v.IsEmail()], [v.IsEmail(), v.IsNotEmpty()]],
  ['wording', 'a default that passes', withDefault(10, [v.Max(50)]), withDefault(20, [v.Max(50)])],
  ['wording', 'a nested class with another name', holding({ name }), holding({ name }, 'Place')],
  ['wording', 'the order of the fields', { name, nick }, { nick, name }],
  ['undecided', 'a rule that only the server has', name, [...name, isFree()]],
  ['undecided', 'a wider pattern', [v.Matches(/^a$/)], [v.Matches(/^[ab]$/)]],
  [
    'undecided',
    'a rule that few inputs break',
    name,
    [...name, Rule('rare', (x) => [...x].reverse().join('') !== 'needle')],
  ],
  [
    'undecided',
    'a stripped field that a server rule may read',
    { x: [isFree()], nick },
    { x: [isFree()] },
    { options: STRIPS },
  ],
])('%s: %s', async (verdict, _, old, now, settings = undefined) => {
  expect(verdictsOf(await changesBetween(old, now, settings))).toEqual([verdict]);
});

test('each change to a field has its own verdict', async () => {
  const changes = await changesBetween(
    [v.IsOptional(), v.MinLength(2), v.MaxLength(5)],
    [v.IsOptional(), v.MinLength(1), v.MaxLength(4)],
  );
  expect(changes).toMatchObject([
    {
      verdict: 'stricter',
      place: 'Model.x',
      text: 'maxLength(5) is now maxLength(4)',
      witness: { issues: [{ type: 'maxLength' }] },
    },
    { verdict: 'looser', place: 'Model.x', text: 'minLength(2) is now minLength(1)' },
  ]);
});

test('a witness says which groups it needs, what only the old server decides, and that it has an unknown key', async () => {
  const [grouped] = await changesBetween([v.Min(1, { groups: ['edit'] })], [v.Min(2, { groups: ['edit'] })], {
    options: { validation: { strictGroups: true } },
  });
  expect(grouped.witness).toMatchObject({ input: { x: 1 }, groups: ['edit'], deferred: [], hasUnknownKey: false });
  const [added] = await changesBetween({ x: [isFree()] }, { x: [isFree()], nick });
  expect(added.witness).toMatchObject({ deferred: [{ path: ['x'], type: 'isFree' }], hasUnknownKey: true });
});

test('a model that is gone is undecided, and a nested change is listed once', async () => {
  const schemasOf = (zip, ...others) => {
    const Address = modelOf({ zip }, { name: 'Address' });
    const Order = modelOf({ to: [v.ValidateNested(), Type(() => Address)] }, { name: 'Order' });
    return [Address, Order, ...others].map((Model) => quietSchema(Model));
  };
  const changes = await diffSchemas(
    schemasOf(nick, modelOf({ name }, { name: 'Gone' })),
    schemasOf(name, modelOf({ name }, { name: 'New' })),
  );
  expect(changes.map(({ verdict, place }) => `${verdict} ${place}`)).toEqual([
    'stricter Address.zip',
    'undecided Gone',
    'looser New',
  ]);
});
