import { Body, Controller, Injectable, Module, Post, ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { MinLength, useContainer, Validate, ValidatorConstraint } from 'class-validator';
import { fetchValidator, withRemote } from 'rulecast/client';
import { playground, schemaRouter } from 'rulecast/express';
import { expectProblem, post, postRaw } from './http.js';

@Injectable()
class Users {
  async has(handle) {
    return handle === 'ada';
  }
}

@Injectable()
@ValidatorConstraint({ name: 'handleIsFree', async: true })
class HandleIsFree {
  constructor(private readonly users: Users) {}

  async validate(handle) {
    return !(await this.users.has(handle));
  }

  defaultMessage() {
    return '$value is taken';
  }
}

class NewUser {
  @Validate(HandleIsFree)
  @MinLength(2)
  handle: string;
}

@Controller('users')
class UsersController {
  @Post()
  create(@Body() user: NewUser) {
    return user;
  }
}

@Module({ controllers: [UsersController], providers: [Users, HandleIsFree] })
class AppModule {}

test.each([
  ['before its body parser', false, []],
  ['after its body parser', true, []],
  ['on Fastify', false, [new FastifyAdapter()]],
])("in a NestJS app, %s, remote checks use the app's container", async (_, parsesFirst, adapter) => {
  const app = await NestFactory.create(AppModule, ...adapter, { logger: false });
  useContainer(app.select(AppModule), { fallbackOnErrors: true });
  app.useGlobalPipes(new ValidationPipe());
  if (parsesFirst) app.useBodyParser('json');
  const remote = { models: ['NewUser'], authorize: () => true, maxBodyBytes: 100 };
  app.use('/schemas', schemaRouter({ models: { NewUser }, preset: 'nest', remote }));
  await app.listen(0, '127.0.0.1');
  try {
    const origin = await app.getUrl();
    const url = `${origin}/schemas/NewUser`;
    const validator = withRemote(await fetchValidator(url), { url, debounceMs: 0 });
    for (const [handle, messages] of [
      ['ada', ['ada is taken']],
      ['grace', []],
    ]) {
      const { issues, deferred } = await validator.validate({ handle });
      expect([issues.map(({ message }) => message), deferred]).toEqual([messages, []]);
      expect((await post(`${origin}/users`, { handle })).json().message ?? []).toEqual(messages);
    }
    expectProblem(await postRaw(`${url}/validate`, '{'), 400);
    expectProblem(await post(`${url}/validate`, { handle: 'a'.repeat(100) }), 413);
  } finally {
    await app.close();
  }
});

describe('on Fastify', () => {
  const PAGE = 'https://shop.example';
  let app, origin;
  beforeAll(async () => {
    app = await NestFactory.create(AppModule, new FastifyAdapter(), { logger: false });
    const remote = {
      models: ['NewUser'],
      authorize: ({ headers }) => headers.authorization === 'yes',
      rateLimit: { max: 1 },
    };
    const router = schemaRouter({ models: { NewUser }, preset: 'nest', cors: [PAGE], remote });
    app.use('/api/schemas', playground(router));
    app.use('/api/schemas', router);
    await app.listen(0, '127.0.0.1');
    origin = await app.getUrl();
  });
  afterAll(() => app.close());
  const get = (path, headers, method) => fetch(`${origin}/api/schemas${path}`, { headers, method });

  test.each([
    ['gzip, deflate, br', 'br'],
    ['br;q=0.5, gzip', 'gzip'],
    ['deflate', null],
  ])('Accept-Encoding: %s gets the schema', async (accepted, encoding) => {
    const answer = await get('/NewUser?dialect=2020-12', { 'Accept-Encoding': accepted });
    expect([answer.status, answer.headers.get('content-encoding')]).toEqual([200, encoding]);
    expect(await answer.json()).toMatchObject({ title: 'NewUser', $schema: expect.stringContaining('2020-12') });
    const again = { 'Accept-Encoding': accepted, 'If-None-Match': answer.headers.get('etag') };
    expect((await get('/NewUser?dialect=2020-12', again)).status).toBe(304);
  });

  test.each(['', '/'])('the listing at %j leads to the schemas, and a browser gets the playground', async (path) => {
    const listing = await get(path);
    const [{ url }] = (await listing.json()).models;
    expect((await (await fetch(new URL(url, listing.url))).json()).title).toBe('NewUser');
    const page = await get(path, { Accept: 'text/html,*/*;q=0.8' });
    expect(page.headers.get('content-type')).toContain('text/html');
    expect(page.headers.get('content-security-policy')).toContain("default-src 'none'");
    expect((await get('/-/setup.json')).status).toBe(200);
  });

  test('a listed origin may read and ask', async () => {
    const { headers } = await get('/NewUser', { Origin: PAGE });
    expect([headers.get('access-control-allow-origin'), headers.get('vary')]).toEqual([
      PAGE,
      'Origin, Accept-Encoding',
    ]);
    const asking = { Origin: PAGE, 'Access-Control-Request-Method': 'POST' };
    expect((await get('/NewUser/validate', asking, 'OPTIONS')).status).toBe(204);
  });

  test('it refuses as it does on Express, and leaves other paths to the app', async () => {
    expectProblem(await post(`${origin}/api/schemas/NewUser/validate`, {}), 403);
    expectProblem(await post(`${origin}/api/schemas/NewUser/validate`, {}), 429);
    expect((await (await get('/NewUsr')).json()).detail).toContain('Did you mean "NewUser"?');
    expect((await (await get('/a/b/c')).json()).message).toBe('Cannot GET /api/schemas/a/b/c');
  });
});
