import 'reflect-metadata';
import { Type } from 'class-transformer';
import {
  ArrayNotEmpty,
  IsBoolean,
  IsDefined,
  IsEnum,
  IsInt,
  IsOptional,
  Length,
  Matches,
  Max,
  MaxLength,
  Min,
  ValidateNested,
} from 'class-validator';

export enum Currency {
  Eur = 'EUR',
  Usd = 'USD',
  Gbp = 'GBP',
}

class Address {
  @Length(3, 120) street!: string;
  @Length(2, 80) city!: string;
  @Matches(/^\d{5}$/) postcode!: string;
}

class Line {
  @Matches(/^[A-Z]{3}-\d{4}$/) sku!: string;
  @Max(99) @Min(1) @IsInt() quantity!: number;
  @Min(0) price!: number;
}

export class Order {
  @Matches(/^ORD-\d{6}$/) reference!: string;
  @Length(2, 80) customer!: string;
  @IsEnum(Currency) currency!: Currency;
  @IsBoolean() isGift!: boolean;
  @IsOptional() @MaxLength(300) note?: string;
  @Type(() => Address) @ValidateNested() @IsDefined() address!: Address;
  @Type(() => Line) @ValidateNested({ each: true }) @ArrayNotEmpty() lines!: Line[];
}
