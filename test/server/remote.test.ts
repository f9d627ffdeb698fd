import { gzipSync } from 'node:zlib';
import { Expose, Transform, Type } from 'class-transformer';
import { Equals, IsIn, Matches, MinLength, registerDecorator, ValidateBy, ValidateNested } from 'class-validator';
import { ServerOnly } from 'rulecast';
import { fetchValidator, withRemote } from 'rulecast/client';
import { Checkout } from '../../examples/models/checkout.dto.js';
import { Profile } from '../../examples/models/profile.dto.js';
import { Signup } from '../../examples/models/signup.dto.js';
import { askServer } from '../support/oracle.js';
import { modelOf } from '../support/parity.js';
import { expectProblem, EXPRESSES, mount, post, postRaw, send } from './http.js';

const models = { Signup, Profile, Checkout };
const open = { models: Object.keys(models), authorize: () => true, timeoutMs: 100_000 };
const rule = (name, validate) => ValidateBy({ name, validator: { validate } });
const nested = (depth) => `${'{"a":'.repeat(depth)}1${'}'.repeat(depth)}`;

/** The URL that checks one model. */
async function checkUrl(Model, remote = {}, express = undefined, ...before) {
  const options = { models: { Model }, remote: { ...open, models: ['Model'], ...remote }, onWarning() {} };
  return `${await mount(options, express, ...before)}/Model/validate`;
}

describe.each(EXPRESSES)('on %s', (_, express) => {
  describe.each([
    ['no parser', []],
    ['express.json()', [express.json({ limit: 4000 })]],
    ['express.raw()', [express.raw({ type: '*/*' })]],
  ])('behind %s', (_, parsers) => {
    let url;
    beforeAll(async () => (url = await checkUrl(Signup, { maxBodyBytes: 1000, maxDepth: 5 }, express, ...parsers)));

    test("gives the server's verdict, and no value", async () => {
      const input = { name: 'Ada', email: ' Taken@example.com', password: 'short-secret' };
      const answer = await post(url, input);
      const { valid, issues } = answer.json();
      expect([valid, answer.headers['cache-control']]).toEqual([false, 'no-store']);
      expect(issues.map(({ args: _args, ...issue }) => issue)).toEqual(await askServer(Signup, input));
      expect(answer.text).not.toMatch(/Ada|example\.com|short-secret/);
      expect((await post(`${url}?fields=name`, input)).json()).toEqual({ valid: true, issues: [] });
      expect((await post(url, [])).json().issues).toMatchObject([{ path: [], type: 'isObject' }]);
    });

    const long = (bytes) => JSON.stringify({ name: 'é'.repeat(100).padEnd(bytes - 111, 'x') });
    test.each([
      ['a body at the size limit', long(1000), {}],
      ['a body at the nesting limit', nested(5), {}],
      ['chunks', ['{"name"', ':1}'], {}],
      ['a byte-order mark', '\uFEFF{}', { 'content-type': 'application/merge-patch+json; charset="UTF-8"' }],
    ])('takes %s', async (_, body, headers) => expect((await postRaw(url, body, headers)).status).toBe(200));

    test.each([
      ['malformed JSON', '{"password": hunter2}', {}, 400],
      ['an empty body', '', {}, 400],
      ['deep nesting', nested(6), {}, 400],
      ['deep arrays', `${'['.repeat(400)}${']'.repeat(400)}`, {}, 400],
      ['one byte too many', long(1001), {}, 413],
      ['too many chunks', [long(1001)], {}, 413],
      ["a body past the app's own limit", long(2_000_000), {}, 413],
      ['a form', 'name=Ada', { 'content-type': 'application/x-www-form-urlencoded' }, 415],
      ['JSON sent as text', '{}', { 'content-type': 'text/plain; a=application/json' }, 415],
      ['another charset', '{}', { 'content-type': 'application/json; charset=latin1' }, 415],
      ['an unknown encoding', '{}', { 'content-encoding': 'compress' }, 415],
      ['a compressed body', gzipSync(long(3000)), { 'content-encoding': 'gzip' }, parsers.length > 0 ? 413 : 415],
      ['a corrupt compressed body', 'hunter2', { 'content-encoding': 'gzip' }, parsers.length > 0 ? 400 : 415],
    ])('refuses %s', async (_, body, headers, status) => {
      const answer = await postRaw(url, body, headers);
      expectProblem(answer, status);
      expect(answer.text).not.toContain('hunter2');
    });
  });

  test("answers a parser's refusal without authorize, whose session middleware has not run", async () => {
    const session = (request, _response, next) => ((request.session = { isIn: true }), next());
    const authorize = (request) => request.session.isIn;
    const url = await checkUrl(Signup, { authorize }, express, express.json(), session);
    expect((await post(url, {})).status).toBe(200);
    for (const target of [url, url.replace('Model', 'Modle')]) expectProblem(await postRaw(target, '{'), 400, 'JSON');
  });

  test("leaves the app's other errors to the app", async () => {
    const url = await checkUrl(Signup, {}, express, (_request, _response, next) => next({ status: 418, stack: 'tea' }));
    expect((await post(url, {})).status).toBe(418);
  });

  test('exists for the listed models alone, and only by POST', async () => {
    const url = await mount({ models, remote: { ...open, models: ['Signup'] } }, express);
    for (const name of ['Profile', 'constructor', '__proto__'])
      expectProblem(await post(`${url}/${name}/validate`, {}), 404);
    const answer = await send(`${url}/Signup/validate`);
    expectProblem(answer, 405);
    expect(answer.headers.allow).toBe('POST, OPTIONS');
  });

  test('runs no rule unless authorize says true', async () => {
    const validate = jest.fn(async () => true);
    const authorize = async (request) => JSON.parse(request.get('x-verdict'));
    const url = await checkUrl(modelOf({ a: [rule('probe', validate)] }), { authorize, onError() {} }, express);
    for (const verdict of ['false', 'null', '"true"', '{}'])
      expectProblem(await post(url, {}, { 'x-verdict': verdict }), 403);
    expectProblem(await post(url, {}, { 'x-verdict': 'throws' }), 500);
    expect(validate).not.toHaveBeenCalled();
    expect((await post(url, {}, { 'x-verdict': 'true' })).json().valid).toBe(true);
    expect(validate).toHaveBeenCalledTimes(1);
  });
});

