import { Equals, IsEmail, IsInt, Length, Matches, Min, MinLength } from 'class-validator';

export class Signup {
  @Length(2, 80) name!: string;
  @IsEmail() email!: string;
  @Matches(/\d/) @MinLength(10) password!: string;
  @Min(16) @IsInt() age!: number;
  @Equals(true) acceptsTerms!: boolean;
}
