import { ArrayMaxSize, IsArray, IsBoolean, IsIn, IsOptional, IsUrl, Length, Matches, MaxLength } from 'class-validator';
import { Field } from 'rulecast';

const onCreate = { groups: ['create'] };
const onUpdate = { groups: ['update'] };
const always = { always: true };

export class Profile {
  @Field({ title: 'Handle', description: 'It cannot be changed later.' })
  @Matches(/^[a-z0-9_]{3,20}$/, { ...onCreate, message: '$property must be 3 to 20 small letters, digits or _' })
  handle!: string;

  @Field({ title: 'Display name' })
  @IsOptional(onUpdate)
  @Length(2, 60, always)
  displayName!: string;

  @Field({ title: 'About you', widget: 'textarea' })
  @IsOptional(always)
  @MaxLength(280, always)
  bio?: string;

  @IsOptional(always)
  @IsUrl({ require_protocol: true, protocols: ['https'] }, always)
  website?: string;

  @IsOptional(always)
  @IsIn(['design', 'engineering', 'research', 'teaching', 'writing'], { ...always, each: true })
  @ArrayMaxSize(3, always)
  @IsArray(always)
  interests?: string[];

  @Field({ title: 'Show my profile to everyone' })
  @IsBoolean(always)
  isPublic: boolean = false;
}
