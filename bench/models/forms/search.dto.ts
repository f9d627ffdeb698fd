import 'reflect-metadata';
import { Type } from 'class-transformer';
import { IsIn, IsInt, IsNumber, IsOptional, Max, MaxLength, Min } from 'class-validator';

export class Search {
  @IsOptional() @MaxLength(100) q?: string;
  @Type(() => Number) @Min(1) @IsInt() page: number = 1;
  @Type(() => Number) @Max(100) @Min(1) @IsInt() limit: number = 20;
  @Type(() => Number) @IsOptional() @Min(0) @IsNumber() maxPrice?: number;
  @IsIn(['newest', 'price', 'name']) sort: 'newest' | 'price' | 'name' = 'newest';
}
