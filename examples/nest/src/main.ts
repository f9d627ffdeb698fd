import 'reflect-metadata';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { schemaRouter } from 'rulecast/express';
import { AccountsController } from './accounts.controller';
import { BookingsController } from './bookings.controller';
import { validationPipe } from './pipes';
import { ReviewsController } from './reviews.controller';

@Module({ controllers: [AccountsController, BookingsController, ReviewsController] })
class AppModule {}

async function main(): Promise<void> {
  const app = await NestFactory.create(AppModule, { logger: ['error', 'warn'] });
  app.useGlobalPipes(validationPipe());
  app.use('/schemas', schemaRouter({ schemas: 'schemas' }));
  await app.listen(process.env.PORT ?? 3000, '127.0.0.1');
  console.log(`Listening on ${await app.getUrl()}`);
}

void main();
