import * as mapped from '@nestjs/mapped-types';
import * as swagger from '@nestjs/swagger';
import {
  ArrayMaxSize,
  IsDateString,
  IsInt,
  IsNotEmpty,
  IsOptional,
  IsString,
  ValidateBy,
  ValidateIf,
} from 'class-validator';
import { HasExtension, HasMimeType, IsFile, IsFiles, MaxFileSize, MinFileSize } from 'nestjs-form-data';
import { exportSchema, Field, ServerOnly } from 'rulecast';
import { describeFields } from 'rulecast/forms';
import { readSchema } from '../../src/keywords/read.js';
import { hasStockMessage } from '../../src/rules/file-rules.js';
import { generateSource } from '../support/generated.js';
import { expectParity, modelOf, quietSchema } from '../support/parity.js';

const { ApiProperty } = swagger;
const fieldsOf = (Model) => Object.fromEntries(describeFields(quietSchema(Model)).fields.map((it) => [it.name, it]));
const namesWith = (Model, fact) => Object.values(fieldsOf(Model)).flatMap((field) => (field[fact] ? [field.name] : []));

describe.each([
  ['@nestjs/mapped-types', mapped],
  ['@nestjs/swagger', swagger],
])('PartialType from %s', (_, { PartialType, OmitType, IntersectionType }) => {
  class Base {
    @IsOptional() @IsString() note?: string;
  }
  class Draft extends Base {
    @ApiProperty() @IsString() title: string;
    @IsInt() pages: number;
    @ValidateIf((draft) => draft.pages > 100) @IsString() binding?: string;
  }
  class Reason {
    @IsOptional() @IsString() reason?: string;
  }
  class Changes extends PartialType(Draft) {}
  class Reopened extends Changes {
    @IsOptional() pages?: number;
  }

  test.each([
    ['no mapped type', Draft, []],
    ['another mapped type', OmitType(Draft, ['pages']), []],
    ['itself', Changes, ['title', 'pages']],
    ['itself twice', PartialType(Changes), ['title', 'pages']],
    ['skipNullProperties: false', PartialType(Draft, { skipNullProperties: false }), ['title', 'pages']],
    ['other mapped types around it', IntersectionType(OmitType(Changes, ['pages']), Reason), ['title']],
    ["a child's own @IsOptional", Reopened, ['title']],
  ])('marks what is optional through it alone: %s', (_, Model, partial) => {
    expect(namesWith(Model, 'partial')).toEqual(partial);
  });
});

test("@ApiProperty's formats and deprecation are kept, also through a mapped type", () => {
  class Account {
    @ApiProperty({ format: 'password' }) @IsString() secret: string;
    @ApiProperty({ format: 'date' }) @IsString() born: string;
    @ApiProperty({ format: 'date-time' }) @IsDateString() seen: string;
    @ApiProperty({ deprecated: true }) @IsString() fax: string;
    @Field({ widget: 'textarea' }) @ApiProperty({ format: 'password' }) @IsString() key: string;
  }
  for (const Model of [Account, mapped.PartialType(Account)]) {
    expect(fieldsOf(Model)).toMatchObject({
      secret: { widget: 'password', attributes: { type: 'password' } },
      born: { kind: 'date' },
      seen: { kind: 'datetime' },
      key: { widget: 'textarea' },
    });
    expect(namesWith(Model, 'deprecated')).toEqual(['fax']);
  }
});

describe('file fields', () => {
  class Upload {
    @IsFile() @MinFileSize(2) @MaxFileSize(10) @HasMimeType(['image/png', 'video/*']) cover: unknown;
    @IsOptional() @IsFiles() @ArrayMaxSize(3) @HasExtension(['pdf'], { each: true }) papers: unknown[];
    @IsOptional() @ServerOnly() @MaxFileSize(7777) secret: unknown;
    @IsOptional() @HasMimeType(['image/png', /^text/]) either: unknown;
    @Field({ widget: 'file' }) @IsNotEmpty() scan: unknown;
    @ValidateBy({ name: 'MaxFileSize', constraints: [5], validator: { validate: () => true } }) own: unknown;
    @ApiProperty({ type: 'string', format: 'binary' }) bare: unknown;
    @ApiProperty({ type: 'array', items: { type: 'string', format: 'binary' } }) several: unknown;
    @ApiProperty({ type: 'string', format: 'binary', isArray: true }) more: unknown;
    @Field({ widget: 'file' }) marked: unknown;
  }

  test('are described with their limits', () => {
    const fields = fieldsOf(Upload);
    expect(fields).toMatchObject({
      cover: { kind: 'file', checked: true, minSize: 2, maxSize: 10, attributes: { accept: 'image/png,video/*' } },
      papers: { kind: 'array', maxItems: 3, items: { kind: 'file', attributes: { accept: '.pdf', multiple: true } } },
      scan: { kind: 'file', attributes: { type: 'file', required: true } },
      own: { kind: 'any' },
      bare: { kind: 'file' },
      several: { kind: 'array', items: { kind: 'file' } },
      more: { kind: 'array', items: { kind: 'file' } },
      marked: { kind: 'file' },
    });
    expect(namesWith(Upload, 'required')).toEqual(['cover', 'scan']);
    expect(fields.either.attributes).toEqual({ type: 'file' });
    expect(JSON.stringify(quietSchema(Upload))).not.toContain('7777');
  });

  test('are typed as files', async () => {
    const source = await generateSource(quietSchema(Upload));
    for (const member of ['cover: globalThis.File;', 'papers?: globalThis.File[] | null;', 'bare?: globalThis.File;'])
      expect(source).toContain(member);
  });

  test("tell the package's messages from the author's", () => {
    const Model = modelOf({ a: [IsFile(), MaxFileSize(1, { message: 'Too big' }), IsNotEmpty()] });
    const [field] = readSchema(quietSchema(Model), 'test').models[0].fields;
    expect(field.rules.filter((rule) => hasStockMessage(field, rule)).map(({ type }) => type)).toEqual(['IsFile']);
  });

  test('give no warning', () => {
    const warnings = [];
    exportSchema(Upload, { validation: { whitelist: true }, onWarning: (warning) => warnings.push(warning) });
    expect(warnings).toEqual([]);
  });

  test.each([{}, { whitelist: true, forbidNonWhitelisted: true }])(
    'keep the promise for JSON under %j',
    async (validation) => {
      const inputs = [{}, { cover: { size: 5 }, papers: 'a', scan: 1, bare: 'x', several: [] }];
      expect(await expectParity(Upload, inputs, { validation, mayDefer: true })).toHaveLength(2);
    },
  );
});
