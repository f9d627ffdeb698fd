import { ApiProperty } from '@nestjs/swagger';
import { Transform, Type } from 'class-transformer';
import {
  ArrayMaxSize,
  IsArray,
  IsEmail,
  IsInt,
  IsNotEmpty,
  IsOptional,
  IsString,
  MaxLength,
  ValidateBy,
} from 'class-validator';
import express5 from 'express';
import express4 from 'express4';
import { HasMimeType, IsFile, IsFiles, MaxFileSize, MemoryStoredFile, MinFileSize } from 'nestjs-form-data';
import { Field } from 'rulecast';
import { withRemote } from 'rulecast/client';
import { schemaRouter } from 'rulecast/express';
import { multipart } from 'rulecast/forms';
import { formOf, summary } from '../examples.js';
import { bodies } from './bodies.js';
import { receivedBy, startRoutes } from './routes.js';

const file = (size, type = 'text/plain') => new File(['x'.repeat(size)], 'notes.txt', { type });
const Rule = (name, validate) => ValidateBy({ name, validator: { validate, defaultMessage: () => 'refused' } });

class Report {
  @IsFile() @MinFileSize(2) @MaxFileSize(10) text: MemoryStoredFile;
  @IsOptional() @IsFiles() @ArrayMaxSize(2) @MaxFileSize(10, { each: true }) extras: MemoryStoredFile[];
  @IsOptional() @HasMimeType(['image/*']) picture: MemoryStoredFile;
  @IsOptional() @IsFile() @Rule('isText', (value) => value.mimetype.startsWith('text/')) own: MemoryStoredFile;
}
class Details {
  @IsOptional() @IsInt() untyped: number;
  @IsOptional() @Type(() => Number) @IsInt() count: number;
  @IsOptional() @IsArray() tags: string[];
  @IsOptional() @MaxLength(3) note: string;
  @IsOptional() @IsEmail() email: string;
  @IsOptional() @Transform(({ value }) => value || null) @IsEmail() clearable: string;
}
class Scanned {
  @ApiProperty({ type: 'string', format: 'binary' }) @IsOptional() @IsString() scan: string;
  @Field({ widget: 'file' }) pages: unknown[];
  @IsNotEmpty() title: string;
}

const servers = {};
beforeAll(async () => {
  servers['Express 4'] = await startRoutes(express4());
  servers['Express 5'] = await startRoutes(
    express5().use(
      '/schemas',
      schemaRouter({ models: { Report }, preset: 'nest', remote: { models: ['Report'], authorize: () => true } }),
    ),
  );
});
afterAll(() => Promise.all(Object.values(servers).map((server) => server.close())));

describe.each(['Express 4', 'Express 5'])('%s', (name) => {
  test.each([false, true])("nestjs-form-data's sizes are decided, with implicit conversion %s", async (implicit) => {
    const ask = await servers[name].routeFor('form-data', multipart, Report, { implicit, checksFiles: true });
    for (const [body, wanted] of [
      [{ text: file(10) }, []],
      [{ text: file(11) }, ['text MaxFileSize']],
      [{ text: file(1) }, ['text MinFileSize']],
      [{}, ['text MaxFileSize', 'text MinFileSize', 'text IsFile']],
      [{ text: 'notes.txt' }, ['text MaxFileSize', 'text MinFileSize', 'text IsFile']],
      [{ text: file(2), extras: [file(1)] }, []],
      [{ text: file(2), extras: [file(1), file(11), file(1)] }, ['extras MaxFileSize', 'extras arrayMaxSize']],
    ]) {
      const { issues, deferred } = await ask(body);
      expect([summary(issues), deferred]).toEqual([wanted, []]);
    }
  });

  test("a file's type, and a rule that reads the server's object, are deferred", async () => {
    const ask = await servers[name].routeFor('form-data', multipart, Report, { checksFiles: true });
    // The server goes by the content.
    const picture = new File(['GIF89a and so on'], 'notes.txt', { type: 'text/plain' });
    const { valid, deferred, read } = await ask({ text: file(2), picture, own: file(1) });
    expect([valid, summary(deferred)]).toEqual([true, ['picture HasMimeType', 'own isText']]);
    expect(read.picture.fileType.mime).toBe('image/gif');
  });

  test('a file that multer takes out of the body is deferred', async () => {
    const ask = await servers[name].routeFor('multer', multipart, Scanned);
    const { valid, deferred, read } = await ask({ title: 'A', scan: file(3), pages: [file(4)] });
    expect(valid).toBe(true);
    expect(summary(deferred)).toEqual(expect.arrayContaining(['scan file', 'pages file']));
    expect(read).toMatchObject({ title: 'A', scan: [{ size: 3 }], pages: [{ size: 4 }] });
    expect(summary((await ask({ scan: file(3) })).issues)).toEqual(['title isNotEmpty']);
  });

  describe.each(['multer', 'form-data'])('%s', (route) => {
    test('the verdict is on text', async () => {
      const ask = await servers[name].routeFor(route, multipart, Details);
      expect((await ask({ count: 2, tags: ['a'], clearable: null })).read).toEqual({
        count: 2,
        tags: ['a'],
        clearable: null,
      });
      const { issues } = await ask({ untyped: 2, note: 'a\nb', email: null });
      expect(summary(issues)).toEqual(['untyped isInt', 'note maxLength', 'email isEmail']);
    });

    test('the validator gets what the route gets, for random bodies', async () => {
      const certain = bodies.filter((body) => receivedBy(multipart, body).isCertain);
      expect(certain.length).toBeGreaterThan(bodies.length / 4);
      for (const body of certain) {
        const read = await (await servers[name].send(`raw-${route}`, multipart.write(body))).json();
        expect({ body, received: receivedBy(multipart, body).received }).toEqual({ body, received: read });
      }
    });
  });
});

test('a remote check, which never sees the file, refuses none', async () => {
  const url = `${servers['Express 5'].origin}/schemas/Report`;
  const validator = withRemote(formOf(Report, { preset: 'nest' }).validator, { url, debounceMs: 0 });
  const result = await multipart.validate(validator, { text: file(11), picture: file(1) }, { checksFiles: true });
  expect([summary(result.issues), summary(result.deferred)]).toEqual([
    ['text MaxFileSize'],
    ['text file', 'picture file'],
  ]);
});

test("a project's own rule gets the file in its client implementation, whatever its name", () => {
  const { validator } = formOf({ scan: [Field({ widget: 'file' }), Rule('MaxFileSize', async () => true)] });
  const body = { scan: file(3) };
  expect(summary(multipart.validate(validator, body).deferred)).toEqual(['scan MaxFileSize', 'scan file']);
  const rules = { MaxFileSize: (chosen) => `${chosen.name} is too big` };
  expect(multipart.validate(validator, body, { rules }).issues).toMatchObject([{ message: 'notes.txt is too big' }]);
});

test('emptying a list is an issue, since the server would keep the old one', () => {
  const { validator } = formOf(Details);
  expect(multipart.validate(validator, { tags: [] }, { initial: { tags: [] } }).issues).toEqual([]);
  expect(summary(multipart.validate(validator, { tags: [] }, { initial: { tags: ['a'] } }).issues)).toEqual([
    'tags clearedValue',
  ]);
});
