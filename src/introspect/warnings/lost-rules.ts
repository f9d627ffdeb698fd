// Tells whether the loss of a rule makes a difference, beside the rules that remain.
import { types } from 'node:util';
import { mergeKeywords } from '../../keywords/merge.js';
import { registrationOf, type ValidatorObject } from '../../peers/built-in.js';
import { constraintsOf, type ValidationMetadata } from '../../peers/validator-storage.js';
import type { Keywords } from '../../rules/table/entry.js';
import { ruleTable } from '../../rules/table/index.js';
import { isPlainObject } from '../../schema/json.js';

interface BuiltIn {
  type: string;
  each: boolean;
  args: unknown[];
  validator: ValidatorObject;
}

/** The rules that ask no more than their standard keywords say. */
const DESCRIBED =
  /^(is(String|Boolean|Int|Number|Positive|Negative|Array|Object|Length)|m(in|ax)(Length)?|array(NotEmpty|M(in|ax)Size))$/;

/** False where the `kept` rules imply the `lost` one, or ask for something else, so that nothing could pass both. */
export function isMissed(lost: ValidationMetadata, kept: ValidationMetadata[]): boolean {
  const all = kept.flatMap((metadata) => builtInOf(metadata) ?? []);
  const rule = builtInOf(lost);
  // @IsEmpty() takes a parent's property out of use.
  if (all.some(({ type, each }) => type === 'isEmpty' && !each)) return false;
  if (!rule) return true;

  const alike = all.filter(({ each }) => each === rule.each);
  // On a value that is no list, `each` changes nothing.
  const remains = (value: unknown) => (rule.each ? alike : all).every((other) => passes(other, value));
  const refused = refusedBy(rule);
  if (refused?.every(isPrimitive) && !refused.some(remains)) return false;
  const choices = alike.map(choicesOf).find((list) => list?.every(isPrimitive));
  if (choices) return new Set(choices.filter(remains).map((value) => passes(rule, value))).size > 1;

  const known = mergeKeywords(alike.filter((other) => !passes(other, undefined)).map(keywordsOf));
  const both = mergeKeywords([known, keywordsOf(rule)]);
  return !isImpossible(both) && !isImplied(rule, known, both);
}

function builtInOf(metadata: ValidationMetadata): BuiltIn | undefined {
  const [constraint] = constraintsOf(metadata);
  const type = constraint?.name || metadata.type;
  const { validator, isBuiltIn } = constraint ? registrationOf(constraint.target, type) : {};
  return validator && isBuiltIn
    ? { type, each: Boolean(metadata.each), args: metadata.constraints ?? [], validator }
    : undefined;
}

const isPrimitive = (value: unknown) => Object(value) !== value;

/** Asks class-validator itself. It gets copies, since it writes to options and to a pattern's position. */
function passes({ validator, args }: BuiltIn, value: unknown): boolean {
  const constraints = args.map((arg) =>
    types.isRegExp(arg) ? new RegExp(arg) : isPlainObject(arg) ? { ...arg } : arg,
  );
  try {
    return Boolean(validator.validate(value, { constraints }));
  } catch {
    return false;
  }
}

/** Every value that the rule refuses, where they are few. */
function refusedBy({ type, args: [first] }: BuiltIn): unknown[] | undefined {
  if (type === 'isNotEmpty') return ['', null, undefined];
  if (type === 'notEquals') return [first];
  return type === 'isNotIn' && Array.isArray(first) ? first : undefined;
}

/** Every value that the rule takes, where they are few. */
function choicesOf({ type, args: [first] }: BuiltIn): unknown[] | undefined {
  if (type === 'isBoolean') return [true, false];
  if (type === 'equals') return [first];
  return type === 'isIn' || type === 'isEnum' ? Object.values(first ?? {}) : undefined;
}

/** The table describes what is sent, and these rules see the Date that is made of it. */
function keywordsOf({ type, args }: BuiltIn): Keywords {
  return /^(is|min|max)Date$/.test(type) ? { type: ['object'] } : ruleTable[type as keyof typeof ruleTable](...args);
}

function isImpossible({ type, minimum, maximum, minLength, maxLength, minItems, maxItems }: Keywords): boolean {
  const cross = (least = -Infinity, most = Infinity) => least > most;
  return type?.length === 0 || cross(minimum, maximum) || cross(minLength, maxLength) || cross(minItems, maxItems);
}

function isImplied({ type, args }: BuiltIn, known: Keywords, both: Keywords): boolean {
  if (!DESCRIBED.test(type) || !known.type) return false;
  const { minimum = -Infinity, maximum = Infinity } = known;
  if (type === 'isNumber') {
    // It refuses Infinity, which `1e999` is read as.
    const isFinite = String(known.type) === 'number' && Number.isFinite(maximum - minimum);
    const hasOptions = Object.keys(args[0] ?? {}).length > 0;
    return String(known.type) === 'integer' || (isFinite && !hasOptions);
  }
  if (type === 'isPositive' || type === 'isNegative')
    return String(both.type) === String(known.type) && (type === 'isPositive' ? minimum > 0 : maximum < 0);
  return Object.entries(both).every(([keyword, value]) => String(value) === String(known[keyword as keyof Keywords]));
}
