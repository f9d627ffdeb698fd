// Shows that a field's new rules pass whatever its old ones did, in two steps: the new checks under the old conditions,
// and then the new conditions. The field's value is taken to be the same, which `source.ts` has to show.
import { without } from '../../generate/edits/edit.js';
import { stageOf } from '../../rules/stage.js';
import type { Rule } from '../../schema/document.js';
import type { Groups } from '../groups.js';
import type { Pair } from '../pairs.js';
import { isNeverSent, takesAbsence } from './absence.js';
import { ActiveField } from './active-field.js';
import { conditionOf, entails, IS_PRESENT } from './conditions.js';
import { implies, passes } from './implication.js';
import { isObserved, noticesKeys, seesStripping, unknownKeysUnder } from './observers.js';

/** The rules, old or new, for which no proof was found. With `field`, the doubt is about the field as a whole. */
export type Doubt = Rule | 'field';

/** Stands for any value but null and undefined. */
const PRESENT = Symbol('present');

export function doubtsAboutRules(pair: Pair, property: string, groups: Groups): Doubt[] {
  // Changed options are judged by themselves.
  const settings = pair.old.document.validation;
  const old = new ActiveField(pair.old.model, property, groups, settings);
  const now = new ActiveField(pair.now.model, property, groups, settings);
  const isAbsent = !old.isAllowed && (unknownKeysUnder(settings) === 'refused' || isNeverSent(pair, property));
  if (isAbsent) return takesAbsence(pair.now, now) ? [] : [...now.conditions, ...now.checks];
  return [
    ...[undefined, null, PRESENT].flatMap((value) => unprovenChecks(old, now, value)),
    ...unprovenConditions(old, now),
    ...(hasSideEffects(pair, old, now, groups) ? ['field' as const] : []),
  ];
}

/** What a rule's verdict depends on. Code that stays on the server is told apart by all else that is known of it. */
function essenceOf(rule: Rule): unknown {
  const { type, custom, args, each, test, validateIf, server, groups, always } = rule;
  if (stageOf(rule) === 'nested' && !server) return type;
  return [
    type,
    custom,
    args,
    each,
    test,
    validateIf,
    (server || (validateIf && 'server' in validateIf)) && [groups, always],
  ];
}

function unprovenChecks(old: ActiveField, now: ActiveField, value: unknown): Rule[] {
  const passed = old.checksOn(value);
  const facts = old.factsAbout(passed);
  const added = without(now.checksOn(value), passed, essenceOf);
  if (value === PRESENT) {
    return added.filter((rule) => {
      const call = now.callOf(rule);
      return !call || !implies(facts, call);
    });
  }
  const isPossible = old.mayCheck(value) && facts.every((fact) => passes(fact, value));
  return isPossible ? added.filter((rule) => !now.surelyPasses(rule, value)) : [];
}

function unprovenConditions(old: ActiveField, now: ActiveField): Rule[] {
  const mayThrow = without(now.conditions, old.conditions, essenceOf).filter((rule) => !conditionOf(rule, now.model));
  // Where a missing value passes anyway, only the others need to be kept from the checks.
  const takesMissing = now.surelyTakes(undefined) && now.surelyTakes(null);
  const premises = [...now.exactConditions, ...(takesMissing ? [IS_PRESENT] : [])];
  const lost = without(old.conditions, now.conditions, essenceOf).filter((rule) => {
    const condition = conditionOf(rule, old.model);
    return now.checks.length > 0 && !(condition && entails(premises, condition, now.property));
  });
  return [...mayThrow, ...lost];
}

/** Having a rule at all gets a key past `whitelist`, and its object past `forbidUnknownValues`. */
function hasSideEffects(pair: Pair, old: ActiveField, now: ActiveField, groups: Groups): boolean {
  const { property } = now;
  const sides = [pair.old, pair.now];
  const isNoticed = (that: 'appear' | 'vanish') =>
    sides.some((side) => isObserved(side, property) || noticesKeys(side.document, that));
  const { model, document } = pair.now;
  if (old.isAllowed && !now.isAllowed) {
    const hasRules = model.fields.some(
      (field) => new ActiveField(model, field.property, groups, pair.old.document.validation).isAllowed,
    );
    const fate = unknownKeysUnder(document.validation);
    if (!hasRules && document.validation.forbidUnknownValues) return true;
    if (fate === 'refused' || (fate === 'stripped' && isNoticed('vanish'))) return true;
  }
  if (!old.isAllowed && now.isAllowed && pair.old.document.validation.whitelist && isNoticed('appear')) return true;

  const movesTurn = sides.some((side) => side.model.sequence.length > side.model.fields.length);
  const changed = [
    ...without(old.conditions, now.conditions, essenceOf),
    ...without(now.conditions, old.conditions, essenceOf),
  ];
  const descendsOtherwise =
    old.isNested !== now.isNested || (old.isNested && changed.some(({ type }) => type !== 'isOptional'));
  return (movesTurn || descendsOtherwise) && sides.some((side) => seesStripping(side.document));
}
