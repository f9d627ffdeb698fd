import { simpleCondition, type SimpleCondition } from '../expression/simple-condition.js';
import { partsOf } from '../expression/tree.js';
import type { Document, Field, Lifted, Model } from '../schema/document.js';
import type { Json } from '../schema/json.js';
import { conversionOf, fieldOf, isWritable, valueWhenAbsent } from '../schema/recipe.js';
import { decodeData } from '../schema/value.js';
import type { JsonSchema } from './merge.js';

/** The values of the field itself that a condition skips, if it does nothing else: `(_, value) => value !== undefined`. */
export function skippedValues(lifted: Lifted, field: Field): unknown[] | undefined {
  // `() => true` is how a child class gets rid of its parent's @IsOptional.
  if (JSON.stringify(partsOf(lifted).main[2]) === '["block",["return",true]]') return [];
  function skipped(condition: SimpleCondition | undefined): unknown[] | undefined {
    if (!condition) return undefined;
    if ('all' in condition) {
      const parts = condition.all.map(skipped);
      return parts.includes(undefined) ? undefined : parts.flat();
    }
    const inner = 'not' in condition ? condition.not : undefined;
    return inner && 'oneOf' in inner && (inner.property ?? field.property) === field.property ? inner.oneOf : undefined;
  }
  const values = skipped(simpleCondition(lifted));
  return values?.every((value) => value === undefined || value === null) ? values : undefined;
}

export interface ConditionContext {
  field: Field;
  model: Model;
  document: Document;
  /** Whether a sibling is still on the instance when conditions run. */
  isKept(sibling: Field): boolean;
}

/** An `if` schema that matches the inputs for which the condition is true, where one can be written. */
export function conditionSchema(lifted: Lifted, context: ConditionContext): JsonSchema | undefined {
  const condition = simpleCondition(lifted);
  return condition && translate(condition, context);
}

function translate(condition: SimpleCondition, context: ConditionContext): JsonSchema | undefined {
  if ('not' in condition) {
    const inner = translate(condition.not, context);
    return inner && { not: inner };
  }
  if ('all' in condition || 'any' in condition) {
    const parts = ('all' in condition ? condition.all : condition.any).map((part) => translate(part, context));
    if (parts.includes(undefined) || parts.length === 0) return undefined;
    return { ['all' in condition ? 'allOf' : 'anyOf']: parts as JsonSchema[] };
  }

  const { model, document } = context;
  const subject = fieldOf(model, condition.property ?? context.field.property);
  if (!subject || !context.isKept(subject) || !isWritable(model, subject, document)) return undefined;
  const absent = valueWhenAbsent(model, subject, document);
  if (absent === undefined || conversionOf(model, subject)?.transforms) return undefined;

  const fallback = decodeData(absent);
  const matchesAbsent = 'oneOf' in condition ? (condition.oneOf as unknown[]).includes(fallback) : Boolean(fallback);
  const test = 'oneOf' in condition ? oneOf(condition.oneOf) : { not: { enum: [false, 0, '', null] } };
  return { properties: { [subject.key]: test }, ...(!matchesAbsent && { required: [subject.key] }) };
}

function oneOf(values: unknown[]): JsonSchema {
  const sent = [...new Set(values)].filter((value) => value !== undefined) as Json[];
  if (sent.length === 0) return { not: {} };
  return sent.length === 1 ? { const: sent[0]! } : { enum: sent };
}
