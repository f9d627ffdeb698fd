import { Transform } from 'class-transformer';
import { IsCreditCard, IsEmail, IsMobilePhone, IsPhoneNumber, Length, Matches, ValidateIf } from 'class-validator';
import validator from 'validator';

export class Signup {
  @Length(2, 80)
  name!: string;

  @Transform(({ value }) => (typeof value === 'string' ? validator.trim(value) : value))
  @IsEmail()
  email!: string;

  @ValidateIf((signup: Signup) => signup.name?.endsWith(' Ltd'))
  @Matches(/^[A-Z]{2}\d{9}$/)
  vatNumber?: string;
}

/** Needs the largest tables, none of which may reach a page that only signs up. */
export class Payment {
  @IsCreditCard()
  card!: string;

  @IsPhoneNumber()
  phone!: string;

  @IsMobilePhone('nl-NL')
  mobile!: string;
}
