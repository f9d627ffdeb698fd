// One property's rules, applied as class-validator's executor applies them.
import { formatMessage } from './message.js';
import { each, nested } from './nested.js';
import { defer, fail, threw, type CheckModel, type Fields, type Run } from './run.js';
import { own } from './shape.js';
import type { RuleArguments } from './types.js';
import { UNDECIDED, undecided } from './undecided.js';

interface Grouped {
  /** Absent where the rule applies whenever its field does. */
  applies?: (run: Run) => unknown;
}

/** `@IsOptional` or `@ValidateIf`. */
export interface ConditionSpec extends Grouped {
  test: (object: Fields, value: unknown) => unknown;
}

export interface RuleSpec extends Grouped {
  type: string;
  /** Absent where only the server can decide. */
  test?: (value: unknown, args: RuleArguments) => unknown;
  /** A template, or a function that gives one. Absent where only the server can word it. */
  message?: string | ((args: RuleArguments) => unknown);
  args?: unknown[];
  each?: true;
  async?: true;
  context?: unknown;
  validateIf?: (object: Fields, value: unknown) => unknown;
}

export interface FieldSpec {
  /** The class's name. */
  target: string;
  property: string;
  /** Absent where it is the property's name. */
  wire?: string;
  /** The project's own code runs here. If it throws, that is this field's issue, and the other fields are still checked. */
  runsCode?: true;
  conditions?: ConditionSpec[];
  /** `@IsDefined`, which no option skips. */
  presence?: RuleSpec[];
  rules?: RuleSpec[];
  nested?: RuleSpec[];
  checkNested?: CheckModel;
}

/** The condition of `@IsOptional`. */
export const isPresent = (_object: Fields, value: unknown): boolean => value !== undefined && value !== null;

export function checkField(object: Fields, run: Run, field: FieldSpec): void {
  new FieldCheck(object, run, field).apply();
}

const NONE: never[] = [];

class FieldCheck {
  private readonly key: string;
  private value: unknown;
  /** One failure for each type: a later one rewords it. */
  private failures: Map<string, [rule: RuleSpec, message: string]> | undefined;
  private waiting: RuleSpec[] | undefined;
  /** Under `stopAtFirstError`, whether the server has stopped by now. */
  private stopped: boolean | 'maybe' = false;

  constructor(
    private readonly object: Fields,
    private readonly run: Run,
    private readonly field: FieldSpec,
  ) {
    this.key = field.wire ?? field.property;
  }

  apply(): void {
    const { field, run } = this;
    let descends = false;
    try {
      descends = this.applyRules();
    } catch (error) {
      if (error !== UNDECIDED && !field.runsCode) throw error;
      if (error !== UNDECIDED) return threw(run, this.key);
      this.waiting = [field.presence, field.rules, field.nested].flatMap((rules) => this.active(rules));
    }
    this.report();
    if (descends && field.nested && field.checkNested) this.descend(this.active(field.nested), field.checkNested);
  }

  /** Returns whether the server goes on to nested objects. */
  private applyRules(): boolean {
    const { field } = this;
    const { skipUndefinedProperties, skipNullProperties } = this.run.settings;
    const value = (this.value = this.object[field.property]);
    if (field.conditions && !this.meetsConditions(field.conditions)) return false;
    for (const rule of this.active(field.presence)) this.applyRule(rule);
    if (value === undefined ? skipUndefinedProperties : value === null && skipNullProperties) return false;
    for (const rule of this.active(field.rules)) this.applyRule(rule);
    return value !== undefined && this.stopped !== true;
  }

  /** One false condition settles it, even beside an unknown one. All of them run, as any may throw. */
  private meetsConditions(conditions: ConditionSpec[]): boolean {
    let meets = true;
    let isKnown = true;
    for (const { test } of this.active(conditions)) {
      try {
        if (!test(this.object, this.value)) meets = false;
      } catch (error) {
        if (error !== UNDECIDED) throw error;
        isKnown = false;
      }
    }
    return meets && (isKnown || undecided());
  }

