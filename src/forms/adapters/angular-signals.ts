import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Fields } from '../../runtime/run.js';
import { isWithin } from '../../runtime/select.js';
import type { Issue, Path, Result } from '../../runtime/types.js';
import type { AnyForm, Form } from '../form.js';
import { mostUsefulFirst } from '../most-useful.js';
import { andThen, type AnyValidator, type SyncValidator, type Verdict } from '../judge.js';
import { checker, type AdapterOptions, type Checking } from './check.js';
import { formChecker, type LiveOptions } from './form-check.js';

/** The part of Angular's `FieldTree` that is read here. Its own type is missing before Angular 21. */
type Tree = () => { value(): unknown; disabled(): boolean; hidden(): boolean; readonly(): boolean };

type SignalSchema<T, Answer> = StandardSchemaV1<unknown, T> & Checking<Answer>;

/** A schema for `validateStandardSchema` in signal forms, from a generated form such as `signupForm`. */
export function formSignalSchema<T>(form: Form<T>, options?: LiveOptions): SignalSchema<T, Result<T>>;
export function formSignalSchema<T>(form: AnyForm<T>, options?: LiveOptions): SignalSchema<T, Verdict<T>>;
export function formSignalSchema<T>(form: AnyForm<T>, options?: LiveOptions): SignalSchema<T, Verdict<T>> {
  return schemaOf(formChecker(form, options));
}

/** `formSignalSchema` for any validator. It bundles the conversion of every kind of field. */
export function signalSchema<T>(
  validator: SyncValidator<T> | Form<T>,
  options?: AdapterOptions,
): SignalSchema<T, Result<T>>;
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

/** It is also a function, which Angular calls with the form. */
function schemaOf<T>(check: (values: unknown) => Verdict<T>): SignalSchema<T, Verdict<T>> {
  function standard(skipped: Path[]): StandardSchemaV1<unknown, T> {
    const validate = (values: unknown) =>
      andThen(check(values), (result) =>
        result.valid
          ? { value: result.value }
          : { issues: mostUsefulFirst(result.issues.map((issue) => placed(issue, values, skipped))) },
      );
    return { '~standard': { version: 1, vendor: 'rulecast', validate } };
  }
  const forForm = ({ fieldTree }: { fieldTree?: Tree }) => standard(fieldTree ? skippedIn(fieldTree, []) : []);
  return Object.assign(forForm, standard([]), { check });
}

/** The fields whose errors Angular drops, although the server checks them. */
function skippedIn(tree: Tree, path: Path): Path[] {
  const state = tree();
  if (state.disabled() || state.hidden() || state.readonly()) return [path];
  const value = state.value();
  return Object.keys(typeof value === 'object' ? (value ?? {}) : {}).flatMap((key) => {
    const child = (tree as unknown as Partial<Record<string, Tree>>)[key];
    return child ? skippedIn(child, [...path, key]) : [];
  });
}

/** Moves an issue up to the nearest field that can hold it. Signal forms throw on one below a missing parent. */
function placed(issue: Issue, values: unknown, skipped: Path[]): Issue {
  let holder = values;
  const end = issue.path.findIndex(
    (key, depth) =>
      (holder = (holder as Fields | null)?.[key]) === undefined ||
      skipped.some((path) => isWithin(issue.path.slice(0, depth + 1), path)),
  );
  return end < 0 ? issue : { ...issue, path: issue.path.slice(0, end) };
}
