import type { Callback, Lifted, Rule } from '../schema/document.js';
import { decodeData } from '../schema/value.js';
import { skippedValues } from './condition.js';
import type { FieldProfile } from './field-profile.js';
import { structureOf, typesIn, withNull, type JsonSchema } from './merge.js';
import { mayAccept, withFileRules } from './presence.js';
import { valueSchema, type Refer } from './value-schema.js';

/** What holds for a field's value. */
export interface Demand {
  /** Null and absence aside. */
  value: JsonSchema;
  nullable: boolean;
  required: boolean;
}

export interface FieldKeywords extends Demand {
  /** `always`: the demand holds. `sometimes`: under a condition. `never`: the server ignores the field or has no rule for it. */
  applies: 'always' | 'sometimes' | 'never';
}

/** What holds under a condition that standard keywords can state. */
export interface Branch extends Demand {
  if: JsonSchema;
}

export function fieldKeywords(profile: FieldProfile, refer: Refer): FieldKeywords {
  if (isIgnored(profile)) {
    const { value } = demandOf(profile, profile.field.rules, [], refer);
    return { applies: 'never', value, nullable: true, required: false };
  }
  const { conditions, skipped } = conditionsOf(profile);
  const { value, nullable, required } = demandOf(profile, profile.active.filter(isPlain), skipped, refer);
  return { applies: conditions.length > 0 ? 'sometimes' : 'always', value, nullable, required };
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
    return [{ if: schema, ...demandOf(profile, rules, skipped, refer) }];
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

function demandOf(profile: FieldProfile, rules: Rule[], skipped: unknown[], refer: Refer): Demand {
  const { field, conversion, transforms, isAlwaysRead, whenAbsent, validation } = profile;
  const accepts = (value: unknown, steps: typeof transforms) =>
    skipped.includes(value) || mayAccept(value, ...withFileRules(field, rules, steps), validation);

  const value = valueSchema(field, rules, conversion, refer);
  return {
    value: transforms ? beforeTransform(value) : value,
    nullable: accepts(null, transforms),
    required: whenAbsent !== undefined && !accepts(decodeData(whenAbsent), isAlwaysRead ? transforms : undefined),
  };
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
