import * as mapped from '@nestjs/mapped-types';
import * as swagger from '@nestjs/swagger';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import {
  Equals,
  IsArray,
  IsDate,
  IsDefined,
  IsIn,
  IsInstance,
  IsInt,
  IsNotEmptyObject,
  IsOptional,
  IsString,
  IsUUID,
  Max,
  Min,
  MinDate,
  MinLength,
  Validate,
  ValidateIf,
  ValidateNested,
} from 'class-validator';
import { randomUUID } from 'node:crypto';
import { expectParity, modelOf, quietSchema, typesOf } from '../support/parity.js';

class Tag {
  @MinLength(2) label: string;
}

describe.each([
  ['@nestjs/mapped-types', mapped],
  ['@nestjs/swagger', swagger],
])('the mapped types of %s', (_, { PartialType, PickType, OmitType, IntersectionType }) => {
  class Article {
    @Expose({ name: 'head_line' }) @MinLength(3) headline: string;
    @Type(() => Number) @Min(1) pages: number = 1;
    @ValidateNested({ each: true }) @Type(() => Tag) @IsArray() tags: Tag[];
  }
  class Audit {
    @IsIn(['draft', 'live'], { groups: ['publish'] }) status: string;
    @Max(10) pages: number;
  }
  class Patch extends PartialType(OmitType(Article, ['tags'])) {
    @IsInt() revision: number;
  }
  const inputs = [
    {},
    { head_line: null, pages: '0', tags: null },
    { head_line: 'Tea', pages: '11', tags: [{ label: 'a' }, 1], status: 'x' },
  ];

  test.each([
    ['PartialType', PartialType(Article)],
    ['PartialType without null', PartialType(Article, { skipNullProperties: false })],
    ['PickType', PickType(Article, ['pages'])],
    ['IntersectionType', IntersectionType(Article, Audit)],
    ['PartialType of an intersection', PartialType(IntersectionType(Audit, Article))],
    ['a class that extends a chain of them', Patch],
  ])('%s', async (_name, Model) => {
    const results = await expectParity(Model, inputs, {
      preset: 'nest',
      validation: { whitelist: true, forbidNonWhitelisted: true },
    });
    expect(results.some(({ valid }) => !valid)).toBe(true);
    await expectParity(Model, inputs, { groups: ['publish'] });
  });
});

test('recursive and mutually recursive models', async () => {
  class Folder {
    @IsString() name;
    @IsOptional() @ValidateNested() @Type(() => Folder) parent;
    @ValidateNested({ each: true }) @Type(() => Note) notes;
  }
  class Note {
    @IsInt() size;
    @ValidateNested() @Type(() => Folder) folder;
  }
  const [result] = await expectParity(Folder, [
    { name: 'a', parent: { name: 1, notes: [{ size: 1, folder: { name: 'b', notes: [{}] } }] } },
  ]);
  expect(result.issues.map(({ path }) => path)).toEqual([
    ['parent', 'name'],
    ['parent', 'notes', 0, 'folder', 'notes', 0, 'size'],
  ]);
});

test('Sets and Maps of models and of values', async () => {
  class Shelf {
    @ValidateNested({ each: true }) @Type(() => Tag) set: Set<Tag>;
    @ValidateNested({ each: true }) @Type(() => Tag) map: Map<string, Tag>;
    @IsOptional() @Min(1, { each: true }) @Type(() => Number) counts: Map<string, number>;
  }
  const [result] = await expectParity(Shelf, [
    { set: [{ label: 'ok' }, { label: 'x' }], map: { first: { label: 'x' }, get: 1 }, counts: { a: '0' } },
    { set: [1, 1, 2], map: [{ label: 'x' }], counts: '2' },
    { set: { label: 'x' }, map: null, counts: { a: '1' } },
  ]);
  expect(result.issues.map(({ path }) => path)).toEqual([['set', 1, 'label'], ['map', 'first', 'label'], ['counts']]);
});

test("a Map's key that names an excluded property of its values still meets that property's transform", async () => {
  class Entry {
    @Exclude() @Transform(({ value }) => value.trim()) hidden;
    @Min(1) size;
  }
  class Register {
    @ValidateNested() @Type(() => Entry) entries: Map<string, Entry>;
  }
  const inputs = [{ hidden: { size: 1 } }, { other: { size: 0, hidden: 1 } }].map((entries) => ({ entries }));
  const results = await expectParity(Register, inputs);
  expect(results.map(({ issues }) => issues.map(({ type }) => type))).toEqual([['exception'], ['min']]);
});

