import 'reflect-metadata';
import { Type } from 'class-transformer';
import {
  ArrayMaxSize,
  ArrayNotEmpty,
  IsCreditCard,
  IsDefined,
  IsEnum,
  IsIBAN,
  IsIn,
  IsInt,
  IsISO31661Alpha2,
  IsOptional,
  Length,
  Matches,
  Max,
  MaxLength,
  Min,
  ValidateNested,
} from 'class-validator';
import { Field } from 'rulecast';

export enum Shipping {
  Standard = 'standard',
  Express = 'express',
  Pickup = 'pickup',
}

class Address {
  @Field({ title: 'Street and number', autocomplete: 'street-address' })
  @Length(3, 120)
  street!: string;

  @Field({ title: 'Postcode', autocomplete: 'postal-code' })
  @Length(3, 12)
  postcode!: string;

  @Length(2, 80)
  city!: string;

  @Field({ title: 'Country code', placeholder: 'NL' })
  @IsISO31661Alpha2()
  country!: string;
}

class Line {
  @Field({ title: 'SKU', placeholder: 'TEA-0042' })
  @Matches(/^[A-Z]{3}-\d{4}$/, { message: '$property must look like TEA-0042' })
  sku!: string;

  @Max(99)
  @Min(1)
  @IsInt()
  quantity: number = 1;
}

class Payment {
  @IsIn(['card', 'transfer'])
  method!: 'card' | 'transfer';
}

class CardPayment extends Payment {
  @Field({ title: 'Card number', autocomplete: 'cc-number' })
  @IsCreditCard()
  number!: string;

  @Field({ title: 'Expiry', placeholder: 'MM/YY', autocomplete: 'cc-exp' })
  @Matches(/^(0[1-9]|1[0-2])\/\d\d$/, { message: '$property must be a month and a year, as MM/YY' })
  expiry!: string;
}

class TransferPayment extends Payment {
  @Field({ title: 'IBAN' })
  @IsIBAN()
  iban!: string;
}

export class Checkout {
  @Type(() => Line)
  @ValidateNested({ each: true })
  @ArrayMaxSize(50)
  @ArrayNotEmpty()
  lines!: Line[];

  @IsEnum(Shipping)
  shipping: Shipping = Shipping.Standard;

  @Field({ title: 'Delivery address' })
  @Type(() => Address)
  @ValidateNested()
  @IsDefined()
  address!: Address;

  @Type(() => Payment, {
    discriminator: {
      property: 'method',
      subTypes: [
        { name: 'card', value: CardPayment },
        { name: 'transfer', value: TransferPayment },
      ],
    },
    keepDiscriminatorProperty: true,
  })
  @ValidateNested()
  @IsDefined()
  payment!: CardPayment | TransferPayment;

  @Field({ title: 'Note for the courier', widget: 'textarea' })
  @IsOptional()
  @MaxLength(300)
  note?: string;
}
