import { ValidationPipe } from '@nestjs/common';
import { Expose, plainToInstance, Type } from 'class-transformer';
import { IsInt, IsString, validate, ValidateNested } from 'class-validator';
import { serverIssues } from '../../src/forms/index.js';
import { overTheWire } from '../support/oracle.js';
import { formOf, summary } from './examples.js';

class Part {
  @Expose({ name: 'part_count' }) @IsInt({ context: { code: 7 } }) count: number;
}
class Piece extends Part {
  @Expose({ name: 'piece_name' }) @IsString() name: string;
}
class Kit {
  @Expose({ name: 'all_parts' }) @ValidateNested() @Type(() => Part) parts: Part[];
  @ValidateNested() @Type(() => Part) byCode: Map<string, Part>;
  @ValidateNested()
  @Type(() => Part, { discriminator: { property: 'is', subTypes: [{ name: 'piece', value: Piece }] } })
  main: Part;
}
const options = { whitelist: true, forbidNonWhitelisted: true };
const { validator, form } = formOf(Kit, { validation: options });
const input = { all_parts: [{ part_count: 1 }, {}, 3], byCode: { 12: {} }, main: { is: 'piece', extra: 1 } };

test("the error tree gives the client's own issues", async () => {
  const errors = overTheWire(await validate(plainToInstance(Kit, overTheWire(input)), options));
  const wanted = validator.validate(input).issues;
  expect(wanted).toHaveLength(6);
  for (const refusal of [errors, { errors }, { statusCode: 400, message: errors }])
    expect(serverIssues(form, refusal)).toEqual(wanted);
});

test("NestJS's sentences are placed by their first word", async () => {
  const body = { all_parts: [{ part_count: 1 }, {}] };
  const refusal = await new ValidationPipe().transform(body, { type: 'body', metatype: Kit }).catch((error) => error);
  expect(serverIssues(form, refusal.getResponse())).toEqual([
    { path: ['all_parts', 1, 'part_count'], type: 'server', message: 'count must be an integer number', args: [] },
  ]);
  expect(serverIssues(form, { message: 'example.com is down.' })).toMatchObject([
    { path: [], message: 'example.com is down.' },
  ]);
});

test("NestJS 12's grouped sentences are placed by their keys", () => {
  const message = { 'parts.1.count': ['Too few', 'Not whole'], 'byCode.12.count': ['Missing'], '...': ['And more'] };
  const issues = serverIssues(form, { message, error: 'Bad Request', statusCode: 400 });
  expect(issues.map(({ path, message }) => [path, message])).toEqual([
    [['all_parts', 1, 'part_count'], 'Too few'],
    [['all_parts', 1, 'part_count'], 'Not whole'],
    [['byCode', '12', 'part_count'], 'Missing'],
    [[], 'And more'],
  ]);
});

test.each([
  [{ main: 'No' }, 'main'],
  [{ 'all_parts[0].part_count': 'No' }, 'all_parts.0.part_count'],
  [{ parts: { 0: { count: 'No' } } }, 'all_parts.0.part_count'],
  [{ parts: [null, { count: ['No'] }] }, 'all_parts.1.part_count'],
  [{ main: { isObject: 'No' } }, 'main'],
  [{ property: 'No', children: ['No'] }, '', ''],
  [{ unknown: 'No' }, ''],
  [
    [
      { property: 'main', message: 'No' },
      { field: 'parts.0.count', messages: ['No'] },
    ],
    'main',
    'all_parts.0.part_count',
  ],
  [[{ path: ['all_parts', 2], message: 'No' }, { message: 'No' }], 'all_parts.2', ''],
])('{ errors: %j } loses no message', (errors, ...paths) => {
  const issues = serverIssues(form, { status: 422, message: 'Unprocessable', errors });
  expect(issues.map(({ path, message }) => [path.join('.'), message])).toEqual(paths.map((path) => [path, 'No']));
});

test('the message counts where there are no errors beside it', () => {
  expect(serverIssues(form, { errors: {}, message: 'Closed today' })).toMatchObject([
    { path: [], message: 'Closed today' },
  ]);
});

test.each([[null], [{}], [{ errors: {} }], [{ errors: [] }], [[7]]])('%j is still a refusal', (refusal) => {
  expect(summary(serverIssues(form, refusal))).toEqual([' server']);
});

test('no errors are no issues', () => expect(serverIssues(form, [])).toEqual([]));

test('a key of nestjs-i18n that the server left untranslated is not shown, nor is the value in it', () => {
  const key = 'rules.SHORT|{"value":"open sesame","constraints":[12]}';
  const refusals = [
    { message: [key] },
    { message: [`main.${key}`] },
    [{ property: 'main', constraints: { minLength: key } }],
  ];
  expect(refusals.map((refusal) => serverIssues(form, refusal)[0].message)).toEqual([
    'the input is not valid',
    expect.stringMatching(/^(main|the input) is not valid$/),
    'main is not valid',
  ]);
});
