import { holds } from '../rules/guard.js';
import { effectiveGuard } from '../rules/plan.js';
import type { Callback, Document, Field, Lifted, Model, Rule } from '../schema/document.js';
import { conversionOf, isAlwaysRead, isWritable, transformsOf, valueWhenAbsent } from '../schema/recipe.js';
import { decodeData } from '../schema/value.js';
import { conditionSchema, skippedValues } from './condition.js';
import { structureOf, typesIn, withNull, type JsonSchema } from './merge.js';
import { mayAccept } from './presence.js';
import { valueSchema, type Refer } from './value-schema.js';

export interface KeywordContext {
  document: Document;
  groups: readonly string[] | undefined;
  refer: Refer;
}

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
  /** What holds under conditions that standard keywords can state. */
  branches: ({ if: JsonSchema } & Demand)[];
}

export function activeRules(field: Field, { document, groups }: Omit<KeywordContext, 'refer'>): Rule[] {
  return field.rules.filter((rule) => holds(effectiveGuard(rule, field.rules, document.validation), groups));
}

export function fieldKeywords(model: Model, field: Field, context: KeywordContext): FieldKeywords {
  const { document } = context;
  const active = activeRules(field, context);
  if (active.length === 0 || !isWritable(model, field, document)) {
    const { value } = demandOf(model, field, field.rules, [], context);
    return { applies: 'never', value, nullable: true, required: false, branches: [] };
  }

  const conditions: (Lifted | undefined)[] = [];
  const skipped: unknown[] = [];
  for (const rule of active.filter(({ type, custom }) => type === 'conditionalValidation' && !custom)) {
    const values = rule.test === undefined ? undefined : skippedValues(rule.test, field);
    if (values) skipped.push(...values);
    else conditions.push(rule.test);
  }

  const isKept = (sibling: Field) => !document.validation.whitelist || activeRules(sibling, context).length > 0;
  function branch(tests: (Lifted | undefined)[], rules: Rule[]): FieldKeywords['branches'] {
    const parts = tests.map((test) =>
      test === undefined ? test : conditionSchema(test, { field, model, document, isKept }),
    );
    if (parts.length === 0 || parts.includes(undefined)) return [];
    const schema = parts.length === 1 ? parts[0]! : { allOf: parts as JsonSchema[] };
    return [{ if: schema, ...demandOf(model, field, rules, skipped, context) }];
  }

  const plain = active.filter((rule) => rule.validateIf === undefined);
  const guarded = active.filter((rule) => rule.validateIf !== undefined);
  return {
    applies: conditions.length > 0 ? 'sometimes' : 'always',
    ...demandOf(model, field, plain, skipped, context),
    branches: [
      ...branch(conditions, plain),
      ...guarded.flatMap((rule) => branch([...conditions, liftedOf(rule.validateIf)], [...plain, rule])),
    ],
  };
}

const liftedOf = (callback?: Callback) => (callback && 'lifted' in callback ? callback.lifted : undefined);

function demandOf(model: Model, field: Field, rules: Rule[], skipped: unknown[], context: KeywordContext): Demand {
  const { document, refer } = context;
  const conversion = conversionOf(model, field);
  const transforms = transformsOf(model, field);
  const accepts = (value: unknown, steps: typeof transforms) =>
    skipped.includes(value) || mayAccept(value, rules, steps, document.validation);

  const absent = valueWhenAbsent(model, field, document);
  const stepsWhenAbsent = isAlwaysRead(model, field, document) ? transforms : undefined;
  const value = valueSchema(field, rules, conversion, refer);
  return {
    value: transforms ? beforeTransform(value) : value,
    nullable: accepts(null, transforms),
    required: absent !== undefined && !accepts(decodeData(absent), stepsWhenAbsent),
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
