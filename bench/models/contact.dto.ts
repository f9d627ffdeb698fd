import { IsPhoneNumber, IsUrl } from 'class-validator';

/** Not measured. It is here so that the other models' bundles have heavy neighbours to leave out. */
export class Contact {
  @IsPhoneNumber() phone!: string;
  @IsUrl() website!: string;
}
