// One property's rules as data, which generated modules write out and the client builds.
import type { CheckModel, Fields, Run } from './run.js';
import type { RuleArguments } from './types.js';

export interface Grouped {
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
