// Where class-transformer gives a field's rules another value than its author expects.
import { readsParameter } from '../../expression/inspect.js';
import { designTypeOf } from '../../peers/transformer-storage.js';
import { isWritable } from '../../schema/recipe.js';
import type { ReviewedField } from './reviewed-field.js';

export function warnOfConversion(reviewed: ReviewedField): void {
  if (!isWritable(reviewed.model, reviewed.field, reviewed.document)) return;
  warnOfBoolean(reviewed);
  warnOfDate(reviewed);
  warnOfMissingMetadata(reviewed);
}

function warnOfBoolean(reviewed: ReviewedField): void {
  const { type, transforms } = reviewed.conversion ?? {};
  if (type !== 'boolean') return;
  if (transforms?.some((step) => !('lifted' in step) || readsParameter(step.lifted, 0, 'obj'))) return;

  const hasType = reviewed.transformer.typeMetadataOf(reviewed.class, reviewed.field.property);
  // Leaves all else as it is, for the rules to refuse.
  const parse = reviewed.rules.some(({ each }) => each)
    ? 'parse each item in a @Transform'
    : 'add @Transform(({ value }) => /^(true|1)$/.test(value) || (/^(false|0)$/.test(value) ? false : value))';
  reviewed.warn(
    'implicit-boolean',
    'The server converts it with Boolean(), so "false" and "0" pass as true.',
    `${hasType ? 'Change its @Type to' : 'Add'} @Type(() => Object), which converts nothing` +
      (transforms ? ', so that its @Transform gets what was sent.' : `. If it comes as text, ${parse}.`),
  );
}

function warnOfDate(reviewed: ReviewedField): void {
  if (!reviewed.hasBuiltIn('isDate', 'minDate', 'maxDate') || reviewed.isComputed) return;
  if (['date', 'server'].includes(reviewed.conversion?.type as string)) return;
  const wantsText = reviewed.hasBuiltIn('isString', 'isDateString', 'isIso8601', 'isRFC3339');
  const hasType = reviewed.transformer.typeMetadataOf(reviewed.class, reviewed.field.property);
  reviewed.warn(
    'date-without-type',
    'Its rules want a Date, which JSON never holds.',
    `${hasType ? 'Change its @Type to' : 'Add'} @Type(() => Date)` +
      (wantsText ? ', and replace the rules that want text with @IsDate().' : '.'),
  );
}

function warnOfMissingMetadata(reviewed: ReviewedField): void {
  const { enableImplicitConversion, targetMaps } = reviewed.transformer.options;
  const { property } = reviewed.field;
  if (!enableImplicitConversion || targetMaps || reviewed.conversion || designTypeOf(reviewed.class, property)) return;
  // That is the field of a rule on the class as a whole.
  if (property === 'undefined') return;
  reviewed.warn(
    'missing-metadata',
    'It has no decorator metadata, so implicit conversion does nothing here.',
    'Compile with emitDecoratorMetadata as the server does, or add @Type.',
  );
}