test('the default limits hold, and leave room for a large form', async () => {
  const url = await checkUrl(Checkout);
  const clock = jest.spyOn(performance, 'now').mockReturnValue(0);
  const lines = Array.from({ length: 3000 }, () => ({ sku: 'TEA-0042', quantity: 1, note: 'x'.repeat(30) }));
  expect((await post(`${url}?fields=lines.0`, { lines })).json().valid).toBe(true);
  expectProblem(await post(url, { note: 'x'.repeat(256 * 1024) }), 413, '262144 bytes');
  expectProblem(await postRaw(url, `${'['.repeat(100_000)}${']'.repeat(100_000)}`), 400, 'limit of 32');
  for (let count = 3; count < 120; count++) expect((await post(url, {})).status).toBe(200);
  expectProblem(await post(url, {}), 429);
  clock.mockRestore();
});

test('the rate limit counts refused requests, for each client and each window', async () => {
  const key = (request) => request.get('x-user');
  const trustProxy = (request, _response, next) => (request.app.enable('trust proxy'), next());
  const remote = { authorize: () => false, rateLimit: { max: 1, windowMs: 30_000, key } };
  const url = await checkUrl(Signup, remote, undefined, trustProxy);
  const from = (ip) => ({ 'x-forwarded-for': ip });
  const ask = async (headers) => (await post(url, {}, headers)).status;

  const clock = jest.spyOn(performance, 'now').mockReturnValue(0);
  const clients = [
    [{ 'x-user': 'a' }, { 'x-user': 'a' }],
    [{ 'x-user': 'b' }, { 'x-user': 'b', ...from('192.0.2.9') }],
    [from('192.0.2.1'), from('::ffff:192.0.2.1')],
    [from('2001:db8::1'), from('2001:DB8:0:0:ffff::2')],
    [from('2001:db8:0:1::1'), from('2001:db8::1:2:3:4:5')],
  ];
  for (const [first, again] of clients) expect([await ask(first), await ask(again)]).toEqual([403, 429]);
  clock.mockReturnValue(20_500);
  expect((await post(url, {}, { 'x-user': 'a' })).headers['retry-after']).toBe('10');
  clock.mockReturnValue(30_000);
  expect(await ask({ 'x-user': 'a' })).toBe(403);
  clock.mockRestore();
});

