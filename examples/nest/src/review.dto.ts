import { Transform } from 'class-transformer';
import { IsArray, IsInt, IsOptional, Length, Max, Min } from 'class-validator';
import { Field } from 'rulecast';

/** Sent as multipart data. */
export class NewReview {
  @Max(5)
  @Min(1)
  @IsInt()
  stars!: number;

  @Length(5, 500)
  text!: string;

  // It has no rule, since the route's interceptor takes the file out of the body.
  @Field({ widget: 'file' })
  photo?: unknown;
}

/** Sent as a query string, in which a list of one arrives as plain text. */
export class ReviewQuery {
  @IsOptional()
  @Transform(({ value }) => (Array.isArray(value) ? value : [value]).map(Number))
  @IsInt({ each: true })
  @IsArray()
  stars?: number[];
}
