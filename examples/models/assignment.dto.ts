import 'reflect-metadata';
import { Type } from 'class-transformer';
import { IsBoolean, IsDate, IsDefined, IsInt, Length, Max, Min, ValidateNested } from 'class-validator';
import { Field } from 'rulecast';
import { IsAfter } from './rules.js';

class SubmissionWindow {
  @Field({ title: 'Opens' })
  @Type(() => Date)
  @IsDate({ message: '$property must be a date and time' })
  opensAt!: Date;

  @Field({ title: 'Closes' })
  @Type(() => Date)
  @IsAfter('opensAt')
  @IsDate({ message: '$property must be a date and time' })
  closesAt!: Date;

  @Field({ title: 'Accept late work' })
  @IsBoolean()
  acceptsLateWork: boolean = false;
}

export class Assignment {
  @Length(3, 100)
  title!: string;

  @Field({ description: 'What students are asked to do.', widget: 'textarea' })
  @Length(20, 5000)
  prompt!: string;

  @Max(100)
  @Min(0)
  @IsInt()
  points: number = 10;

  @Field({ title: 'Submission window' })
  @Type(() => SubmissionWindow)
  @ValidateNested()
  @IsDefined()
  window!: SubmissionWindow;
}
