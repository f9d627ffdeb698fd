import { valueSchema } from '../keywords/value-schema.js';
import { isKnownBuiltIn } from '../rules/stage.js';
import { typesIn, type JsonSchema } from '../keywords/merge.js';
import * as checks from '../rules/checks/index.js';
import type { Conversion, Field, Model, Rule } from '../schema/document.js';
import type { Json } from '../schema/json.js';
import { conversionOf } from '../schema/recipe.js';
import { decodeData } from '../schema/value.js';
import { cluesFor } from './clues.js';
import type { Random } from './random.js';
import { samples } from './samples.js';

/** What a field's rules suggest sending. In a list or a map, `fitting` and `edges` are about the items. */
export interface FieldValues {
  conversion: Conversion | undefined;
  collection: 'list' | 'map' | undefined;
  /** The values that break the fewest built-in rules. */
  fitting: Json[];
  /** Values at each limit and just past it, and values of every other type. */
  edges: Json[];
  /** Lengths of text at each limit and just past it. */
  lengths: number[];
  /** The numbers of items that a list may have. */
  size: { min: number; max: number };
  /** Numbers of items at each limit and just past it. */
  sizes: number[];
  /** What the rules on a list as a whole suggest. */
  lists: Json[];
}

/** Longer limits are not probed. */
const MAX_TEXT = 100_000;
const MAX_ITEMS = 1000;
const LENGTH_RULES = ['minLength', 'maxLength', 'isLength', 'isByteLength'];

const ORDINARY: Json[] = ['text', 'other', 1, 2, true, false];
export const AWKWARD: Json[] = [
  null,
  '',
  ' ',
  ' Text ',
  '0',
  '7',
  'false',
  0,
  -1,
  1.5,
  '😀',
  '$property',
  [],
  [null],
  [[]],
  {},
  { constructor: 1 },
];

export function fieldValues(model: Model, field: Field, rules: Rule[], random: Random): FieldValues {
  const conversion = conversionOf(model, field);
  const schema = valueSchema(field, rules, conversion, () => ({ type: 'object' }));
  const collection = schema['items'] ? 'list' : conversion?.collection === 'map' ? 'map' : undefined;
  const itemSchema = (collection ? (schema['items'] ?? schema['additionalProperties']) : schema) as JsonSchema;
  const calls = rules.filter(isKnownBuiltIn).map((rule) => ({
    type: rule.type as keyof typeof checks,
    args: (rule.args ?? []).map(decodeData),
    isOnItems: !collection || rule.each,
  }));
  const onItems = calls.filter(({ isOnItems }) => isOnItems);
  const onList = calls.filter(({ isOnItems }) => !isOnItems);
  const sampled = (some: typeof calls) => distinct(some.flatMap(({ type, args }) => samples[type](args, random)));

  const clues = cluesFor(model, field, random);
  const own = sampled(onItems);
  const limits = onItems.flatMap(({ type, args }) => (LENGTH_RULES.includes(type) ? args : []));
  const lengths = near([...limits, ...clues.sizes], MAX_TEXT);
  const texts = [...own.filter((value) => typeof value === 'string').slice(0, 3), '1'];
  const stretched = texts.flatMap((text) => lengths.map((length) => stretch(text, length)));
  const candidates = distinct([...own, ...stretched, ...clues.values, ...ORDINARY]);

  const types: string[] = typesIn(itemSchema).map((type) => type.replace('integer', 'number'));
  const faults = candidates.map((value) => {
    const seen = conversion?.type === 'date' ? new Date(value as string) : value;
    const broken = onItems.filter(({ type, args }) => !passes(type, seen, args)).length;
    return broken + (types.length === 0 || types.includes(typeof value) ? 0 : 0.5);
  });
  const fewest = Math.min(...faults);
  const [min = 0, max = MAX_ITEMS] = [schema['minItems'], schema['maxItems']] as (number | undefined)[];
  return {
    conversion,
    collection,
    fitting: candidates.filter((_, index) => faults[index] === fewest),
    edges: distinct([...candidates, ...AWKWARD]),
    lengths,
    size: { min: Math.min(min, MAX_ITEMS), max },
    sizes: near([min, schema['maxItems']], MAX_ITEMS),
    lists: sampled(onList),
  };
}

const tests: Record<keyof typeof checks, (value: unknown, ...args: unknown[]) => unknown> = checks;

function passes(type: keyof typeof checks, value: unknown, args: unknown[]): unknown {
  try {
    return tests[type](value, ...args);
  } catch {
    return false;
  }
}

/** Each size, one less and one more. */
function near(sizes: unknown[], ceiling: number): number[] {
  const all = sizes.filter(Number.isInteger).flatMap((size) => [-1, 0, 1].map((step) => (size as number) + step));
  return [...new Set(all)].filter((size) => size >= 0 && size <= ceiling + 1);
}

/** It works on the start of the text, since a format such as an email address is fussier about its end. */
function stretch(text: string, length: number): string {
  return text.slice(Math.max(0, text.length - length)).padStart(length, text[0] ?? 'a');
}

/** The values as they would cross the wire, each once. */
function distinct(values: unknown[]): Json[] {
  const texts = values.filter((value) => value !== undefined).map((value) => JSON.stringify(value));
  return [...new Set(texts)].map((text) => JSON.parse(text) as Json);
}
