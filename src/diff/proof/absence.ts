// What is known of a property that a form does not send.
import { keysOf } from '../../generate/edits/source.js';
import { stageOf } from '../../rules/stage.js';
import type { Field } from '../../schema/document.js';
import {
  conversionOf,
  fieldOf,
  initialOf,
  isAlwaysRead,
  isWritable,
  lists,
  memberOf,
  valueWhenAbsent,
} from '../../schema/recipe.js';
import { decodeData, functionsIn, type Value } from '../../schema/value.js';
import type { Groups } from '../groups.js';
import { holdersOf, type Pair, type Side } from '../pairs.js';
import { ActiveField } from './active-field.js';
import { someTransformReachesInput, unknownKeysUnder } from './observers.js';

export const fieldFor = (property: string, wire = property): Field => ({ key: wire, wire, property, rules: [] });

const isExposed = ({ model }: Side, property: string) =>
  keysOf(model, property).some((key) => lists(model.recipe.exposed, key));

/** Whether an instance has the key, whatever is sent. */
export const isOwnKey = (side: Side, property: string): boolean =>
  initialOf(side.model, property) !== undefined || isExposed(side, property);

/** The property's value when no key fills it. Nothing, where code has a say or only the server knows. */
export function absentValue(side: Side, property: string): Value | undefined {
  const { model, document } = side;
  const runsCode = conversionOf(model, { property })?.transforms || someTransformReachesInput(document);
  if (property in {} || model.recipe.members?.some(({ set }) => set) || (runsCode && isExposed(side, property)))
    return undefined;
  const fields = keysOf(model, property).map((wire) => fieldFor(property, wire));
  const field = fields.find((it) => isAlwaysRead(model, it, document) && isWritable(model, it, document));
  if (!field && fields.some((it) => isAlwaysRead(model, it, document))) return undefined;
  return valueWhenAbsent(model, field ?? fields[0]!, document);
}

export function takesAbsence(side: Side, field: ActiveField): boolean {
  const value = absentValue(side, field.property);
  if (value === undefined || functionsIn(value).length > 0) return field.checks.length + field.conditions.length === 0;
  return field.hasExactConditions && field.surelyTakes(decodeData(value));
}

/** Whether no input that the old model takes has a key that would fill this property of the new one. */
export function isNeverSent({ old, now, knownKeys }: Pair, property: string): boolean {
  const { model, document } = old;
  const tags = document.models
    .flatMap(({ recipe }) => recipe.conversions ?? [])
    .map((it) => it.discriminator?.property);
  const isUnknown = (key: string) =>
    !tags.includes(key) && !model.fields.some((field) => field.wire === key || field.property === key);
  const isRefused = (key: string) =>
    !(key in {}) && !conversionOf(model, { property: key }) && isWritable(model, fieldFor(key), document);
  const refusesUnknown = () => unknownKeysUnder(document.validation) === 'refused' && isAlwaysChecked(old);
  const keys = keysOf(now.model, property);
  return keys.every(isUnknown) && (knownKeys || (keys.every(isRefused) && refusesUnknown()));
}

/** Whether every instance that is made of the model is also validated. */
function isAlwaysChecked(side: Side, seen = new Set([side.model])): boolean {
  return holdersOf(side).every(({ parent, conversion }) => {
    const { model } = parent;
    const rules = fieldOf(model, conversion.property)?.rules ?? [];
    // Without groups of their own the rules apply together, and where they do not, the holder is an unknown key.
    const descends =
      rules.some((rule) => stageOf(rule) === 'nested') && !rules.some((it) => it.groups || 'always' in it);
    const isConditional = rules.some((it) => stageOf(it) === 'condition' && (it.type !== 'isOptional' || it.server));
    const mayBeReplaced =
      conversion.transforms || keysOf(model, conversion.property).length > 1 || memberOf(model, conversion);
    if (!descends || isConditional || mayBeReplaced) return false;
    return seen.has(model) || isAlwaysChecked(parent, seen.add(model));
  });
}

/** Whether the model refuses every input under these groups, so that no change can matter. */
export function refusesAll({ model, document: { validation } }: Side, groups: Groups): boolean {
  const isAllowed = (property: string) => new ActiveField(model, property, groups, validation).isAllowed;
  if (validation.forbidUnknownValues === true && !model.fields.some(({ property }) => isAllowed(property))) return true;
  return unknownKeysUnder(validation) === 'refused' && (model.recipe.initial ?? []).some(([key]) => !isAllowed(key));
}
