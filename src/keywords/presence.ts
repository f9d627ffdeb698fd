import { toFunction } from '../expression/evaluate.js';
import { readsParameter } from '../expression/inspect.js';
import type { Check } from '../rules/check.js';
import * as core from '../rules/checks/core.js';
import { isKnownBuiltIn } from '../rules/stage.js';
import { ruleTable } from '../rules/table/index.js';
import { UNDECIDED, undecided } from '../runtime/undecided.js';
import type { Conversion, Rule, ValidationSettings } from '../schema/document.js';
import { decodeData } from '../schema/value.js';

// Only the tests that need no library, which a page that describes fields should not have to load.
const coreCheck = (name: string) => (core as Partial<Record<string, Check>>)[name];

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
      value = toFunction(step.lifted, (name) => coreCheck(name) ?? undecided)({ value });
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
  const args = (rule.args ?? []).map(decodeData);
  const check = coreCheck(rule.type);
  if (check) return check(value, ...args);

  // Of a format, the table tells which types it takes and whether it takes a blank.
  const {
    type,
    minLength,
    format,
    pattern = '',
    enum: choices,
  } = ruleTable[rule.type as keyof typeof ruleTable](...args);
  if (value === '') return !minLength && !format && !choices && new RegExp(pattern, 'u').test(value);
  return Boolean(type?.some((name) => name === typeof value));
}
