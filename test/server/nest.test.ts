import { Body, Controller, Injectable, Module, Post, ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { MinLength, useContainer, Validate, ValidatorConstraint } from 'class-validator';
import { fetchValidator, withRemote } from 'rulecast/client';
import { schemaRouter } from 'rulecast/express';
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
  ['before', false],
  ['after', true],
])("in a NestJS app, %s its body parser, remote checks use the app's container", async (_, parsesFirst) => {
  const app = await NestFactory.create(AppModule, { logger: false });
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
