import 'reflect-metadata';
import { Type } from 'class-transformer';
import {
  ArrayNotEmpty,
  IsDate,
  IsInt,
  IsNumber,
  IsOptional,
  IsUUID,
  Length,
  MaxLength,
  Min,
  ValidateNested,
} from 'class-validator';

class InvoiceLine {
  @Length(1, 120) description!: string;
  @Type(() => Number) @Min(1) @IsInt() quantity!: number;
  @Type(() => Number) @Min(0) @IsNumber() price!: number;
}

export class Invoice {
  @IsUUID() customerId!: string;
  @Type(() => Date) @IsDate() dueOn!: Date;
  @IsOptional() @MaxLength(300) note?: string;
  @Type(() => InvoiceLine) @ValidateNested({ each: true }) @ArrayNotEmpty() lines!: InvoiceLine[];
}