test('reads groups and fields from the query, and refuses misspelt ones', async () => {
  const url = await mount({ models, remote: open, overrides: { Profile: { validation: { groups: ['create'] } } } });
  const failing = async (path, input = {}) =>
    (await post(url + path, input)).json().issues.map((i) => i.path.join('.'));
  expect(await failing('/Profile/validate')).toEqual(['handle', 'displayName']);
  expect(await failing('/Profile/validate?groups=update&fields=')).toEqual([]);
  const order = { lines: [{}, {}], payment: { method: 'transfer' } };
  expect(await failing('/Checkout/validate?fields=lines[1].sku,payment.iban&fields=address', order)).toEqual([
    'lines.1.sku',
    'address',
    'payment.iban',
  ]);
  expectProblem(await post(`${url}/Signup/validate?fields=name,emial`, {}), 400, 'Did you mean "email"?');
  for (const query of ['fields=lines.0.skew', 'fields=__proto__', 'field=lines', 'groups=admin'])
    expectProblem(await post(`${url}/Checkout/validate?${query}`, {}), 400);
  const odd = await checkUrl(modelOf({ 'a,b.c': [Equals(1)], d: [Equals(1)] }));
  expect((await post(`${odd}?fields=a,b.c`, {})).json().issues).toMatchObject([{ path: ['a,b.c'] }]);
});

test('withRemote gets a verdict on a renamed field, under whichever name the input has it', async () => {
  const isFree = rule('isFree', async (value) => value !== 'taken');
  const trim = [ServerOnly('transform'), Transform(({ value }) => value?.trim())];
  const Owner = modelOf({ nickName: [Expose({ name: 'nick_name' }), isFree, ...trim] }, { name: 'Owner' });
  const Shop = modelOf({ coOwners: [Expose({ name: 'co_owners' }), ValidateNested(), Type(() => Owner)] });
  const url = await checkUrl(Shop);
  const onError = jest.fn();
  const local = await fetchValidator(url.replace('/validate', ''));
  const validator = withRemote(local, { url, debounceMs: 0, timeoutMs: 100_000, onError });
  for (const outer of ['co_owners', 'coOwners']) {
    for (const inner of ['nick_name', 'nickName']) {
      const input = { [outer]: [{ [inner]: 'free' }, { [inner]: ' taken' }] };
      const { issues, deferred } = await validator.validate(input);
      expect([issues.map(({ args: _args, ...issue }) => issue), deferred]).toEqual([await askServer(Shop, input), []]);
    }
  }
  expect(onError).not.toHaveBeenCalled();

  const { issues } = (await post(`${url}?fields=coOwners[0].nickName`, { co_owners: [{ nick_name: 'taken' }] })).json();
  expect(issues).toMatchObject([{ path: ['co_owners', 0, 'nick_name'], type: 'isFree' }]);
});

test('reveals no argument that the schema keeps back, not even through a message', async () => {
  process.env.RULECAST_TEST_TOKEN = 'tok-5f2a91c7';
  const url = await checkUrl(
    modelOf({
      invite: [ServerOnly(), IsIn(['sesame', 'swordfish'], { context: { hint: 'sesame' } })],
      coupon: [ServerOnly(), Equals('sesame', { message: '$value is no coupon' })],
      pin: [ServerOnly(), Matches(/sesame/, { message: ({ constraints }) => `try ${constraints[0].source}` })],
      token: [Equals(process.env.RULECAST_TEST_TOKEN)],
      name: [MinLength(2, { context: { code: 7 } }), Matches(/^a/i)],
    }),
  );
  delete process.env.RULECAST_TEST_TOKEN;
  expect((await post(url, { coupon: 'x' })).json().issues).toEqual([
    { path: ['invite'], type: 'isIn', message: 'invite is not valid', args: [] },
    { path: ['coupon'], type: 'equals', message: 'x is no coupon', args: [] },
    { path: ['pin'], type: 'matches', message: 'pin is not valid', args: [] },
    { path: ['token'], type: 'equals', message: 'token is not valid', args: [] },
    { path: ['name'], type: 'matches', message: 'name must match /^a/i regular expression', args: ['/^a/i'] },
    { path: ['name'], type: 'minLength', message: expect.stringContaining('2'), args: [2], context: { code: 7 } },
  ]);
});

