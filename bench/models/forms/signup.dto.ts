import 'reflect-metadata';
import { Transform } from 'class-transformer';
import {
  IsBoolean,
  IsEmail,
  IsIn,
  IsString,
  Length,
  Matches,
  MinLength,
  ValidateBy,
  ValidateIf,
} from 'class-validator';

const Trim = () => Transform(({ value }) => (typeof value === 'string' ? value.trim() : value));

const SameAs = (other: string) =>
  ValidateBy({
    name: 'sameAs',
    constraints: [other],
    validator: {
      validate: (value, args) => value === (args!.object as Record<string, unknown>)[args!.constraints[0]],
      defaultMessage: () => '$property must be the same as $constraint1',
    },
  });

export class Signup {
  @Trim() @Length(2, 80) @IsString() name!: string;
  @Trim() @IsEmail() email!: string;
  @Matches(/\d/) @MinLength(10) password!: string;
  @SameAs('password') passwordAgain!: string;
  @IsIn(['personal', 'company']) kind: 'personal' | 'company' = 'personal';
  @ValidateIf((signup) => signup.kind === 'company') @Matches(/^[A-Z]{2}[0-9A-Z]{8,12}$/) vatNumber?: string;
  @IsBoolean() newsletter!: boolean;
}
