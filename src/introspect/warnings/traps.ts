// Warns where the server does something that its author is unlikely to mean. Validators mirror it all the same.
import { readsParameter } from '../../expression/inspect.js';
import { mayAccept } from '../../keywords/presence.js';
import { keywordsOf } from '../../keywords/value-schema.js';
import { fileOf } from '../../lift/closure/origin.js';
import type { TransformOptions } from '../../peers/options.js';
import { designTypeOf } from '../../peers/transformer-storage.js';
import { stageOf } from '../../rules/stage.js';
import type { Document, Field, Model } from '../../schema/document.js';
import { conversionOf, fieldOf, isWritable, memberOf, valueWhenAbsent } from '../../schema/recipe.js';
import { asTagged } from '../../schema/value.js';
import type { DocumentContext, PropertyExporter } from '../property-exporter.js';
import type { ModelReader } from '../read/model.js';

export function warnOfTraps(
  reader: ModelReader,
  model: Model,
  document: Document,
  context: DocumentContext,
  options: TransformOptions,
): void {
  const construction = context.run.construct(reader.model);
  if ('error' in construction) {
    const { error } = construction;
    context.warn({
      code: 'always-throws',
      subject: model.name,
      cause: `Its constructor throws without arguments (${(error as Error | null)?.message ?? String(error)}), so the server throws on every input.`,
      mend: 'class-transformer calls it with none: make its parameters optional.',
      file: fileOf(reader.model),
    });
  }

  for (const field of model.fields) {
    const exporter = reader.exporterOf(field.property);
    warnOfNesting(exporter, model, field, document);
    warnOfConversion(exporter, model, field, document, options);
  }

  if (!document.validation.forbidNonWhitelisted) return;
  for (const [property] of model.recipe.initial ?? []) {
    if (fieldOf(model, property)) continue;
    reader
      .exporterOf(property)
      .warn(
        'undecorated-field',
        'Every instance has this field and it has no rule, so forbidNonWhitelisted refuses every input.',
        'Add @Allow(), or write it with `declare`.',
      );
  }
}

function warnOfNesting(exporter: PropertyExporter, model: Model, field: Field, document: Document): void {
  const { rules } = field;
  const conversion = conversionOf(model, field);
  const isComputed = Boolean(conversion?.transforms ?? memberOf(model, field));
  const isOpen = rules.some(({ custom, server }) => custom || server);

  if (rules.some((rule) => stageOf(rule) === 'nested' && !rule.server)) {
    const hasClass =
      conversion?.discriminator ||
      typeof conversion?.type === 'object' ||
      ['opaque', 'server'].includes(conversion?.type ?? '');
    if (!hasClass && !isComputed) {
      const effect =
        document.validation.forbidUnknownValues === true ? 'refuses every object here' : 'never checks what is here';
      exporter.warn(
        'nested-without-type',
        `@ValidateNested has no @Type, so the server ${effect}.`,
        'Add @Type(() => TheNestedClass).',
      );
    }
    const isMeantOptional =
      document.validation.skipUndefinedProperties || rules.some((rule) => stageOf(rule) === 'condition');
    const hasDefault = !('$undefined' in (asTagged(valueWhenAbsent(model, field, document)) ?? {}));
    if (!isMeantOptional && !hasDefault && !isOpen && mayAccept(undefined, rules, undefined, document.validation)) {
      exporter.warn(
        'nested-without-presence',
        '@ValidateNested passes when the property is missing.',
        'Add @IsDefined(), or @IsOptional() if that is meant.',
      );
    }
  }

  const asksForArray = rules.some((rule) => !rule.each && keywordsOf(rule).type?.includes('array'));
  if (rules.some((rule) => rule.each) && !asksForArray && !isOpen && !isComputed && !conversion?.collection) {
    exporter.warn(
      'each-without-array',
      '`each` does not ask for an array, so the server takes a lone value too.',
      'Add @IsArray().',
    );
  }
}

function warnOfConversion(
  exporter: PropertyExporter,
  model: Model,
  field: Field,
  document: Document,
  options: TransformOptions,
): void {
  const { property, rules } = field;
  const conversion = conversionOf(model, field);
  const member = memberOf(model, field);

  if (property in Object.prototype) {
    exporter.warn(
      'always-throws',
      'class-validator throws on every input when a property has this name.',
      'Rename it, and keep the wire name with @Expose({ name }).',
    );
  } else if (
    !member &&
    !isWritable(model, field, document) &&
    !model.recipe.initial?.some(([name, value]) => name === property && !asTagged(value))
  ) {
    exporter.warn(
      'unreadable-field',
      'The server never copies this property from the input, so its rules see nothing.',
      'Add @Expose(), or remove what excludes it.',
    );
  }

  const readsInput = conversion?.transforms?.some(
    (step) => !('lifted' in step) || readsParameter(step.lifted, 0, 'obj'),
  );
  if (conversion?.type === 'boolean' && !readsInput) {
    exporter.warn(
      'implicit-boolean',
      'The server converts it with Boolean(), so "false" and "0" pass as true.',
      'Parse it yourself: @Transform(({ obj, key }) => [true, "true"].includes(obj[key])).',
    );
  }

  const wantsDate = rules.some(({ type, custom }) => !custom && ['isDate', 'minDate', 'maxDate'].includes(type));
  if (wantsDate && !member && !conversion?.transforms && !['date', 'server'].includes(conversion?.type as string)) {
    exporter.warn('date-without-type', 'Its rules want a Date, which JSON never holds.', 'Add @Type(() => Date).');
  }

  if (
    options.enableImplicitConversion &&
    !options.targetMaps &&
    !conversion &&
    !designTypeOf(exporter.owner.class, property)
  ) {
    exporter.warn(
      'missing-metadata',
      'It has no decorator metadata, so implicit conversion does nothing here.',
      'Compile with emitDecoratorMetadata as the server does, or add @Type.',
    );
  }
}
