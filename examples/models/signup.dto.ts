import { Transform } from 'class-transformer';
import {
  Equals,
  IsEmail,
  IsEnum,
  IsOptional,
  IsString,
  Length,
  Matches,
  MaxLength,
  MinLength,
  Validate,
  ValidateIf,
} from 'class-validator';
import { Field, ServerOnly } from 'rulecast';
import { EmailIsFree, SameAs } from './rules.js';

export enum AccountKind {
  Personal = 'personal',
  Company = 'company',
}

export class Signup {
  @Field({ title: 'Full name', autocomplete: 'name' })
  @Length(2, 80)
  name!: string;

  @Field({ title: 'Email', placeholder: 'you@example.com', autocomplete: 'email' })
  @Transform(({ value }) => (typeof value === 'string' ? value.trim().toLowerCase() : value))
  @ServerOnly('emailIsFree')
  @Validate(EmailIsFree)
  @IsEmail()
  @MaxLength(120)
  email!: string;

  @Field({ title: 'Password', description: 'At least 10 characters, with a digit.', widget: 'password' })
  @Matches(/\d/, { message: 'password must contain a digit' })
  @MinLength(10)
  password!: string;

  @Field({ title: 'Repeat the password', widget: 'password' })
  @SameAs('password')
  @IsString()
  passwordAgain!: string;

  @Field({ title: 'Account', widget: 'radio' })
  @IsEnum(AccountKind)
  kind: AccountKind = AccountKind.Personal;

  @Field({ title: 'VAT number', placeholder: 'NL123456789B01' })
  @ValidateIf((signup: Signup) => signup.kind === AccountKind.Company)
  @Matches(/^[A-Z]{2}[0-9A-Z]{8,12}$/, { message: 'a company needs a VAT number, such as NL123456789B01' })
  vatNumber?: string;

  @Field({ title: 'Referral code' })
  @IsOptional()
  @Length(6, 6)
  referralCode?: string;

  @Field({ title: 'I accept the terms' })
  @Equals(true, { message: 'the terms must be accepted' })
  acceptsTerms!: boolean;
}
