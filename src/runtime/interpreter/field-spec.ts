// One property's rules as data, which generated modules write out and the client builds.
import type { Condition } from '../deferral.js';
import type { CheckModel, Run } from '../run.js';
import type { RuleArguments } from '../types.js';

export interface Grouped {
  /** Absent where the rule applies whenever its field does. */
  applies?: (run: Run) => unknown;
}

/** `@IsOptional` or `@ValidateIf`. */
export interface ConditionSpec extends Grouped {
  test: Condition;
}

export interface RuleSpec extends Grouped {
  type: string;
  /** Absent where only the server can decide. */
  test?: (value: unknown, args: RuleArguments) => unknown;
  /** A template, or a function that gives one. Absent where only the server can word it. */
  message?: string | ((args: RuleArguments) => unknown);
  /** The model's author wrote the message. */
  authored?: true;
  args?: unknown[];
  each?: true;
  async?: true;
  context?: unknown;
  validateIf?: Condition;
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
