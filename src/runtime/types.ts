import type { StandardSchemaV1 } from '@standard-schema/spec';

/** Wire names and array indexes, from the top of the input. */
export type Path = (string | number)[];

/** A rule that the input breaks, worded as the server words it. */
export interface Issue {
  path: Path;
  /** The key in the server's `error.constraints`, or `exception` where the server would throw. */
  type: string;
  message: string;
  /** The decorator's arguments. */
  args: unknown[];
  /** The rule's `context` option. */
  context?: unknown;
}

/** A rule that only the server can decide for this input. It covers its path and everything below. */
export interface Deferred {
  path: Path;
  type: string;
}

/** `value` is the input itself: the body to send. */
export type Result<T> =
  | { valid: true; value: T; issues: Issue[]; deferred: Deferred[] }
  | { valid: false; value: unknown; issues: Issue[]; deferred: Deferred[] };

/** What class-validator passes to a custom rule. */
export interface RuleArguments {
  value: unknown;
  constraints: unknown[];
  /** The object that holds the value, after the server's transforms. */
  object: Record<string, unknown>;
  property: string;
  targetName: string;
}

/** Returns `true` to pass, `false` to fail with the server's message, or the message to fail with. */
export type RuleImplementation = (value: unknown, args: RuleArguments) => boolean | string;

/**
 * Wording by key. A message's key is a rule type (`isEmail`), or a field and a rule type (`lines.sku.matches`). Its text
 * can use `$label` and `$constraint1`, `$constraint2`, and so on. A field's label has the key `lines.sku.$label`.
 */
export type Messages = Readonly<
  Record<string, string | ((issue: Issue, label: string, about: AboutIssue) => string) | undefined>
>;

/** What a catalogue's function hears besides the issue and the label. */
export interface AboutIssue {
  /** What the input holds at the issue's path. */
  value: unknown;
  /** The model's author wrote the message, so it is not a default of class-validator's. */
  authored: boolean;
}

export interface ValidateOptions {
  /** Validation groups. Default: the groups that the schema was exported with. */
  groups?: readonly string[] | undefined;
  /** Reports only these paths and all below them, each as `'lines.0.sku'`, `'lines[0].sku'` or an array. */
  fields?: readonly (string | readonly (string | number)[])[] | undefined;
  /** Words issues in another language. A rule without an entry keeps the server's text. */
  messages?: Messages | undefined;
  /** Client implementations of custom rules that would otherwise be deferred, by rule type. */
  rules?: Readonly<Record<string, RuleImplementation | undefined>> | undefined;
}

export interface Validator<T = unknown> extends StandardSchemaV1<T, T> {
  /** Gives the server's verdict. It never throws and never changes its input. */
  validate(input: unknown, options?: ValidateOptions): Result<T>;
  /** The same validator with these options as its defaults, for libraries that call it through Standard Schema. */
  with(options: ValidateOptions): Validator<T>;
}
