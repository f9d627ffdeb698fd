import { OmitType, PartialType } from '@nestjs/mapped-types';
import { Transform, Type } from 'class-transformer';
import { IsArray, IsEnum, IsNumber, IsOptional, IsPositive, Length } from 'class-validator';
import { HasMimeType, IsFile, MaxFileSize, type MemoryStoredFile } from 'nestjs-form-data';

export enum Category {
  Tea = 'tea',
  Coffee = 'coffee',
  Cocoa = 'cocoa',
}

/** Sent as multipart data, in which a number arrives as text. */
export class NewProduct {
  @Length(2, 60)
  name!: string;

  @IsEnum(Category)
  category!: Category;

  @Type(() => Number)
  @IsPositive()
  @IsNumber()
  price!: number;

  @IsOptional()
  @Length(5, 200)
  note?: string | null;

  @HasMimeType(['image/png', 'image/jpeg'])
  @MaxFileSize(1_000_000)
  @IsFile()
  photo!: MemoryStoredFile;
}

/** Sent as JSON, in which `null` clears the note. */
export class ProductChanges extends PartialType(OmitType(NewProduct, ['photo'])) {}

/** Sent as a query string, in which a list of one arrives as plain text. */
export class ProductQuery {
  @IsOptional()
  @Transform(({ value }) => (Array.isArray(value) ? value : [value]))
  @IsEnum(Category, { each: true })
  @IsArray()
  categories?: Category[];

  @IsOptional()
  @Type(() => Number)
  @IsPositive()
  @IsNumber()
  maxPrice?: number;
}
