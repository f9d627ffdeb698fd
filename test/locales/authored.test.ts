// A message that the model's author wrote wins over a shipped catalogue, and a project's own entry wins over both.
import { Type } from 'class-transformer';
import * as v from 'class-validator';
import express from 'express';
import { IsFile, MaxFileSize } from 'nestjs-form-data';
import { withRemote } from '../../src/client/index.js';
import { multipart } from '../../src/forms/index.js';
import { ServerOnly } from '../../src/index.js';
import { de } from '../../src/locales/index.js';
import { schemaRouter } from '../../src/server/index.js';
import { host } from '../server/http.js';
import { modelOf, validatorsOf } from '../support/parity.js';

const wording = ({ issues }) => issues.map(({ message }) => message);

async function expectWording(Model, check, wanted) {
  const { generated, client } = await validatorsOf(Model);
  for (const validator of [generated, client]) expect(wording(await check(validator))).toEqual(wanted);
}

class Inner {
  @v.IsInt({ message: 'Whole, please' }) count;
}
class Order {
  @v.IsEmail({}, { message: 'Check the address' }) mail;
  @v.MinLength(2, { message: ({ property }) => `Longer ${property}` }) code;
  @v.IsEmail() other;
  @v.ValidateBy({ name: 'isUrl', validator: { validate: () => false, defaultMessage: () => 'Our own rule' } }) site;
  @v.ValidateNested() @Type(() => Inner) inner: Inner;
}
const input = { mail: '', code: 'x', other: 'x', inner: {} };
const rest = ['Longer code', 'Other muss eine gültige E-Mail-Adresse sein', 'Our own rule', 'Whole, please'];

test("text, a function and a custom rule under a built-in's name keep their words", () =>
  expectWording(Order, (validator) => validator.validate(input, { messages: de }), ['Check the address', ...rest]));

test("a project's entry wins", () =>
  expectWording(Order, (validator) => validator.validate(input, { messages: { ...de, 'mail.isEmail': 'Falsch' } }), [
    'Falsch',
    ...rest,
  ]));

test("nestjs-form-data's own messages are reworded, and the author's are not", () => {
  const Upload = modelOf({
    photo: [MaxFileSize(2e6)],
    scan: [MaxFileSize(1, { message: 'Too big' })],
    paper: [IsFile()],
  });
  const file = new File([new Uint8Array(2e6 + 1)], 'a.png');
  const check = (validator) =>
    multipart.validate(validator, { photo: file, scan: file }, { checksFiles: true, messages: de });
  return expectWording(Upload, check, ['Photo darf höchstens 2 MB sein', 'Too big', 'Paper ist erforderlich']);
});

test("a remote check does not say who wrote a message, so only a project's entry rewords it", async () => {
  const Invite = modelOf(
    { code: [ServerOnly(), v.Equals('open', { message: 'Unknown code' })], mail: [ServerOnly(), v.IsEmail()] },
    { name: 'Invite' },
  );
  const router = schemaRouter({
    models: { Invite },
    remote: { models: ['Invite'], authorize: () => true },
    onWarning() {},
  });
  const url = `${await host(express().use(router))}/Invite`;
  const check = (validator) =>
    withRemote(validator, { url, debounceMs: 0 }).validate(
      { code: 'x', mail: 'x' },
      { messages: { ...de, 'mail.isEmail': 'Falsch' } },
    );
  const { generated } = await validatorsOf(Invite);
  expect(wording(await check(generated))).toEqual(['Unknown code', 'Falsch']);
});
