// One property's rules, applied as class-validator's executor applies them.
import type { Check } from '../rules/check.js';
import type { FieldSpec, Grouped, RuleSpec } from './field-spec.js';
import { judge, word, wordBuiltIn } from './judge.js';
import { defer, threw } from './notes.js';
import { addContext, placeUnder, report, type CheckModel, type Fields, type Run } from './run.js';
import type { RuleArguments } from './types.js';
import { UNDECIDED, undecided } from './undecided.js';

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

export function checkField(object: Fields, run: Run, field: FieldSpec): void {
  const turn: Turn = { object, run, field, failures: undefined, waiting: undefined, stopped: false };
  const key = field.wire ?? field.property;
  let toDescend: unknown;
  try {
    const value = object[field.property];
    if (typeof value === 'object') run.unseen = 1;
    if (field.conditions && !meetsConditions(turn, value)) return;
    applyRules(turn, field.presence, value);
    if (!(value === undefined ? run.settings?.skipUndefinedProperties : isSkipped(value, run))) {
      applyRules(turn, field.rules, value);
      toDescend = value;
    }
  } catch (error) {
    if (error === UNDECIDED) turn.waiting = allActive(turn);
    else if (field.runsCode) return threw(run, [key]);
    else throw error;
  }
  if (turn.failures || turn.waiting) conclude(turn, key);
  if (field.checkNested && toDescend !== undefined && turn.stopped !== true)
    descend(turn, key, toDescend, field.checkNested);
}

const isActive = ({ applies }: Grouped, run: Run) => !applies || applies(run);

const isSkipped = (value: unknown, run: Run) =>
  value === undefined || (value === null && run.settings?.skipNullProperties);

function allActive({ field: { presence = [], rules = [], nested = [] }, run }: Turn): RuleSpec[] {
  return [...presence, ...rules, ...nested].filter((rule) => isActive(rule, run));
}

/** One false condition settles it, even beside an unknown one. All of them run, as any may throw. */
function meetsConditions({ object, run, field }: Turn, value: unknown): boolean {
  let meets = true;
  let isKnown = true;
  for (const condition of field.conditions!) {
    try {
      if (isActive(condition, run) && !condition.test(object, value)) meets = false;
    } catch (error) {
      if (error !== UNDECIDED) throw error;
      isKnown = false;
    }
  }
  return meets && (isKnown || undecided());
}

function applyRules(turn: Turn, rules: RuleSpec[] | undefined, value: unknown): void {
  if (!rules) return;
  const { object, run, field } = turn;
  for (const rule of rules) {
    const stops = run.settings?.stopAtFirstError && !rule.async;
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
    failures?.forEach(([{ async, args }, message], type) => {
      if (async !== isLate || waiting?.some((rule) => rule.async && rule.type === type)) return;
      report(run, [key], type, message, args?.slice());
      addContext(run, contextOf(turn, type));
    });
  }
  if (waiting) for (const type of new Set(waiting.map((rule) => rule.type))) defer(run, [key], type);
}

/** `nested` in full: with Sets and Maps, message functions, and the whole descent once for each decorator. */
function descend(turn: Turn, key: string, value: unknown, check: CheckModel): void {
  const { run } = turn;
  const rules = turn.field.nested!.filter((rule) => isActive(rule, run));
  const rule = rules[run.settings?.stopAtFirstError ? 0 : rules.length - 1];
  if (!rule) return;
  if (turn.stopped || rules.some(({ message }) => message === undefined)) return defer(run, [key], rule.type);

  const visit = (item: unknown, name: unknown): void => {
    const from = run.issues.length;
    if (typeof item === 'object' && item) {
      for (const _ of rules) {
        if (Array.isArray(item) || item instanceof Map) item.forEach(visit);
        else if (item instanceof Set) [...item].forEach(visit);
        else check(item as Fields, run);
      }
    } else if (!isSkipped(item, run)) {
      // The server words this one against the class, so `$target` is the class of a class.
      const message = word(rule.message, { ...argumentsFor(turn, rule, item), targetName: 'Function' });
      report(run, [], rule.type, message);
      addContext(run, contextOf(turn, rule.type));
    }
    placeUnder(run, from, name as string | number);
  };
  visit(value, key);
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
