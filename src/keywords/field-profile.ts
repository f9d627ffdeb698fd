import { holds } from '../rules/guard.js';
import { effectiveGuard } from '../rules/plan.js';
import type { Callback, Conversion, Document, Field, Model, Rule, ValidationSettings } from '../schema/document.js';
import { conversionOf, defaultOf, isAlwaysRead, isWritable, transformsOf, valueWhenAbsent } from '../schema/recipe.js';
import type { Value } from '../schema/value.js';

export type Groups = readonly string[] | undefined;

/** All that a field's keywords, type and description follow from. Fields with equal profiles can share that work. */
export interface FieldProfile {
  field: Field;
  /** The field's rules in the chosen groups. */
  active: Rule[];
  conversion: Conversion | undefined;
  transforms: Callback[] | undefined;
  isWritable: boolean;
  isAlwaysRead: boolean;
  whenAbsent: Value | undefined;
  default: Value | undefined;
  validation: ValidationSettings;
}

export function profileOf(model: Model, field: Field, document: Document, groups: Groups): FieldProfile {
  return {
    field,
    active: activeRules(field, document, groups),
    conversion: conversionOf(model, field),
    transforms: transformsOf(model, field),
    isWritable: isWritable(model, field, document),
    isAlwaysRead: isAlwaysRead(model, field, document),
    whenAbsent: valueWhenAbsent(model, field, document),
    default: defaultOf(model, field, document),
    validation: document.validation,
  };
}

export function activeRules({ rules }: Field, { validation }: Document, groups: Groups): Rule[] {
  return rules.filter((rule) => holds(effectiveGuard(rule, rules, validation), groups));
}

/** Equal for equal profiles, and without a second copy of the rules. */
export function gistOf(profile: FieldProfile): unknown {
  return { ...profile, active: profile.active.map((rule) => profile.field.rules.indexOf(rule)) };
}
