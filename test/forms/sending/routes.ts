import {
  Body,
  Controller,
  Get,
  Module,
  Post,
  Query,
  UploadedFiles,
  UseInterceptors,
  ValidationPipe,
} from '@nestjs/common';
import { BadRequestException } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter, FileFieldsInterceptor } from '@nestjs/platform-express';
import { FormDataRequest, NestjsFormDataModule } from 'nestjs-form-data';
import { describeFields, serverIssues } from 'rulecast/forms';
import { expectPromiseKept, validatorsOf } from '../../support/parity.js';

const validation = { whitelist: true, forbidNonWhitelisted: true };
const transform = (implicit) => ({ enableImplicitConversion: implicit });

/** Real NestJS routes that check the model of the current test, and answer with what they read. */
export async function startRoutes(server) {
  let current;
  const exceptionFactory = (errors) => new BadRequestException(errors);
  const options = { ...validation, transform: true, exceptionFactory, validationError: { value: false } };
  const pipe = {
    transform: (value, metadata) =>
      new ValidationPipe({ ...options, transformOptions: transform(current.implicit) }).transform(value, {
        ...metadata,
        metatype: current.Model,
      }),
  };

  @Controller()
  class Routes {
    @Get('query') query(@Query(pipe) query) {
      return query;
    }
    @Get('raw') rawQuery(@Query() query) {
      return query;
    }
    @Post('form-data') @FormDataRequest() formData(@Body(pipe) body) {
      return body;
    }
    @Post('multer')
    @UseInterceptors(FileFieldsInterceptor([{ name: 'scan' }, { name: 'pages' }]))
    multer(@Body(pipe) body, @UploadedFiles() files) {
      return { ...body, ...files };
    }
    @Post('raw-form-data') @FormDataRequest() rawFormData(@Body() body) {
      return body;
    }
    @Post('raw-multer') @UseInterceptors(FileFieldsInterceptor([])) rawMulter(@Body() body) {
      return body;
    }
  }
  @Module({ imports: [NestjsFormDataModule], controllers: [Routes] })
  class AppModule {}

  // No route takes JSON, and NestJS 11 cannot add its parser to Express 4.
  const app = await NestFactory.create(AppModule, new ExpressAdapter(server), { logger: false, bodyParser: false });
  await app.listen(0, '127.0.0.1');
  const origin = await app.getUrl();
  const send = (route, written) =>
    written instanceof FormData
      ? fetch(`${origin}/${route}`, { method: 'POST', body: written })
      : fetch(`${origin}/${route}?${written}`);

  /** A function that sends a body, compares both kinds of validator with the route, and gives what each said. */
  async function routeFor(route, sending, Model, { implicit = false, ...sendingOptions } = {}) {
    const { schema, generated, client } = await validatorsOf(Model, {
      preset: 'nest',
      validation,
      transform: transform(implicit),
    });
    return async (body) => {
      current = { Model, implicit };
      const response = await send(route, sending.write(body));
      const reply = await response.json();
      const refused = response.status === 400 ? serverIssues(describeFields(schema), reply) : [];
      const verdict = response.status === 500 ? 'throws' : refused.map(({ args: _args, ...issue }) => issue);
      const result = sending.validate(generated, body, sendingOptions);
      expect(sending.validate(client, body, sendingOptions)).toEqual(result);
      expect(result.value).toBe(body);
      expectPromiseKept(result, verdict, body);
      return { ...result, read: response.ok ? reply : undefined };
    };
  }
  return { origin, send, routeFor, close: () => app.close() };
}

/** What `sending` gives a validator in place of this body. */
export function receivedBy(sending, body) {
  let received;
  const { issues, deferred } = sending.validate(
    { validate: (input) => ((received = input), { issues: [], deferred: [] }) },
    body,
  );
  return { received, isCertain: issues.length + deferred.length === 0 };
}
