import { Transform } from 'class-transformer';
import { IsEmail, IsOptional, IsPhoneNumber, Length, MaxLength } from 'class-validator';

export class Guest {
  @Length(2, 80)
  name!: string;

  @Transform(({ value }) => value?.trim().toLowerCase())
  @IsEmail()
  @MaxLength(120)
  email!: string;

  @IsOptional()
  @IsPhoneNumber()
  phone?: string;
}
