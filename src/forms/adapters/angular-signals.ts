import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Fields } from '../../runtime/run.js';
import type { Issue, Path, Result } from '../../runtime/types.js';
import { toStandard, type AnyForm, type Form } from '../form.js';
import { then, type AnyValidator, type SyncValidator, type Verdict } from '../judge.js';
import { mostUsefulFirst } from '../most-useful.js';
import { checker, type AdapterOptions, type Checking } from './check.js';
import { formChecker, type LiveOptions } from './form-check.js';

/** The part of Angular's `FieldTree` that is read here. Its own type is missing before Angular 21. */
type Tree = () => { disabled(): boolean; hidden(): boolean; readonly(): boolean };

interface SignalSchema<T, Answer> extends StandardSchemaV1<unknown, T>, Checking<Answer> {}

interface SyncSignalSchema<T> extends SignalSchema<T, Result<T>> {
  /**
   * For `validate(path, schema.skippedFields)`. Angular drops the errors of a disabled, hidden or read-only field,
   * which the server still checks. This makes them errors of the whole form.
   */
  skippedFields(context: { value(): unknown; fieldTree: Tree }): { kind: string; message: string }[];
}

/** A schema for `validateStandardSchema` in signal forms, from a generated form such as `signupForm`. */
export function formSignalSchema<T>(form: Form<T>, options?: LiveOptions): SyncSignalSchema<T>;
export function formSignalSchema<T>(form: AnyForm<T>, options?: LiveOptions): SignalSchema<T, Verdict<T>>;
export function formSignalSchema<T>(form: AnyForm<T>, options?: LiveOptions): SignalSchema<T, Verdict<T>> {
  return schemaOf(formChecker(form, options));
}

/** `formSignalSchema` for any validator. It bundles the conversion of every kind of field. */
export function signalSchema<T>(validator: SyncValidator<T> | Form<T>, options?: AdapterOptions): SyncSignalSchema<T>;
export function signalSchema<T>(
  validator: AnyValidator<T> | AnyForm<T>,
  options?: AdapterOptions,
): SignalSchema<T, Verdict<T>>;
export function signalSchema<T>(
  validator: AnyValidator<T> | AnyForm<T>,
  options?: AdapterOptions,
): SignalSchema<T, Verdict<T>> {
  return schemaOf(checker(validator, options));
}

function schemaOf<T>(check: (values: unknown) => Verdict<T>) {
  const placed = (values: unknown) =>
    then(check(values), (result) => ({ ...result, issues: result.issues.map((issue) => withinValues(issue, values)) }));

  const skippedFields: SyncSignalSchema<T>['skippedFields'] = ({ value, fieldTree }) =>
    mostUsefulFirst((placed(value()) as Result<T>).issues)
      .filter(({ path }) => isSkipped(fieldTree, path))
      .map(({ type, message }) => ({ kind: type, message }));

  const validate = (values: unknown) => then(placed(values), toStandard<T>);
  return { '~standard': { version: 1 as const, vendor: 'rulecast', validate }, check, skippedFields };
}

/** Moves an issue up to the nearest value that is there, since signal forms throw on one below a missing parent. */
function withinValues(issue: Issue, values: unknown): Issue {
  let holder = values;
  const missing = issue.path.findIndex((key) => (holder = (holder as Fields | null)?.[key]) === undefined);
  return missing < 0 ? issue : { ...issue, path: issue.path.slice(0, missing) };
}

/** A field inherits these states from those above it. */
function isSkipped(root: Tree, path: Path): boolean {
  const state = path.reduce((tree, key) => (tree as unknown as Record<string, Tree>)[key]!, root)();
  return state.disabled() || state.hidden() || state.readonly();
}
