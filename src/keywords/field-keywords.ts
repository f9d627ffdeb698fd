import { fileRulesOf } from '../rules/file-rules.js';
import type { Callback, Lifted, Rule } from '../schema/document.js';
import { decodeData } from '../schema/value.js';
import { skippedValues } from './condition.js';
import type { FieldProfile } from './field-profile.js';
import { structureOf, typesIn, withNull, type JsonSchema } from './merge.js';
import { mayAccept } from './presence.js';
import { valueSchema, type Refer } from './value-schema.js';

interface Presence {
  nullable: boolean;
  required: boolean;
}

/** What holds for a field's value. */
export interface Demand extends Presence {
  /** Null and absence aside. */
  value: JsonSchema;
}

export interface FieldPresence extends Presence {
  /** `always`: the demand holds. `sometimes`: under a condition. `never`: the server ignores the field or has no rule for it. */
  applies: 'always' | 'sometimes' | 'never';
}

export type FieldKeywords = Demand & FieldPresence;

/** What holds under a condition that standard keywords can state. */
export interface Branch extends Demand {
  if: JsonSchema;
}

export function fieldPresence(profile: FieldProfile): FieldPresence {
  if (isIgnored(profile)) return { applies: 'never', nullable: true, required: false };
  const { conditions, skipped } = conditionsOf(profile);
  const { nullable, required } = presenceUnder(profile.active.filter(isPlain), profile, skipped);
  return { applies: conditions.length > 0 ? 'sometimes' : 'always', nullable, required };
}

export function fieldKeywords(profile: FieldProfile, refer: Refer): FieldKeywords {
  const rules = isIgnored(profile) ? profile.field.rules : profile.active.filter(isPlain);
  return { value: valueUnder(rules, profile, refer), ...fieldPresence(profile) };
}

/** `toSchema` writes a condition as an `if` schema, where it can. */
export function branchesOf(
  profile: FieldProfile,
  refer: Refer,
  toSchema: (condition: Lifted) => JsonSchema | undefined,
): Branch[] {
  if (isIgnored(profile)) return [];
  const { conditions, skipped } = conditionsOf(profile);
  if (conditions.length === 0 && profile.active.every(isPlain)) return [];
  function branch(tests: (Lifted | undefined)[], rules: Rule[]): Branch[] {
    const parts = tests.map((test) => (test === undefined ? test : toSchema(test)));
    if (parts.length === 0 || parts.includes(undefined)) return [];
    const schema = parts.length === 1 ? parts[0]! : { allOf: parts as JsonSchema[] };
    return [{ if: schema, value: valueUnder(rules, profile, refer), ...presenceUnder(rules, profile, skipped) }];
  }

  const plain = profile.active.filter(isPlain);
  const guarded = profile.active.filter((rule) => !isPlain(rule));
  return [
    ...branch(conditions, plain),
    ...guarded.flatMap((rule) => branch([...conditions, liftedOf(rule.validateIf)], [...plain, rule])),
  ];
}

const isIgnored = ({ active, isWritable }: FieldProfile) => active.length === 0 || !isWritable;
const isPlain = (rule: Rule) => rule.validateIf === undefined;
const liftedOf = (callback?: Callback) => (callback && 'lifted' in callback ? callback.lifted : undefined);

/** The field's conditions, apart from those that only skip some values of the field itself. */
function conditionsOf({ field, active }: FieldProfile) {
  const conditions: (Lifted | undefined)[] = [];
  const skipped: unknown[] = [];
  for (const { test } of active.filter(({ type, custom }) => type === 'conditionalValidation' && !custom)) {
    const values = test === undefined ? undefined : skippedValues(test, field);
    if (values) skipped.push(...values);
    else conditions.push(test);
  }
  return { conditions, skipped };
}

function presenceUnder(active: Rule[], profile: FieldProfile, skipped: unknown[]): Presence {
  const { field, isAlwaysRead, whenAbsent, validation } = profile;
  // nestjs-form-data's rules want a value, and its transforms add none.
  const wantsFile = fileRulesOf(field, active).length > 0;
  const rules = wantsFile ? [...active, { type: 'isNotEmpty' }] : active;
  const transforms = wantsFile ? undefined : profile.transforms;
  const accepts = (value: unknown, steps: typeof transforms) =>
    skipped.includes(value) || mayAccept(value, rules, steps, validation);
  return {
    nullable: accepts(null, transforms),
    required: whenAbsent !== undefined && !accepts(decodeData(whenAbsent), isAlwaysRead ? transforms : undefined),
  };
}

function valueUnder(rules: Rule[], { field, conversion, transforms }: FieldProfile, refer: Refer): JsonSchema {
  const value = valueSchema(field, rules, conversion, refer);
  return transforms ? beforeTransform(value) : value;
}

/** Rules describe what a transform returns. Of what it is given, all that is known is that it may also be text. */
function beforeTransform(schema: JsonSchema): JsonSchema {
  const types = typesIn(schema);
  const structure = structureOf(schema);
  return types.length === 0 || types.includes('string') ? structure : { ...structure, type: [...types, 'string'] };
}

export function demandSchema({ value, nullable }: Demand): JsonSchema {
  return withNull(value, nullable);
}
