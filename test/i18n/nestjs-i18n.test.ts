// The reference is a NestJS app with nestjs-i18n's own pipe and filter.
import { Body, Controller, Module, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Expose, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import {
  HeaderResolver,
  I18nModule,
  I18nValidationExceptionFilter,
  i18nValidationMessage,
  I18nValidationPipe,
} from 'nestjs-i18n';
import { fromSchema, messagesOf, withRemote } from 'rulecast/client';
import { schemaRouter } from 'rulecast/express';
import { exportSchema } from '../../src/introspect/export.js';
import { de } from '../../src/locales/index.js';
import { expectSameResult, modelOf, quietSchema, validatorsOf } from '../support/parity.js';
import { Rule } from '../support/project-helpers.js';
import { project } from '../support/project.js';
import { TRANSLATIONS, under } from './app.js';

const says = (key, args = undefined) => ({ message: i18nValidationMessage(`rules.${key}`, args) });

class Address {
  @v.IsNotEmpty({ message: 'rules.FILLED' }) city: string;
}

class Signup {
  @Transform(({ value }) => (typeof value === 'string' ? value.trim() : value))
  @Rule('isFree', async (value) => value !== 'ada@example.com', [], says('TAKEN'))
  @v.IsEmail({}, says('EMAIL'))
  email: string;

  @v.MinLength(8, says('SHORT')) @v.Matches(/\d/, says('DIGIT')) @v.Matches(/[A-Z]/, says('CAPITAL')) password: string;
  @v.ArrayMinSize(2, says('FEW', { count: 2, thing: 'Tag' })) tags: string[];
  @Expose({ name: 'nick_name' }) @v.IsOptional() @v.Length(2, 5, says('SHORT')) nick: string;
  @v.IsOptional() @v.IsInt(says('ENGLISH')) @v.Min(1) age: number;
  @v.ValidateNested() @Type(() => Address) addresses: Address[];
}

@Controller()
class SignupController {
  @Post('signup')
  signUp(@Body() _signup: Signup) {}
}

const path = project(under('i18n', TRANSLATIONS), []).path('i18n');
const options = { preset: 'nest', i18n: { path } };

@Module({
  imports: [
    I18nModule.forRoot({
      fallbackLanguage: 'en',
      loaderOptions: { path },
      resolvers: [new HeaderResolver(['x-lang'])],
    }),
  ],
  controllers: [SignupController],
})
class AppModule {}

let app, origin;
beforeAll(async () => {
  app = await NestFactory.create(AppModule, { logger: false });
  app.useGlobalPipes(new I18nValidationPipe()).useGlobalFilters(new I18nValidationExceptionFilter());
  const remote = { models: ['Signup'], authorize: () => true };
  app.use('/schemas', schemaRouter({ models: { Signup }, ...options, remote, onWarning() {} }));
  await app.listen(0, '127.0.0.1');
  origin = await app.getUrl();
});
afterAll(() => app.close());

async function serverSays(input, language) {
  const headers = { 'Content-Type': 'application/json', 'X-Lang': language };
  const answer = await fetch(`${origin}/signup`, { method: 'POST', headers, body: JSON.stringify(input) });
  const texts = (errors) =>
    errors.flatMap(({ constraints, children }) => [...Object.values(constraints), ...texts(children)]);
  return answer.ok ? [] : texts((await answer.json()).message);
}

const VALID = { email: 'grace@example.com', password: 'Secret123', tags: [1, 2] };
const INPUTS = [
  {},
  { ...VALID, password: 'hunter2' },
  { ...VALID, password: 'Hunter', nick_name: 'x' },
  { ...VALID, age: 0.5, addresses: [{ city: 'Bern' }, {}] },
  ...[' a|b ', '$property', '', null, 7, ['x'], { a: 1 }].map((email) => ({ ...VALID, email })),
];
const textsOf = ({ issues }) => issues.map(({ message }) => message);

test.each(['en', 'de', 'de-CH'])('issues are worded as the server words them in %s', async (language) => {
  const validators = await validatorsOf(Signup, options);
  const messages = language === 'en' ? undefined : messagesOf(validators.schema, language);
  for (const input of INPUTS)
    expect([input, textsOf(expectSameResult(validators, input, { messages }))]).toEqual([
      input,
      await serverSays(input, language),
    ]);
});

test("the app's sentences go beside a shipped catalogue, which words the other rules", () => {
  const schema = quietSchema(Signup, options);
  const messages = { ...de, ...messagesOf(schema, 'de') };
  expect(textsOf(fromSchema(schema).validate({ ...VALID, password: 'Kurz1', age: 0 }, { messages }))).toEqual([
    'password braucht 8 Zeichen',
    expect.stringMatching(/^Age muss /),
  ]);
});

test('a remote check is worded too', async () => {
  const schema = quietSchema(Signup, options);
  const signup = withRemote(fromSchema(schema), { url: `${origin}/schemas/Signup`, debounceMs: 0 });
  const input = { ...VALID, email: 'ada@example.com' };
  expect(textsOf(await signup.validate(input))).toEqual(['ada@example.com is taken']);
  expect(textsOf(await signup.validate(input, { messages: messagesOf(schema, 'de') }))).toEqual(
    await serverSays(input, 'de'),
  );
});

test.each([
  ['no translation files', {}, 'no translation files were found'],
  ['a key that they lack', options, 'has no sentence for it in "en"'],
])('with %s, neither the key nor the value is shown', (_, given, cause) => {
  const warnings = [];
  const Model = modelOf({ password: [v.MinLength(8, says('NONE'))] });
  const schema = exportSchema(Model, { ...given, onWarning: (warning) => warnings.push(warning) });
  expect(textsOf(fromSchema(schema).validate({ password: 'hunter2' }))).toEqual(['password is not valid']);
  expect(warnings).toMatchObject([
    { code: 'missing-translation', subject: 'Model.password', cause: expect.stringContaining(cause) },
  ]);
});

test.each([
  [
    'chooses its key by the input',
    { message: (args) => i18nValidationMessage(args.value ? 'rules.DIGIT' : 'rules.CAPITAL')(args) },
  ],
  ['does more with the value than print it', says('SIZE')],
])('a message that %s is left to the server', (_, wording) => {
  const validator = fromSchema(quietSchema(modelOf({ x: [v.MaxLength(2, wording)] }), options));
  expect(validator.validate({ x: 'abc' })).toMatchObject({
    issues: [],
    deferred: [{ path: ['x'], type: 'maxLength' }],
  });
});

test('YAML files are read, and a wrong option is refused', () => {
  const yaml = project({ 'words/nl/rules.yml': 'DIGIT: Een cijfer graag' }, []).path('words');
  const Model = modelOf({ x: [v.Matches(/\d/, says('DIGIT'))] });
  const schema = quietSchema(Model, { i18n: { path: yaml, fallbackLanguage: 'nl' } });
  expect(textsOf(fromSchema(schema).validate({}))).toEqual(['Een cijfer graag']);
  expect(() => quietSchema(Model, { i18n: { path: yaml } })).toThrow('has no language "en"');
  expect(() => quietSchema(Model, { i18n: { path: 'no-such-folder' } })).toThrow('there is no folder "no-such-folder"');
});