  private applyRule(rule: RuleSpec): void {
    const stops = this.run.settings.stopAtFirstError && !rule.async;
    try {
      if ((rule.validateIf && !rule.validateIf(this.object, this.value)) || this.stopped === true) return;
      const message = this.judge(rule);
      if (message === undefined) return;
      if (this.stopped) undecided();
      (this.failures ??= new Map()).set(rule.type, [rule, message]);
      if (stops) this.stopped = true;
    } catch (error) {
      if (error !== UNDECIDED && this.stopped !== 'maybe') throw error;
      if (this.stopped === true) return;
      (this.waiting ??= []).push(rule);
      // If this rule fails too, its message replaces the one before.
      this.failures?.delete(rule.type);
      if (stops) this.stopped = 'maybe';
    }
  }

  /** The rule's message if it fails. */
  private judge(rule: RuleSpec): string | undefined {
    const args = this.argumentsFor(rule, this.value);
    const { test } = rule;
    if (test) {
      const passes = rule.each ? each(this.value, (item) => test(item, args)) : test(this.value, args);
      return passes ? undefined : word(rule, args);
    }
    const implementation = own(this.run.options.rules, rule.type) ?? undecided;
    let refusal: string | false | undefined;
    const judgeItem = (item: unknown) => {
      const verdict: unknown = implementation(item, args);
      // A promise would pass for true.
      if (typeof verdict === 'object' && verdict) undecided();
      if (typeof verdict === 'string' || !verdict) refusal ??= (verdict as string) || false;
    };
    if (rule.each) each(this.value, judgeItem);
    else judgeItem(this.value);
    if (refusal === undefined) return undefined;
    return word({ ...rule, message: refusal || (rule.message ?? '$property is not valid') }, args);
  }

  private report(): void {
    const { run, key, waiting = NONE as RuleSpec[] } = this;
    if (this.failures) {
      const failures = [...this.failures.values()].sort(([a], [b]) => Number(a.async ?? 0) - Number(b.async ?? 0));
      for (const [{ type, args }, message] of failures) {
        if (waiting.some((rule) => rule.async && rule.type === type)) continue;
        fail(run, key, type, message, args && [...args], this.contextOf(type));
      }
    }
    if (this.waiting) for (const type of new Set(waiting.map((rule) => rule.type))) defer(run, key, type);
  }

  private descend(rules: RuleSpec[], check: CheckModel): void {
    const { run, key } = this;
    const rule = rules.at(run.settings.stopAtFirstError ? 0 : -1);
    if (!rule) return;
    if (this.stopped || rules.some(({ message }) => message === undefined)) return defer(run, key, rule.type);
    // The server words this one against the class, so `$target` is the class of a class.
    const message = (value: unknown) => word(rule, { ...this.argumentsFor(rule, value), targetName: 'Function' });
    nested(run, key, this.value, check, message, this.contextOf(rule.type), rules.length);
  }

  /** The server merges the contexts of all the rules of a type, whichever of them failed. */
  private contextOf(type: string): unknown {
    const { presence, rules, nested } = this.field;
    let merged: object | undefined;
    for (const list of [presence, rules, nested]) {
      for (const rule of this.active(list)) {
        if (rule.context && rule.type === type) merged = { ...merged, ...rule.context };
      }
    }
    return merged;
  }

  private argumentsFor(rule: RuleSpec, value: unknown): RuleArguments {
    const { property, target } = this.field;
    return { value, constraints: rule.args as unknown[], object: this.object, property, targetName: target };
  }

  private active<T extends Grouped>(rules: T[] = NONE): T[] {
    return rules.some((rule) => rule.applies) ? rules.filter((rule) => !rule.applies || rule.applies(this.run)) : rules;
  }
}

function word({ message }: RuleSpec, args: RuleArguments): string {
  const template = typeof message === 'function' ? (message(args) ?? '') : message;
  return typeof template === 'string' ? formatMessage(template, args) : undecided();
}
