import { buildSync } from 'esbuild';
import { eventually, project, TSCONFIG } from '../support/project.js';
import { TRANSLATIONS, under } from './app.js';

const MODELS = `
import * as v from 'class-validator';
import { i18nValidationMessage as says } from 'nestjs-i18n';

export class Signup {
  @v.IsEmail({}, { message: says('rules.EMAIL') }) email: string;
  @v.MinLength(8, { message: says('rules.SHORT') }) password: string;
}
export class Address {
  @v.IsNotEmpty({ message: 'rules.FILLED' }) city: string;
}`;

const PAGE = `
import { Signup } from './generated/index.js';
import { signupMessages } from './generated/messages-de.js';

const say = (messages) => Signup.validate({ email: 'ada', password: 'hunter2' }, { messages }).issues.map((it) => it.message);
console.log(JSON.stringify([say(), say(signupMessages)]));`;

const app = project(
  {
    'tsconfig.json': TSCONFIG,
    'rulecast.config.json': { models: 'src/*.dto.ts', preset: 'nest' },
    'src/signup.dto.ts': MODELS,
    'page.ts': PAGE,
    ...under('src/i18n', { ...TRANSLATIONS, 'fr/rules.json': { SHORT: 'Trop court' } }),
  },
  ['class-validator', 'class-transformer', 'reflect-metadata', 'nestjs-i18n', 'rulecast'],
);

test("with no config for it, a page gets its model's sentences in one language", async () => {
  expect(await app.run('generate')).toMatchObject({ status: 0, stderr: '' });
  const [{ text }] = buildSync({
    entryPoints: [app.path('page.ts')],
    bundle: true,
    format: 'esm',
    write: false,
  }).outputFiles;
  expect(await app.script(text)).toEqual([
    ['"ada" is no address', 'password needs 8 characters'],
    ['„ada“ ist keine Adresse', 'password braucht 8 Zeichen'],
  ]);
  expect(app.read('generated/messages-fr.ts')).toContain('Trop court');
  expect(text).not.toMatch(/Trop court|den Ort|rules\.SHORT/);
});

test('verify compares the worded messages', async () => {
  expect(await app.run('verify', '--runs', '100')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('no disagreement'),
  });
});

test('the module of a language that is gone is removed', async () => {
  app.remove('src/i18n/fr');
  await app.run('generate');
  expect(app.list('generated').filter((name) => name.startsWith('messages'))).toEqual([
    'messages-de-CH.ts',
    'messages-de.ts',
    'messages-en.ts',
  ]);
});

test('--watch follows the translation files', async () => {
  const { child, output } = app.cli(['generate', '--watch']);
  await eventually(() => expect(output.stderr).toContain('Watching'));
  app.write({ 'src/i18n/de/names.json': { CITY: 'die Stadt' } });
  await eventually(() => expect(app.read('generated/messages-de.ts')).toContain('Bitte die Stadt angeben'));
  child.kill();
});
