import { IntersectionType, OmitType, PartialType, PickType } from '@nestjs/mapped-types';
import { Type } from 'class-transformer';
import {
  ArrayMaxSize,
  ArrayNotEmpty,
  IsBoolean,
  IsDate,
  IsDefined,
  IsEnum,
  IsInt,
  IsOptional,
  IsUUID,
  Matches,
  Max,
  MaxLength,
  Min,
  ValidateIf,
  ValidateNested,
} from 'class-validator';
import { Guest } from './guest.dto';

export enum Billing {
  Card = 'card',
  Invoice = 'invoice',
}

class Room {
  @Max(4)
  @Min(1)
  @IsInt()
  beds!: number;

  // Implicit conversion would read "false" as true.
  @Type(() => Object)
  @IsBoolean()
  breakfast: boolean = false;
}

export class CreateBooking {
  @ValidateNested()
  @IsDefined()
  guest!: Guest;

  @IsDate()
  arrival!: Date;

  @Max(28)
  @Min(1)
  @IsInt()
  nights!: number;

  @Type(() => Room)
  @ValidateNested({ each: true })
  @ArrayMaxSize(5)
  @ArrayNotEmpty()
  rooms!: Room[];

  @IsEnum(Billing)
  billing!: Billing;

  @ValidateIf((booking: CreateBooking) => booking.billing === Billing.Invoice)
  @Matches(/^PO-\d{6}$/, { message: 'an invoice needs a purchase order, such as PO-004217' })
  purchaseOrder?: string;

  @IsOptional()
  @MaxLength(300)
  note?: string;
}

export class UpdateBooking extends PartialType(OmitType(CreateBooking, ['guest'])) {}

class Reference {
  @IsUUID('4')
  bookingId!: string;
}

export class CancelBooking extends IntersectionType(Reference, PickType(CreateBooking, ['guest', 'note'])) {}
