import { toFunction } from '../expression/evaluate.js';
import { readsParameter } from '../expression/inspect.js';
import type { Check } from '../rules/check.js';
import * as checks from '../rules/checks/index.js';
import { stageOf } from '../rules/stage.js';
import { each } from '../runtime/nested.js';
import { UNDECIDED } from '../runtime/undecided.js';
import type { Conversion, Rule, ValidationSettings } from '../schema/document.js';
import { decodeData } from '../schema/value.js';

const checkNamed = (name: string) => (checks as Record<string, Check>)[name]!;

/** A built-in rule whose arguments are in the schema. */
export function isKnownBuiltIn(rule: Rule): boolean {
  return !rule.custom && !rule.server && (stageOf(rule) === 'check' || stageOf(rule) === 'presence');
}

/** Whether the server may accept this value, usually null or undefined. What cannot be known counts as accepted. */
export function mayAccept(
  input: unknown,
  rules: Rule[],
  transforms: Conversion['transforms'],
  settings: ValidationSettings,
): boolean {
  try {
    let value = input;
    for (const step of transforms ?? []) {
      if (!('lifted' in step) || readsParameter(step.lifted, 0, 'obj')) return true;
      value = toFunction(step.lifted, checkNamed)({ value });
    }
    const isMissing = value === undefined || value === null;
    if (isMissing && rules.some((rule) => rule.type === 'isOptional' && !rule.custom)) return true;
    const isSkipped =
      value === undefined ? settings.skipUndefinedProperties : value === null && settings.skipNullProperties;
    return rules.every((rule) => (isSkipped && rule.type !== 'isDefined') || passes(value, rule));
  } catch (error) {
    return error === UNDECIDED;
  }
}

export function passes(value: unknown, rule: Rule): boolean {
  if (rule.type === 'nestedValidation' && !rule.custom) return value !== null;
  // A default may be an instance, or be compared with a function's result: neither decodes to data.
  if (!isKnownBuiltIn(rule) || (typeof value === 'object' && value !== null)) return true;
  const test = (item: unknown) => checkNamed(rule.type)(item, ...(rule.args ?? []).map(decodeData));
  return rule.each ? each(value, test) : test(value);
}