describe('a message that holds a variable', () => {
  const variables = { RULECAST_TEST_TOKEN: 'tok-5f2a91c7', RULECAST_TEST_PIN: '482913' };
  beforeAll(() => Object.assign(process.env, variables));
  afterAll(() => Object.keys(variables).forEach((name) => delete process.env[name]));
  const { RULECAST_TEST_TOKEN: token, RULECAST_TEST_PIN: pin } = variables;
  const refuse = (defaultMessage) =>
    ValidateBy({ name: 'no', validator: { validate: async () => false, defaultMessage } });
  const messagesFor = async (url, input) => (await post(url, input)).json().issues.map(({ message }) => message);

  test('is replaced, however it is made', async () => {
    const properties = {
      text: [MinLength(2, { message: `ask for ${token}` })],
      captured: [MinLength(2, { message: ({ value }) => `${value} is not ${token}` })],
      late: [refuse(() => `try ${process.env.RULECAST_TEST_TOKEN.toUpperCase()}`)],
      number: [Equals(Number(pin))],
      withheld: [ServerOnly(), MinLength(2, { message: `the PIN is ${pin}.` })],
      nested: [ValidateNested({ message: `see ${token}` })],
    };
    const messages = await messagesFor(await checkUrl(modelOf(properties)), { nested: 1 });
    expect(messages).toEqual(Object.keys(properties).map((property) => `${property} is not valid`));
  });

  test('is sent where allowEnv names it', async () => {
    const Model = modelOf({ a: [refuse(() => `ask for ${token}`)] });
    const url = await mount({
      models: { Model },
      remote: { ...open, models: ['Model'] },
      allowEnv: ['RULECAST_TEST_TOKEN'],
    });
    expect(await messagesFor(`${url}/Model/validate`, {})).toEqual([`ask for ${token}`]);
  });

  test('is sent where it only repeats the input, so that a right guess looks like a wrong one', async () => {
    const trim = Transform(({ value }) => value.trim().toLowerCase());
    const url = await checkUrl(modelOf({ a: [refuse(({ value }) => process.pid && value), trim] }));
    for (const a of [pin, '482914', ` ${token.toUpperCase()}`, token.slice(0, 9)])
      expect(await messagesFor(url, { a })).toEqual([a.trim().toLowerCase()]);
  });
});

const fail = () => {
  throw new Error('the database is at db.internal');
};
const spin = () => {
  for (;;);
};
test.each([
  ['throws', [rule('r', (value) => !value || fail())], 500],
  ['rejects', [rule('r', async (value) => !value || fail())], 500],
  ['rejects with nothing', [rule('r', (value) => !value || Promise.reject())], 500],
  ['has a transform that throws', [Equals(undefined), Transform(({ value }) => value.no.such)], 500],
  ['never settles', [rule('r', (value) => !value || new Promise(() => {}))], 504],
  ['never returns', [rule('r', (value) => !value || spin())], 504],
  ['backtracks without end', [Matches(/^(a+)+$/, { validateIf: (_, value) => value })], 504],
])('a rule that %s fails that request alone', async (_, decorators, status) => {
  const onError = jest.fn();
  const url = await checkUrl(modelOf({ a: decorators }), { timeoutMs: status === 504 ? 200 : 100_000, onError });
  const answer = await post(url, { a: `${'a'.repeat(60)}!` });
  expectProblem(answer, status);
  expect(answer.text).not.toContain('db.internal');
  expect(onError).toHaveBeenCalledTimes(1);
  // On a busy machine a harmless request can also run out of time. The rate limit ends the tries.
  let next = await post(url, {});
  while (next.status === 504) next = await post(url, {});
  expect(next.status).toBe(200);
});

test('a rule on the class as a whole keeps its arguments', async () => {
  const Model = modelOf({ a: [MinLength(1)] });
  const validator = { validate: () => false, defaultMessage: () => 'give $constraint1' };
  registerDecorator({ name: 'either', target: Model, propertyName: undefined, constraints: ['one'], validator });
  const { issues } = (await post(await checkUrl(Model), { a: 'x' })).json();
  expect(issues).toMatchObject([{ type: 'either', message: 'give one', args: ['one'] }]);
});
