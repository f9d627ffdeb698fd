import type { SimpleCondition } from '../../expression/simple-condition.js';
import { guardOf, holds } from '../../rules/guard.js';
import { effectiveGuard } from '../../rules/plan.js';
import { stageOf, type Stage } from '../../rules/stage.js';
import type { Model, Rule, ValidationSettings } from '../../schema/document.js';
import { isJsonPrimitive } from '../../schema/json.js';
import { fieldOf } from '../../schema/recipe.js';
import type { Groups } from '../groups.js';
import { conditionOf, entails, exactCondition, valueIn } from './conditions.js';
import { callOf, passes, type Call } from './implication.js';

/** The rules that a property has under one choice of groups. */
export class ActiveField {
  /** `whitelist` lets the property through. */
  readonly isAllowed: boolean;
  readonly conditions: Rule[];
  /** The rules that can refuse a value, `@ValidateNested` among them. */
  readonly checks: Rule[];
  /** Those of the conditions that can be reasoned about. */
  readonly exactConditions: SimpleCondition[];

  constructor(
    readonly model: Model,
    readonly property: string,
    groups: Groups,
    private readonly settings: ValidationSettings,
  ) {
    const all = fieldOf(model, property)?.rules ?? [];
    const active = all.filter((rule) => holds(effectiveGuard(rule, all, settings), groups));
    const at = (...stages: Stage[]) => active.filter((rule) => stages.includes(stageOf(rule)));
    this.isAllowed = all.some((rule) => holds(guardOf(rule, settings), groups));
    this.conditions = at('condition');
    this.checks = at('presence', 'check', 'nested');
    this.exactConditions = this.conditions.flatMap((rule) => conditionOf(rule, model) ?? []);
  }

  get isNested(): boolean {
    return this.checks.some((rule) => stageOf(rule) === 'nested');
  }

  get hasExactConditions(): boolean {
    return this.exactConditions.length === this.conditions.length;
  }

  /** The built-in rules that a value has surely passed, where the conditions held. */
  factsAbout(rules: Rule[]): Call[] {
    return rules.flatMap((rule) => (!rule.validateIf && callOf(rule)) || []);
  }

  /** False where the conditions switch the field off for this value. */
  mayCheck(value: unknown): boolean {
    if (value !== undefined && !isJsonPrimitive(value)) return true;
    return !entails(this.exactConditions, { not: valueIn(value) }, this.property);
  }

  /** The rules that the `skip` options leave for this value. */
  checksOn(value: unknown): Rule[] {
    const { skipUndefinedProperties, skipNullProperties } = this.settings;
    const isSkipped = value === undefined ? skipUndefinedProperties : value === null && skipNullProperties;
    return this.checks.filter((rule) => !isSkipped || stageOf(rule) === 'presence');
  }

  /** The rule as a built-in, unless its `validateIf` may throw. */
  callOf(rule: Rule): Call | undefined {
    const { validateIf } = rule;
    const mayThrow = validateIf && !('lifted' in validateIf && exactCondition(validateIf.lifted, this.model));
    return mayThrow ? undefined : callOf(rule);
  }

  surelyPasses(rule: Rule, value: unknown): boolean {
    if (stageOf(rule) === 'nested') return value === undefined || (Array.isArray(value) && value.length === 0);
    const call = this.callOf(rule);
    return call !== undefined && passes(call, value);
  }

  /** Whether no check refuses this value. That no condition throws is for the caller to show. */
  surelyTakes(value: unknown): boolean {
    return !this.mayCheck(value) || this.checksOn(value).every((rule) => this.surelyPasses(rule, value));
  }
}
