// The reference is the message in the response that NestJS makes of what the real transform throws.
import { BadRequestException, HttpException, UnprocessableEntityException } from '@nestjs/common';
import { plainToInstance, Transform } from 'class-transformer';
import { Allow } from 'class-validator';
import { de } from '../../src/locales/index.js';
import { expectSameResult, modelOf, validatorsOf } from '../support/parity.js';
import { parseJson } from '../support/project-helpers.js';

const TEXTS = Object.freeze({ digits: 'Digits only' });
class Plain extends BadRequestException {}
class NotDigits extends BadRequestException {
  constructor() {
    super('Digits only');
  }
}
class Invalid extends HttpException {
  constructor(field, expected = 'digits') {
    super({ code: 7, message: `${field} takes ` + expected }, 400);
  }
}
class Shouting extends BadRequestException {
  constructor(text) {
    super(text.toUpperCase());
  }
}

const INPUT = { pin: 'abc' };
async function validate(transform, options = undefined) {
  const Model = modelOf({ pin: [Transform(transform), Allow()] });
  const { issues, deferred } = expectSameResult(await validatorsOf(Model), INPUT, options);
  expect([issues.map(({ path, type }) => [path, type]), deferred]).toEqual([[[['pin'], 'exception']], []]);
  return { Model, message: issues[0].message };
}

function serverSays(Model) {
  try {
    plainToInstance(Model, INPUT);
  } catch (error) {
    const response = error.getResponse();
    return [response.message ?? response].flat()[0];
  }
}

// prettier-ignore
test.each([
  ['a text', () => { throw new BadRequestException('Digits only'); }],
  ['a template', ({ key, value }) => { throw new UnprocessableEntityException(`${key} is not "${value}"`); }],
  ['a constant', () => { throw new BadRequestException(TEXTS.digits + '!'); }],
  ['a list', () => { throw new BadRequestException(['Digits only']); }],
  ['a body', () => { throw new HttpException({ statusCode: 400, message: 'Digits only' }, 400); }],
  ['a subclass', () => { throw new Plain('Digits only'); }],
  ['a subclass with a sentence of its own', () => { throw new NotDigits(); }],
  ['a subclass that builds one', ({ key }) => { throw new Invalid(key); }],
  ['a handler', ({ value }) => { try { return JSON.parse(value); } catch { throw new BadRequestException('Not JSON'); } }],
])('a transform that throws an HTTP exception gives its sentence: %s', async (_, transform) => {
  const { Model, message } = await validate(transform);
  expect(message).toBe(serverSays(Model));
});

// prettier-ignore
test.each([
  ['an error that the server does not show', () => { throw new Error('The table is locked'); }],
  ['an exception without a sentence', () => { throw new BadRequestException(); }],
  ['the text of a caught error', ({ value }) => parseJson(value)],
  ['a sentence that cannot cross', () => { throw new BadRequestException(Math.random().toString()); }],
  ['a subclass that computes one', () => { throw new Shouting('digits'); }],
])('%s is still refused, in general words', async (_, transform) => {
  expect((await validate(transform)).message).toBe('pin cannot be processed');
});

test("a shipped catalogue leaves the author's sentence alone", async () => {
  const transform = () => {
    throw new BadRequestException('Nur Ziffern');
  };
  expect((await validate(transform, { messages: de })).message).toBe('Nur Ziffern');
});
