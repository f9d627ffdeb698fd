// What the `x-` keywords may hold. Unknown keys are refused, since ignoring one could drop a rule.
import { checkFunction } from '../expression/check.js';
import { isCheckName } from '../rules/names.js';
import { stageOf } from '../rules/stage.js';
import { checkValue } from '../schema/check-value.js';
import type { Rule } from '../schema/document.js';
import {
  flag,
  listOf,
  Mismatch,
  objectOf,
  oneOf,
  recordOf,
  satisfying,
  text,
  texts,
  type Expect,
} from '../schema/expect.js';
import { isRecord } from '../schema/json.js';

const yes = oneOf(true);
const flags = (names: string) => Object.fromEntries(names.split(' ').map((name) => [name, yes]));

/** Places the message of a checker that knows no places. */
const located =
  (check: (value: unknown) => void): Expect =>
  (value, at) => {
    try {
      check(value);
    } catch (error) {
      throw error instanceof Mismatch ? error : new Mismatch(at, `is not valid: ${(error as Error).message}`);
    }
  };

const tupleOf =
  (least: number, ...items: Expect[]): Expect =>
  (value, at) => {
    satisfying((list) => Array.isArray(list) && list.length >= least && list.length <= items.length, 'a pair')(
      value,
      at,
    );
    (value as unknown[]).forEach((item, index) => items[index]!(item, `${at}[${index}]`));
  };

export const hintsGrammar = objectOf({
  title: text,
  description: text,
  placeholder: text,
  widget: text,
  autocomplete: text,
  readOnly: flag,
  example: () => undefined,
  labels: recordOf(text),
});

const validation = objectOf({
  groups: texts,
  ...flags('always strictGroups skipUndefinedProperties skipNullProperties stopAtFirstError'),
  ...flags('whitelist forbidNonWhitelisted'),
  forbidUnknownValues: oneOf(true, 'withGroups'),
});
const transform = objectOf({
  excludePrefixes: texts,
  ...flags('exposeDefaultValues skipUnsetFields excludeAll excludeExtraneousValues'),
});

const field = objectOf({
  property: text,
  wire: text,
  declared: oneOf('string', 'number', 'boolean', 'array'),
  hints: hintsGrammar,
});

const builtInType = oneOf('string', 'number', 'boolean', 'date', 'object', 'array', 'set', 'map', 'opaque', 'server');
const format = oneOf(1);
const ruleFlags = flags('custom each server withheld async inherited');

export function grammar(modelNames: ReadonlySet<unknown>) {
  const model: Expect = (name, at) => {
    if (!modelNames.has(name)) throw new Mismatch(at, `refers to the model ${JSON.stringify(name)}, which is missing`);
  };
  const lifted = located(checkFunction);
  const data = located((json) => checkValue(json));
  const value: Expect = (json, at) =>
    located(() => checkValue(json, { function: checkFunction, model: (name) => model(name, at) }))(json, at);
  const callback: Expect = (json, at) =>
    (isRecord(json) && 'server' in json ? objectOf({ server: yes }) : objectOf({ lifted }, 'lifted'))(json, at);

  const ruleKeys = objectOf(
    {
      type: text,
      ...ruleFlags,
      args: listOf(value),
      groups: texts,
      always: flag,
      message: (json, at) => (typeof json === 'string' ? undefined : callback(json, at)),
      context: data,
      test: lifted,
      validateIf: callback,
      turn: satisfying(Number.isInteger, 'an integer'),
    },
    'type',
  );
  const rule: Expect = (json, at) => {
    ruleKeys(json, at);
    const { type, custom, server, test } = json as Rule;
    const stage = stageOf({ type, custom });
    if (server) return;
    if ((custom || type === 'conditionalValidation') && test === undefined) throw new Mismatch(at, 'has no test');
    if (!custom && stage === 'check' && !isCheckName(type)) {
      throw new Mismatch(at, `has the unknown rule ${JSON.stringify(type)}`);
    }
  };

  const variant = objectOf({ name: data, model }, 'name', 'model');
  const conversion = objectOf(
    {
      property: text,
      type: (json, at) => (isRecord(json) ? objectOf({ model }, 'model') : builtInType)(json, at),
      throws: yes,
      collection: oneOf('set', 'map', 'none'),
      discriminator: objectOf({ property: text, keep: yes, variants: listOf(variant) }, 'property', 'variants'),
      transforms: listOf(callback),
    },
    'property',
  );
  const recipe = objectOf({
    throws: yes,
    closed: yes,
    initial: listOf(tupleOf(1, text, value)),
    renames: listOf(tupleOf(2, text, text)),
    exposed: texts,
    excluded: texts,
    conversions: listOf(conversion),
    members: listOf(objectOf({ name: text, method: callback, get: callback, set: callback, inherited: yes }, 'name')),
    classes: texts,
  });
  const modelKeys = { className: text, order: texts, sequence: texts, recipe };

  return {
    rules: listOf(rule),
    recipe,
    field,
    nestedModel: objectOf(modelKeys, 'order'),
    rootModel: objectOf(
      { format, validation, transform, messages: recordOf(text), ...modelKeys },
      'format',
      'order',
      'validation',
      'messages',
    ),
  };
}
