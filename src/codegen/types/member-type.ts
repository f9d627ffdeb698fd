import { fieldPresence } from '../../keywords/field-keywords.js';
import { gistOf, type FieldProfile } from '../../keywords/field-profile.js';
import { memoize } from '../../keywords/memoize.js';
import { mayAccept } from '../../keywords/presence.js';
import { options, union, valueType, type ModelType, type ValueType } from '../../keywords/value-type.js';
import { holdsSeveral, isFileField } from '../../rules/file-rules.js';
import { has, literalsOf, unionOf } from '../../schema/declared-type.js';
import type { Leaf, SentType } from './print-type.js';

/** How many of a field's literals are tried on its transforms. */
const SAMPLES = 8;

/** A field's type, from its profile under each choice of groups. */
export const memberType = memoize(typeUnder, (profiles) => profiles.map(gistOf));

function typeUnder(profiles: FieldProfile[]): { type: SentType; isRequired: boolean } {
  const all = profiles.map((profile) => ({ profile, ...fieldPresence(profile) }));
  const active = all.filter(({ applies }) => applies !== 'never');
  const types = (active.length > 0 ? active : all).flatMap(({ profile, applies, nullable }): SentType[] => {
    const { field } = profile;
    const rules = applies === 'never' ? field.rules : profile.active.filter(({ validateIf }) => !validateIf);
    const checked = valueType(field, rules, profile.conversion);
    if (isFileField(field)) return fileTypes(checked, profile, nullable && field.rules.length > 0);
    const sent = profile.transforms ? beforeTransforms(checked, profile) : checked;
    // The rules decide on null. Without any, the class does.
    if (field.rules.length === 0) return options(field.type ?? 'unknown').includes('null') ? [sent, 'null'] : [sent];
    const others = options(sent).filter((option) => option !== 'null');
    return nullable || applies === 'sometimes' ? [...others, 'null'] : others;
  });
  return {
    type: unionOf<Leaf>(types),
    isRequired: all.every(({ applies, required }) => applies === 'always' && required),
  };
}

/** What the class declares is the server's own object. Text stays where a rule asks for it. */
function fileTypes(checked: ValueType, { field }: FieldProfile, isNullable: boolean): SentType[] {
  const types: SentType[] = [holdsSeveral(field, field.rules) ? { items: 'globalThis.File' } : 'globalThis.File'];
  if (options(checked).includes('string') && !field.fileRules) types.push('string');
  return isNullable ? [...types, 'null'] : types;
}

/** Rules and declarations describe what the transforms return. What they are given may also be text. */
function beforeTransforms(type: ValueType, { active, transforms, validation }: FieldProfile): ValueType {
  const literals = literalsOf<ModelType>(union(options(type).filter((option) => option !== 'null'))) ?? [];
  const survives = (value: unknown) => mayAccept(value, active, transforms, validation);
  if (!literals.slice(0, SAMPLES).every(survives))
    return union([...literals.map((value) => typeof value as 'string' | 'number' | 'boolean'), 'string']);
  const isNested = active.some((rule) => rule.type === 'nestedValidation');
  const isWhole = literals.some((value) => typeof value === 'string') || (isNested && has(options(type)[0], 'model'));
  return isWhole ? type : union([type, 'string']);
}
