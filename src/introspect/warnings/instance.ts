// Where the instance that the server makes cannot pass, or never gets what was sent.
import { fileOf } from '../../lift/closure/origin.js';
import type { Model } from '../../schema/document.js';
import { fieldOf, initialOf, isWritable, lists } from '../../schema/recipe.js';
import { asTagged, type Value } from '../../schema/value.js';
import type { DocumentContext } from '../document-context.js';
import type { ModelReader } from '../read/model.js';
import type { ReviewedField } from './reviewed-field.js';

const isUnset = (value: Value | undefined) => '$undefined' in (asTagged(value) ?? {});

export function warnOfConstructor(target: Function, model: Model, context: DocumentContext): void {
  const construction = context.run.construct(target);
  if (!('error' in construction)) return;
  const { error } = construction;
  context.warn({
    code: 'always-throws',
    subject: model.name,
    cause: `Its constructor throws without arguments (${(error as Error | null)?.message ?? String(error)}), so the server throws on every input.`,
    mend: 'class-transformer calls it with none: let it work without. If the class is only for responses, leave it out of the models.',
    file: fileOf(target),
  });
}

/** For a model that is validated under `forbidNonWhitelisted`. */
export function warnOfUndecoratedFields(reader: ModelReader, model: Model): void {
  for (const [property, value] of model.recipe.initial ?? []) {
    if (fieldOf(model, property)) continue;
    // @Allow() by itself would let a client set the field to anything.
    const keep = isUnset(value) ? 'write it with `declare`' : 'add @Allow() and @Exclude({ toClassOnly: true })';
    reader
      .exporterOf(property)
      .warn(
        'undecorated-field',
        'Every instance has this field and it has no rule, so forbidNonWhitelisted refuses every input.',
        `If clients may set it, give it rules. If not, ${keep}.`,
      );
  }
}

export function warnOfKey(reviewed: ReviewedField): void {
  const { field, model, document } = reviewed;
  const { property } = field;
  if (property in Object.prototype) {
    // Under @Expose({ name }), an input without the key would give the field Object's own member.
    const cause = 'class-validator throws on every input when a property has this name.';
    return reviewed.warn('always-throws', cause, 'Rename it, in the JSON too.');
  }
  if (reviewed.member || isWritable(model, field, document) || property === 'undefined') return;
  const initial = initialOf(model, property);
  const isFilledIn = (initial && !isUnset(initial[1])) || model.recipe.members?.some(({ set }) => set);
  if (isFilledIn || !reviewed.hasStage('presence', 'check', 'nested')) return;
  reviewed.warn(
    'unreadable-field',
    'The server never copies this property from the input, so its rules see nothing.',
    `If clients may set it, ${wayToRead(reviewed)}. If not, replace its rules with @Allow().`,
  );
}

function wayToRead({ field: { wire }, model: { recipe }, document }: ReviewedField): string {
  if (document.transform.excludePrefixes?.some((prefix) => wire.startsWith(prefix)))
    return 'give it a name that excludePrefixes does not match';
  if (lists(recipe.excluded, wire))
    return 'write its @Exclude with { toPlainOnly: true }, or give the groups or version of its @Expose in "transform"';
  if (recipe.closed && !lists(recipe.exposed, wire)) return 'add @Expose()';
  return `take the name "${wire}" off the other property's @Expose`;
}
