import { unescape } from 'node:querystring';
import { Transform, Type } from 'class-transformer';
import {
  IsCreditCard,
  IsDate,
  IsEmail,
  IsEnum,
  IsInt,
  IsMobilePhone,
  IsOptional,
  IsPhoneNumber,
  Length,
  Matches,
  ValidateIf,
  ValidateNested,
} from 'class-validator';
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

export enum Role {
  Lead = 'lead',
  Guest = 'guest',
}

/** Not exported, so it has a module but no schema. */
class Office {
  @Length(2, 40)
  city!: string;
}

/** `Team` and `Member` hold each other, so their modules import each other. */
export class Team {
  @Type(() => Date)
  @IsDate()
  founded!: Date;

  @IsInt()
  seats!: number;

  @ValidateNested()
  @Type(() => Office)
  office!: Office;

  @ValidateNested({ each: true })
  @Type(() => Member)
  members!: Member[];
}

export class Member {
  @IsEnum(Role)
  role!: Role;

  // Only the server has this transform, so no page can use the phone tables here.
  @Transform(({ value }) => unescape(value))
  @IsPhoneNumber()
  phone!: string;

  @IsOptional()
  @ValidateNested({ each: true })
  @Type(() => Team)
  leads?: Team[];
}

// The pages with a form have models of their own. Bundlers give every page that imports a module all that the app uses of it.
export class Trial extends Signup {}

export class Booking {
  @Type(() => Date)
  @IsDate()
  day!: Date;

  @IsInt()
  seats!: number;
}