test('a Map with no @Type, under implicit conversion', async () => {
  class Lookup {
    @IsString({ each: true }) names: Map<string, string>;
    @ValidateNested() tags: Map<string, Tag>;
  }
  const values = [{ a: null }, { a: [] }, { a: 'x', size: 1, get: 1 }, [{ a: null }], { a: {} }];
  const inputs = values.flatMap((value) => [{ names: value }, { tags: value }]);
  await expectParity(Lookup, inputs, { transform: { enableImplicitConversion: true } });
});

test.each([true, false])('a discriminator, kept: %s', async (keepDiscriminatorProperty) => {
  class Shape {
    @IsIn(['circle', 'square']) kind;
  }
  class Circle extends Shape {
    @Min(1) radius;
  }
  class Square {
    @Min(1) side;
  }
  const subTypes = [
    { name: 'circle', value: Circle },
    { name: 'square', value: Square },
  ];
  const Drawing = modelOf({
    v: [
      ValidateNested(),
      Type(() => Shape, { discriminator: { property: 'kind', subTypes }, keepDiscriminatorProperty }),
    ],
  });
  const shapes = [
    { kind: 'circle' },
    { kind: 'square', side: 1 },
    { kind: 'blob' },
    {},
    'circle',
    [{ kind: 'circle' }],
  ];
  const inputs = [...shapes, shapes].map((v) => ({ v }));
  const results = await expectParity(Drawing, inputs, { validation: { whitelist: true, forbidNonWhitelisted: true } });
  expect(results[1].valid).toBe(!keepDiscriminatorProperty);
});

describe('getters, setters and methods', () => {
  class Stay {
    nights = 1;
    @IsInt() guests;
    @Max(10) get bedNights() {
      return this.nights * this.guests;
    }
    @ValidateIf((stay) => stay.isGroup()) @IsString() organiser;
    @Exclude() _code;
    @Equals('AB') get code() {
      return this._code;
    }
    set code(value) {
      this._code = value.toUpperCase();
    }
    isGroup() {
      return this.guests > 4;
    }
  }
  class LongStay extends Stay {}
  const inputs = [
    { guests: 6, nights: 2, code: 'ab' },
    { guests: 1, code: 'x', _code: 'AB', isGroup: 1 },
    { code: 1 },
    { guests: 1, bedNights: 99 },
  ];

  test('run in the browser', async () => {
    const results = await expectParity(Stay, inputs);
    expect(results.map(typesOf)).toEqual([['max', 'isString'], ['equals'], ['exception'], ['equals']]);
    await expectParity(Stay, inputs, { validation: { whitelist: true } });
  });

  test('throw on assignment where the getter is inherited', async () => {
    expect(typesOf((await expectParity(LongStay, inputs))[3])).toEqual(['exception']);
  });

  test('are deferred where they cannot cross', async () => {
    class Draw {
      @IsInt() seed;
      @Max(1) get luck() {
        return Math.random();
      }
    }
    const [result] = await expectParity(Draw, [{}], { mayDefer: true });
    expect([typesOf(result), result.deferred]).toEqual([['isInt'], [{ path: ['luck'], type: 'max' }]]);
  });
});

describe('initialisers', () => {
  let counter = 0;
  class Draft {
    @IsUUID() id = randomUUID();
    @IsDate() @Type(() => Date) createdAt = new Date();
    @IsInt() year = new Date().getFullYear();
    @IsInt() coin = Math.random() < 0.5 ? 0 : 1;
    @IsInt() serial = counter++;
    @Min(2) copies = 1;
    @IsDate() @Type(() => Date) epoch = new Date(0);
    @ValidateNested() @Type(() => Tag) tag = Object.assign(new Tag(), { label: 'x' });
  }

  test('are defaults only where they are the same on every run', async () => {
    const defaults = Object.entries(quietSchema(Draft).properties).flatMap(([key, property]) =>
      'default' in property ? [[key, property.default]] : [],
    );
    expect(defaults).toEqual([
      ['copies', 1],
      ['epoch', '1970-01-01T00:00:00.000Z'],
    ]);
    const sent = { id: randomUUID(), createdAt: '2031-01-01', year: 1, coin: 1, serial: 1 };
    const [absent, present] = await expectParity(Draft, [{}, sent], { mayDefer: true });
    expect(absent.deferred.map(({ path }) => path[0])).toEqual(['id', 'createdAt', 'year', 'coin', 'serial']);
    expect([typesOf(present), present.deferred]).toEqual([['min', 'minLength'], []]);
  });

  test('make an instance that is not empty', async () => {
    class Options {
      @IsInt() size = 1;
    }
    const [result] = await expectParity(modelOf({ v: [IsNotEmptyObject(), Type(() => Options)] }), [{ v: {} }]);
    expect(result.valid).toBe(true);
  });
});

