// One property's rules, applied as class-validator's executor applies them.
import type { Check } from '../../rules/check.js';
import { defer, giveUp, meetsAll } from '../deferral.js';
import { placeUnder } from '../place.js';
import type { CheckModel, Fields, Run } from '../run.js';
import type { RuleArguments } from '../types.js';
import { UNDECIDED, undecided } from '../undecided.js';
import type { FieldSpec, Grouped, RuleSpec } from './field-spec.js';
import { judge, report, word, wordBuiltIn } from './judge.js';

/** The state of one field's check. */
interface Turn {
  object: Fields;
  run: Run;
  field: FieldSpec;
  /** One for each type: a later failure rewords it. */
  failures: Map<string, [rule: RuleSpec, message: string]> | undefined;
  /** The rules that are left to the server. */
  waiting: RuleSpec[] | undefined;
  /** Under `stopAtFirstError`, whether the server has stopped by now. */
  stopped: boolean | 'maybe';
}

/** `checkNested` is for an object that is the input itself. */
export function checkField(object: Fields, run: Run, field: FieldSpec, checkNested = field.checkNested): void {
  const turn: Turn = { object, run, field, failures: undefined, waiting: undefined, stopped: false };
  const key = field.wire ?? field.property;
  try {
    const value = object[field.property];
    const conditions = field.conditions?.map((condition) => (isActive(condition, run) ? condition.test : undefined));
    if (conditions && !meetsAll(object, value, conditions)) return;
    applyRules(turn, field.presence, value);
    const isChecked = !(value === undefined ? run.settings.skipUndefinedProperties : isSkipped(value, run));
    if (isChecked) applyRules(turn, field.rules, value);
    if (turn.failures || turn.waiting) conclude(turn, key);
    if (checkNested && isChecked && value !== undefined && turn.stopped !== true)
      descend(turn, key, value, checkNested);
  } catch (error) {
    if (error !== UNDECIDED && !field.runsCode) throw error;
    giveUp(run, error, key, activeTypes(turn));
  }
}

const isActive = ({ applies }: Grouped, run: Run) => !applies || applies(run);

const isSkipped = (value: unknown, run: Run) =>
  value === undefined || (value === null && run.settings.skipNullProperties);

function activeTypes({ field: { presence = [], rules = [], nested = [] }, run }: Turn): string[] {
  return [...presence, ...rules, ...nested].filter((rule) => isActive(rule, run)).map(({ type }) => type);
}

function applyRules(turn: Turn, rules: RuleSpec[] | undefined, value: unknown): void {
  if (!rules) return;
  const { object, run, field } = turn;
  for (const rule of rules) {
    const stops = run.settings.stopAtFirstError && !rule.async;
    try {
      if (!isActive(rule, run) || (rule.validateIf && !rule.validateIf(object, value)) || turn.stopped === true)
        continue;
      // Most rules are built-ins that pass, and those need no arguments put together.
      const isBuiltIn = !field.runsCode && !rule.each;
      if (isBuiltIn && (rule.test as Check)(value)) continue;
      const args = argumentsFor(turn, rule, value);
      const message = isBuiltIn ? wordBuiltIn(rule, args) : judge(rule, args, run);
      if (message === undefined) continue;
      if (turn.stopped) undecided();
      (turn.failures ??= new Map()).set(rule.type, [rule, message]);
      if (stops) turn.stopped = true;
    } catch (error) {
      if (error !== UNDECIDED && turn.stopped !== 'maybe') throw error;
      if (turn.stopped === true) continue;
      (turn.waiting ??= []).push(rule);
      // If this rule fails too, its message replaces the one before.
      turn.failures?.delete(rule.type);
      if (stops) turn.stopped = 'maybe';
    }
  }
}

function conclude(turn: Turn, key: string): void {
  const { run, failures, waiting } = turn;
  // The server adds an asynchronous rule's issue last, over any other of its type.
  for (const isLate of [undefined, true]) {
    failures?.forEach(([rule, message], type) => {
      if (rule.async !== isLate || waiting?.some((other) => other.async && other.type === type)) return;
      report(run, key, rule, message, contextOf(turn, type));
    });
  }
  const inOrder = waiting?.sort((a, b) => Number(a.async ?? false) - Number(b.async ?? false));
  for (const type of new Set(inOrder?.map((rule) => rule.type))) defer(run, key, type);
}

/** `nested` in full: with Sets and Maps, message functions, and the whole descent once for each decorator. */
function descend(turn: Turn, key: string, value: unknown, check: CheckModel): void {
  const { run } = turn;
  const rules = turn.field.nested!.filter((rule) => isActive(rule, run));
  const rule = rules[run.settings.stopAtFirstError ? 0 : rules.length - 1];
  if (!rule) return;
  if (turn.stopped || rules.some(({ message }) => message === undefined)) return defer(run, key, rule.type);

  const visit = (item: unknown, name: unknown): void => {
    if (typeof item === 'object' && item) {
      const outer = run.place;
      run.place = placeUnder(outer, name as string | number);
      try {
        for (const _ of rules) {
          if (Array.isArray(item) || item instanceof Map) item.forEach(visit);
          else if (item instanceof Set) [...item].forEach(visit);
          else check(item as Fields, run);
        }
      } finally {
        run.place = outer;
      }
    } else if (!isSkipped(item, run)) {
      // The server words this one against the class, so `$target` is the class of a class.
      const message = word(rule.message, { ...argumentsFor(turn, rule, item), targetName: 'Function' });
      report(run, name as string | number, rule, message, contextOf(turn, rule.type));
    }
  };
  try {
    visit(value, key);
  } catch (error) {
    if (error !== UNDECIDED) throw error;
    defer(run, key, rule.type);
  }
}

/** The server merges the contexts of all the rules of a type, whichever of them failed. */
function contextOf({ field, run }: Turn, type: string): unknown {
  let merged: object | undefined;
  for (const rules of [field.presence, field.rules, field.nested])
    for (const rule of rules ?? [])
      if (rule.context && rule.type === type && isActive(rule, run)) merged = { ...merged, ...rule.context };
  return merged;
}

function argumentsFor({ object, field }: Turn, rule: RuleSpec, value: unknown): RuleArguments {
  // In the server's order, which a message that prints them all shows.
  return { targetName: field.target, property: field.property, object, value, constraints: rule.args as unknown[] };
}
