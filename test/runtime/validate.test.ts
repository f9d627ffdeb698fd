import { Expose, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { Field, ServerOnly } from 'rulecast';
import { modelOf, typesOf, validatorsOf } from '../support/parity.js';

const Line = modelOf({ sku: [Field({ title: 'Article' }), v.MinLength(3)], qty: [v.Min(1)] }, { name: 'Line' });
const Order = modelOf({
  name: [v.IsString(), v.IsEmail({ require_tld: false })],
  nameLong: [v.IsString({ groups: ['full'] })],
  lines: [v.ValidateNested(), Type(() => Line)],
});
const free = v.ValidateBy({
  name: 'isFree',
  constraints: ['users'],
  validator: { validate: async () => true, defaultMessage: () => '$property is taken in $constraint1' },
});
const Account = modelOf({
  handle: [Expose({ name: 'user.handle' }), Transform(({ value }) => value.trim()), free],
  code: [v.IsOptional(), ServerOnly(), v.Equals('x')],
  age: [v.IsInt()],
});

class Node {
  @v.IsInt() size;
  @v.ValidateNested() @Type(() => Node) left;
  @v.ValidateNested() @Type(() => Node) right;
}
class TrimmedNode extends Node {
  @Transform(({ value }) => value) @v.ValidateNested() @Type(() => TrimmedNode) declare left;
}

describe.each(['generated', 'client'])('a %s validator', (kind) => {
  const validatorOf = async (Model, options) => (await validatorsOf(Model, options))[kind];
  const order = {
    name: 1,
    lines: [
      { sku: 'a', qty: 0 },
      { sku: 'b', qty: 1 },
    ],
  };
  const places = ({ issues }) => issues.map(({ path }) => path.join('/'));

  test.each([[null], [undefined], ['text'], [3], [[]]])('refuses %p as a whole', async (input) => {
    expect((await validatorOf(Order)).validate(input, { fields: ['name'] })).toEqual({
      valid: false,
      value: input,
      issues: [{ path: [], type: 'isObject', message: 'the input must be an object', args: [] }],
      deferred: [],
    });
  });

  test("gives a rule's arguments as they were written, every time", async () => {
    const validator = await validatorOf(Order);
    validator.validate({ name: 'x' });
    expect(validator.validate({ name: 'x' }).issues[0].args).toEqual([{ require_tld: false }]);
  });

  test.each([
    [['name'], ['name', 'name']],
    [['lines'], ['lines/0/sku', 'lines/0/qty', 'lines/1/sku']],
    [
      ['lines.1', 'lines[0].qty'],
      ['lines/0/qty', 'lines/1/sku'],
    ],
    [[['lines', 0, 'sku']], ['lines/0/sku']],
    [[], []],
  ])('limits the check to %j', async (fields, wanted) => {
    expect(places((await validatorOf(Order)).validate(order, { fields }))).toEqual(wanted);
  });

  test('keeps an exception and a deferred rule to their own field', async () => {
    const validator = await validatorOf(Account);
    expect(validator.validate({ 'user.handle': 1 })).toMatchObject({
      issues: [{ path: ['user.handle'], type: 'exception' }],
      deferred: [],
    });
    expect(typesOf(validator.validate({ 'user.handle': 1 }, { fields: ['age'] }))).toEqual(['isInt']);
    expect(validator.validate({ 'user.handle': 'a', code: 'y' }, { fields: ['user.handle'] }).deferred).toEqual([
      { path: ['user.handle'], type: 'isFree' },
    ]);
  });

  test('runs a client implementation of a deferred rule', async () => {
    const validator = await validatorOf(Account);
    const input = { 'user.handle': ' root ', code: 'y', age: 1 };
    const rules = {
      isFree: (value, { constraints }) => `${constraints[0]}/${value}` !== 'users/root',
      equals: () => 'wrong $property',
    };
    const result = validator.validate(input, { rules });
    expect([result.issues.map(({ message }) => message), result.deferred]).toEqual([
      ['handle is taken in users', 'wrong code'],
      [],
    ]);
    expect(validator.validate(input, { rules: { isFree: () => true, equals: async () => true } })).toMatchObject({
      valid: true,
      deferred: [{ type: 'equals' }],
    });
  });

  test('words issues from a catalogue', async () => {
    const messages = {
      minLength: '$label: minstens $constraint1',
      'lines.qty.min': (issue) => `minstens ${issue.args[0]}`,
    };
    const { issues } = (await validatorOf(Order)).validate(order, { messages, fields: ['lines.0', 'nameLong'] });
    expect(issues.map(({ message }) => message)).toEqual([
      'nameLong must be a string',
      'Article: minstens 3',
      'minstens 1',
    ]);
  });

  test('implements Standard Schema, with the options that `with` gave it', async () => {
    const validator = await validatorOf(Order);
    const input = { nameLong: 'x' };
    expect(validator['~standard']).toMatchObject({ version: 1, vendor: 'rulecast' });
    expect(validator['~standard'].validate(input)).toEqual({ issues: validator.validate(input).issues });
    expect(validator.with({ groups: ['full'] })['~standard'].validate(input)).toEqual({ value: input });
  });

  test('takes an undefined value for one that is not sent', async () => {
    class Page {
      @v.IsInt() size = 20;
    }
    const validator = await validatorOf(Page, { validation: { whitelist: true, forbidNonWhitelisted: true } });
    expect(validator.validate({ size: undefined, other: undefined }).issues).toEqual([]);
  });

  describe.each([Node, TrimmedNode])('%p', (Model) => {
    const chain = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, { size: 1 });
    const cycle = { size: 1 };
    Object.assign(cycle, { left: cycle, right: [cycle, cycle] });
    const throwing = Object.defineProperty({}, 'size', { enumerable: true, get: () => JSON.parse('{') });

    test.each([
      ['a cycle', cycle],
      ['deep objects', chain(100_000, (left) => ({ left }))],
      ['deep arrays', { other: chain(100_000, (inner) => [inner]) }],
      ['a getter that throws', throwing],
    ])('answers %s with an issue', async (_, input) => {
      expect(typesOf((await validatorOf(Model)).validate(input))).toEqual(['exception']);
    });

    test('takes input that is deep, but not absurdly so', async () => {
      expect((await validatorOf(Model)).validate(chain(400, (left) => ({ size: 1, left }))).valid).toBe(true);
    });
  });
});
