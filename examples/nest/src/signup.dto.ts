import { Transform } from 'class-transformer';
import { IsEmail, IsInt, IsOptional, Matches, Min, MinLength } from 'class-validator';

export class Signup {
  @Transform(({ value }) => (typeof value === 'string' ? value.trim() : value))
  @IsEmail()
  email!: string;

  @Matches(/\d/)
  @MinLength(10)
  password!: string;

  @IsOptional()
  @Min(18)
  @IsInt()
  age?: number;
}
