// Values that JSON could bring back as something else.
import { Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { OPTION_NAMES } from '../../src/peers/built-in-options.js';
import { expectParity, modelOf, quietSchema, typesOf } from '../support/parity.js';

const Rule = (validate, constraints = undefined, message = undefined) =>
  v.ValidateBy({ name: 'rule', constraints, validator: { validate } }, { message });
const each = (...values) => values.map((value) => ({ a: value }));
const isDeferred = (results) => results.every(({ deferred }) => deferred.length > 0);

describe('a built-in kind of value that the project has changed is deferred', () => {
  class Caseless extends Set {
    has(text) {
      return super.has(text.toLowerCase());
    }
  }
  class Everything extends Array {
    includes() {
      return true;
    }
  }
  class Lenient extends RegExp {
    exec(text) {
      return super.exec(text.trim());
    }
  }
  const names = new Caseless(['ann']);
  const list = new Everything();
  const patched = Object.assign(new Set(), { has: () => true });
  const holes = Object.assign([], { 2: 'x' });
  const hidden = Object.defineProperty({}, 'ANN', { value: true });
  const inheriting = Object.create(Object.assign(Object.create(null), { ANN: true }));

  test.each([
    ['a subclass of Set', Rule((text) => names.has(text))],
    ['a subclass of Array', Rule((text) => list.includes(text))],
    ['a subclass of RegExp', v.Matches(new Lenient('^ANN$'))],
    ['a subclass as an argument', Rule((text, { constraints }) => constraints[0].has(text), [names])],
    ['a method of its own', Rule((text) => patched.has(text))],
    ['an array with holes', Rule(() => holes.every((item) => item === 'x'))],
    ['a hidden member', Rule((text) => hidden[text])],
    ['inherited members', Rule((text) => inheriting[text])],
    ['a proxy', v.IsIn(new Proxy([], {}))],
    [
      'a getter',
      Rule(
        (text, { constraints }) => text === constraints[0].now,
        [
          {
            get now() {
              return 'ANN';
            },
          },
        ],
      ),
    ],
  ])('%s', async (_, rule) => {
    expect(isDeferred(await expectParity(modelOf({ a: [rule] }), each('ANN', ' ANN '), { mayDefer: true }))).toBe(true);
  });
});

test('a table with no prototype has none of the keys that other objects inherit', async () => {
  const table = Object.assign(Object.create(null), { red: 1 });
  const results = await expectParity(modelOf({ a: [Rule((name) => name in table)] }), each('red', 'toString'));
  expect(results.map(typesOf)).toEqual([[], ['rule']]);
});

describe('key order', () => {
  test("a message sees an enum's members as they were declared", async () => {
    const Size = { Small: 's', Medium: 'm', Large: 'l' };
    const message = ({ constraints }) => Object.values(constraints[0]).join();
    const [result] = await expectParity(modelOf({ a: [v.IsEnum(Size, { message })] }), each('x'));
    expect(result.issues[0].message).toBe('s,m,l');
  });

  test('a default keeps its order, and is still the default in the standard keywords', async () => {
    class Search {
      @Rule((sort) => Object.keys(sort)[0] === 'name') sort = { name: 1, age: -1 };
    }
    expect(typesOf((await expectParity(Search, [{}]))[0])).toEqual([]);
    expect(quietSchema(Search).properties.sort.default).toEqual({ name: 1, age: -1 });
  });
});

describe('options that validator fills in', () => {
  test('a message sees the defaults', async () => {
    const message = ({ constraints }) => `Use ${constraints[0].minLength}`;
    const [result] = await expectParity(
      modelOf({ a: [v.IsStrongPassword({ minSymbols: 0 }, { message })] }),
      each('x'),
    );
    expect(result.issues[0].message).toBe('Use 8');
  });

  test('options that two checks write to, or that cannot be written to, are deferred', async () => {
    const shared = { require_tld: false };
    const Both = modelOf({ a: [v.IsEmail(shared)], b: [v.IsUrl(shared)] });
    const [both] = await expectParity(Both, [{ a: 'x@example.com', b: 'https://example.com' }], { mayDefer: true });
    expect(both.deferred.map(({ type }) => type)).toEqual(['isEmail', 'isUrl']);
    const Frozen = modelOf({ a: [v.IsEmail(Object.freeze({ require_tld: false }))] });
    expect(isDeferred(await expectParity(Frozen, each('x@example.com'), { mayDefer: true }))).toBe(true);
  });

  test('every option that validator reads is known', () => {
    const folder = dirname(require.resolve('validator/lib/isEmail'));
    const sources = readdirSync(folder).filter((name) => /^(is(?!In\.)[A-Z]\w*|contains)\.js$/.test(name));
    const read = sources.flatMap((name) => [
      ...readFileSync(join(folder, name), 'utf8').matchAll(/\w*[oO]ptions\.(\w+)\b(?!\()/g),
    ]);
    expect(read.length).toBeGreaterThan(100);
    expect(read.map(([, option]) => option).filter((option) => !OPTION_NAMES.has(option))).toEqual([]);
  });
});

describe('shared identity', () => {
  const PLANS = [{ id: 'free' }, { id: 'pro' }];
  const [FREE] = PLANS;
  const PRICED = [{ id: 'free', price: () => 0 }];
  const toPlan = () => Transform(({ value }) => PLANS.find((plan) => plan.id === value));

  test.each([
    ['a transform and @IsIn', { a: [toPlan(), v.IsIn(PLANS)] }],
    ['a transform and @Equals', { a: [toPlan(), v.Equals(FREE)] }],
    ['a transform and a rule', { a: [toPlan(), Rule((plan) => PLANS.includes(plan))] }],
    [
      "a transform and a sibling's rule",
      { a: [toPlan(), v.Allow()], b: [Rule((_, { object }) => PLANS.indexOf(object.a) === 0)] },
    ],
    ['two transforms', { a: [toPlan(), Rule((plan, { object }) => plan === object.b)], b: [toPlan(), v.Allow()] }],
    ['two constants', { a: [Rule(() => PLANS.includes(FREE))] }],
    [
      'a constant and an argument',
      { a: [Rule((id, { constraints }) => constraints[0].includes(PLANS.find((plan) => plan.id === id)), [PLANS])] },
    ],
    [
      'records that hold functions',
      { a: [Transform(({ value }) => PRICED.find((plan) => plan.id === value)), v.IsIn(PRICED)] },
    ],
  ])('%s', async (_, properties) => {
    const inputs = [{ a: 'free', b: 'free' }, { a: 'pro', b: 'free' }, { a: 'none' }];
    const [passing] = await expectParity(modelOf(properties), inputs, { mayDefer: true });
    expect(passing.valid).toBe(true);
  });

  test('a default and @IsIn', async () => {
    class Order {
      @v.IsIn(PLANS) plan = FREE;
    }
    expect((await expectParity(Order, [{}], { mayDefer: true }))[0].valid).toBe(true);
  });

  test('what is shared and never compared by identity is still decided', async () => {
    const Role = { Admin: 'admin', User: 'user' };
    const ROLES = Object.values(Role);
    class Account {
      @Transform(({ value }) => Role[value] ?? value) @v.IsEnum(Role) role;
      @Rule((roles) => roles.every((role) => ROLES.includes(role))) @v.IsIn(ROLES, { each: true }) roles = ROLES;
      @toPlan() @Rule((plan, { object }) => plan?.id === object.role) plan;
    }
    await expectParity(Account, [{}, { role: 'Admin', roles: ['x'], plan: 'pro' }]);
  });
});

describe('what the server constructs', () => {
  class Book {
    @v.IsString() title;
  }

  test('a @Type that ignores its parameter is decided', async () => {
    const types = [
      (_type) => Book,
      function (_options) {
        return Book;
      },
    ];
    for (const type of types)
      await expectParity(modelOf({ a: [v.ValidateNested(), Type(type)] }), each({ title: 1 }, { title: 'x' }));
    const choosing = Type(function () {
      return arguments[0].object.b ? Book : Object;
    });
    const Choosing = modelOf({ a: [v.ValidateNested(), choosing] });
    expect(isDeferred(await expectParity(Choosing, each({}), { mayDefer: true }))).toBe(true);
  });

  test('a list where the declared class cannot be constructed', async () => {
    class Owner {
      @v.IsString() name;
      constructor(source) {
        this.name = source.name;
      }
    }
    class Pet {
      @v.IsOptional() @v.ValidateNested() @Type(() => Owner) owner: Owner;
      @v.IsOptional() @Type(() => String) site: URL;
    }
    const results = await expectParity(Pet, [{ owner: [] }, { site: [] }, {}]);
    expect(results.map(typesOf)).toEqual([['exception'], ['exception'], []]);
  });

  test('a collection with its own way to add items is deferred', async () => {
    class Evens extends Array {
      push(item) {
        return item % 2 ? this.length : super.push(item);
      }
    }
    class Numbers {
      @v.ArrayMaxSize(1) @Type(() => Number) a: Evens;
    }
    expect(isDeferred(await expectParity(Numbers, each([1, 2]), { mayDefer: true }))).toBe(true);
  });

  test('implicit conversion of a property with no rule', async () => {
    const Column = () => () => undefined;
    class Folder {
      @v.IsString() name: string;
      @Column() children: Promise<Folder[]>;
      @Column() note: string;
    }
    const options = { transform: { enableImplicitConversion: true } };
    const inputs = [
      { name: 'a', children: {} },
      { name: 'a', children: [{}] },
    ];
    expect(isDeferred(await expectParity(Folder, inputs, { ...options, mayDefer: true }))).toBe(true);
    const results = await expectParity(
      Folder,
      [
        { name: 'a', children: 1 },
        { name: 'a', note: { toString: 1 } },
      ],
      options,
    );
    expect(results.map(typesOf)).toEqual([[], ['exception']]);
  });
});

test('without a loader, a date that was read from the clock is still recognised', async () => {
  const started = new Date();
  const Model = modelOf({ a: [v.MinDate(started)], b: [Rule((date) => date > started)] });
  const [{ deferred }] = await expectParity(Model, [{}], { mayDefer: true });
  expect(deferred.map(({ type }) => type)).toEqual(['minDate', 'rule']);
});
