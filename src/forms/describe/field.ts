import { fieldPresence } from '../../keywords/field-keywords.js';
import type { FieldProfile } from '../../keywords/field-profile.js';
import { mayAccept } from '../../keywords/presence.js';
import { isFileField } from '../../rules/file-rules.js';
import type { FieldDescription, FieldFacts } from '../../runtime/description.js';
import { humanise } from '../../runtime/translate.js';
import { PROBES } from '../field-state.js';
import { describeFile } from './file.js';
import { fillsBlank, wantsJson, wantsText } from './transforms.js';
import { describeValue } from './value.js';

/** Members that do not apply are `undefined`. */
export function describeField(profile: FieldProfile): FieldDescription {
  const { field, active: rules, conversion, transforms, validation } = profile;
  const { applies, required, nullable } = fieldPresence(profile);
  const certain = rules.filter((rule) => !rule.validateIf);
  const accepts = (value: unknown) => mayAccept(value, certain, transforms, validation);
  const value = isFileField(field)
    ? describeFile(field, rules)
    : describeValue({ field, conversion, rules, isExact: applies === 'always' && !transforms });

  const isRequired = applies === 'always' && required;
  const sentAsText = transforms && wantsText(value, transforms);
  let blank: FieldFacts['blank'];
  if (required && nullable) blank = null;
  else if (required && ['text', 'email', 'url', 'tel', 'any', 'choice'].includes(value.kind) && accepts('')) blank = '';
  const refusesBlank = value.kind === 'boolean' ? !accepts(sentAsText ? 'false' : false) : blank === undefined;
  const isInput = !['object', 'union', 'array', 'map'].includes(value.kind);
  const attributes = Object.assign({}, value.attributes, {
    required: (isRequired && isInput && refusesBlank) || undefined,
  });

  let conditional: FieldFacts['conditional'];
  if (applies === 'sometimes' || certain.length < rules.length) {
    const unguarded = { ...profile, active: rules.map((rule) => ({ ...rule, validateIf: undefined })) };
    conditional = {
      required: (!isRequired && fieldPresence(unguarded).required) || undefined,
      hideable: (applies === 'sometimes' && (required || !PROBES.every(accepts))) || undefined,
    };
  }

  // Where a condition turns the rules off, the server takes anything, and `null` is what a column takes.
  const takesNull = !field.partial && (nullable || (applies === 'sometimes' && !accepts('')));

  const { title, description, placeholder, widget, autocomplete, example, readOnly } = field.hints ?? {};
  return {
    name: field.wire,
    property: field.property === field.wire ? undefined : field.property,
    label: title || humanise(field.wire),
    ...value,
    required: isRequired || undefined,
    conditional,
    blank,
    nullable: takesNull || undefined,
    fillsBlank: (!isRequired && !takesNull && fillsBlank(value, conversion, transforms)) || undefined,
    zeroed: (takesNull && conversion?.type === 'number' && !transforms) || undefined,
    sentAsJson: (transforms && !sentAsText && wantsJson(value, transforms)) || undefined,
    sentAsText: sentAsText || undefined,
    default: profile.default,
    readOnly: readOnly || !profile.isWritable || undefined,
    deprecated: field.deprecated,
    partial: field.partial,
    ...{ description, placeholder, widget, autocomplete, example },
    attributes: Object.values(attributes).some((attribute) => attribute !== undefined) ? attributes : undefined,
  };
}