test('a date argument that was read from the clock is left to the server', async () => {
  const yearAgo = new Date(Date.now() - 365 * 86_400_000);
  yearAgo.setUTCMilliseconds(yearAgo.getUTCMilliseconds() % 999 || 1);
  const Model = modelOf({
    a: [MinDate(new Date())],
    b: [MinDate(yearAgo)],
    c: [MinDate(new Date('2020-01-01T10:00:00Z'))],
  });
  const [result] = await expectParity(Model, [{}], { mayDefer: true });
  expect(result.deferred.map(({ path }) => path[0])).toEqual(['a', 'b']);
});

test('@IsInstance tells classes of one name apart', async () => {
  const Other = modelOf({ label: [IsString()] }, { name: 'Tag' });
  class SubTag extends Tag {}
  const Model = modelOf({
    same: [IsInstance(Tag), Type(() => Tag)],
    child: [IsInstance(Tag), Type(() => SubTag)],
    other: [IsInstance(Tag), Type(() => Other)],
    plain: [IsInstance(Tag)],
  });
  const [result] = await expectParity(Model, [{ same: {}, child: {}, other: {}, plain: {} }]);
  expect(result.issues.map(({ path }) => path[0])).toEqual(['other', 'plain']);
});

test('targetMaps stand in for @Type, and turn implicit conversion off', async () => {
  class Post {
    @ValidateNested() tag;
    @IsInt() likes: number;
  }
  const transform = { enableImplicitConversion: true, targetMaps: [{ target: Post, properties: { tag: Tag } }] };
  const [result] = await expectParity(Post, [{ tag: {}, likes: '1' }], { transform });
  expect(typesOf(result)).toEqual(['minLength', 'isInt']);
});

test('a transform runs under its own groups and versions, in the order that the server has', async () => {
  class Base {
    @Transform(({ value }) => `${value}p`) @Equals('') v;
  }
  class Versioned extends Base {
    @Transform(({ value }) => `${value}a`, { groups: ['admin'] })
    @Transform(({ value }) => `${value}b`, { since: 2 })
    @Transform(({ value }) => `${value}c`, { toPlainOnly: true })
    @Equals('', { message: '$value' })
    declare v;
  }
  const seen = async (transform) => (await expectParity(Versioned, [{ v: '' }], { transform }))[0].issues[0].message;
  expect([await seen({}), await seen({ groups: ['admin'], version: 1 })]).toEqual(['pb', 'pa']);
});

test('a @Type that looks at the input is left to the server', async () => {
  const Model = modelOf({ v: [ValidateNested(), Type(({ object }) => (object.big ? Tag : Object))], w: [IsDefined()] });
  const [result] = await expectParity(Model, [{ v: {}, big: true }], { mayDefer: true });
  expect([typesOf(result), result.deferred.map(({ type }) => type)]).toEqual([
    ['isDefined'],
    ['transform', 'nestedValidation'],
  ]);
});

test('a constructor that throws, and a constraint class that is not registered', async () => {
  class Invoice {
    @IsInt() total;
    constructor(options) {
      this.total = options.total;
    }
  }
  class Forgotten {
    validate() {
      return false;
    }
  }
  expect((await expectParity(Invoice, [{ total: 1 }])).map(typesOf)).toEqual([['exception']]);
  expect((await expectParity(modelOf({ v: [Validate(Forgotten)] }), [{ v: 1 }])).map(typesOf)).toEqual([[]]);
});

test('an override changes one model only', async () => {
  const options = {
    validation: { whitelist: true },
    overrides: { Patch: { validation: { skipMissingProperties: true } } },
  };
  expect(quietSchema(Tag, { ...options, name: 'Patch' })).not.toHaveProperty('required');
  expect(quietSchema(Tag, { ...options, name: 'Patch' })['x-rulecast'].validation).toMatchObject({
    whitelist: true,
    skipNullProperties: true,
  });
  expect(quietSchema(Tag, options).required).toEqual(['label']);
});

test.each(['valueOf', 'toString', 'constructor'])('a field named %s, which every object inherits', async (name) => {
  const inputs = [{}, { [name]: 'a' }, { [name]: 1 }, { other: { constructor: 1 } }];
  for (const rules of [[IsString()], [IsOptional(), IsString()], [IsDefined()]]) {
    await expectParity(modelOf({ [name]: rules }), inputs, { mayDefer: true });
  }
});

test('a property without rules is refused under the name that its class reads it by', async () => {
  const Parent = modelOf({ note: [Expose({ name: 'note_text' })], size: [IsInt()] });
  const Child = modelOf({ note: [Expose()] }, { parent: Parent });
  const options = { validation: { whitelist: true, forbidNonWhitelisted: true } };
  const pathIn = async (Model) => (await expectParity(Model, [{ size: 1 }], options))[0].issues[0].path;
  expect([await pathIn(Parent), await pathIn(Child)]).toEqual([['note_text'], ['note']]);
});
