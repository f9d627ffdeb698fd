import 'reflect-metadata';
import {
  BadRequestException,
  Body,
  Controller,
  Get,
  Module,
  NotFoundException,
  Param,
  Patch,
  Post,
  Query,
} from '@nestjs/common';
import { StreamableFile, ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FormDataRequest, NestjsFormDataModule, type MemoryStoredFile } from 'nestjs-form-data';
import { NewProduct, ProductChanges, ProductQuery } from './product.dto.js';

type Product = Omit<NewProduct, 'photo'> & { id: string };

@Controller()
class ProductsController {
  /** These stand in for a database. */
  private readonly products = new Map<string, Product>();
  private readonly photos = new Map<string, MemoryStoredFile>();

  @Get()
  list(@Query() { categories, maxPrice = Infinity }: ProductQuery): Product[] {
    return [...this.products.values()].filter(
      ({ category, price }) => price <= maxPrice && (!categories || categories.includes(category)),
    );
  }

  @Post()
  @FormDataRequest({ limits: { fileSize: 5_000_000 } })
  create(@Body() { photo, ...details }: NewProduct): Product {
    const product = { id: String(this.products.size + 1), ...details };
    this.products.set(product.id, product);
    this.photos.set(product.id, photo);
    return product;
  }

  @Patch(':id')
  update(@Param('id') id: string, @Body() changes: ProductChanges): Product {
    return Object.assign(found(this.products.get(id)), changes);
  }

  @Get(':id/photo')
  photo(@Param('id') id: string): StreamableFile {
    const { buffer, mimeType } = found(this.photos.get(id));
    return new StreamableFile(buffer, { type: mimeType });
  }
}

function found<T>(stored: T | undefined): T {
  if (!stored) throw new NotFoundException();
  return stored;
}

@Module({ imports: [NestjsFormDataModule], controllers: [ProductsController] })
class ProductsModule {}

/** An ordinary NestJS app, as a handler for Express to mount. */
export async function productsApi(): Promise<unknown> {
  const app = await NestFactory.create(ProductsModule, { logger: ['error', 'warn'] });
  app.useGlobalPipes(
    new ValidationPipe({
      whitelist: true,
      transform: true,
      validationError: { target: false, value: false },
      // A sentence such as "File must be of one of the types" does not name its field, but the error does.
      exceptionFactory: (errors) => new BadRequestException({ errors }),
    }),
  );
  await app.init();
  return app.getHttpAdapter().getInstance();
}
