// Drives class-validator's executor as its `validate()` does. The executor lives for one call, so steering it touches
// nothing that the server shares.
import { isWanted } from '../runtime/select.js';
import type { Path, ValidateOptions } from '../runtime/types.js';
import type { ValidationOptions } from './options.js';
import type { ValidationMetadata } from './validator-storage.js';

/** The decorator that failed, and the class of the object that it failed on. */
export interface Source {
  className: string;
  metadata: ValidationMetadata;
}

/** class-validator's error. Each one about a property also knows its path and its decorators. */
export interface TracedError {
  constraints?: Record<string, string | undefined>;
  contexts?: Record<string, unknown>;
  children?: TracedError[];
  path?: Path;
  sourceOf?: (type: string) => Source | undefined;
}

/** The part of `ValidationExecutor` that 0.14 and 0.15 have in common. */
interface Executor {
  awaitingPromises: Promise<unknown>[];
  execute(object: object, schema: string | undefined, errors: TracedError[]): void;
  performValidations(
    object: object,
    value: unknown,
    property: string,
    presence: ValidationMetadata[],
    rules: ValidationMetadata[],
    errors: TracedError[],
  ): void;
  whitelist(object: object, rules: unknown, errors: TracedError[]): void;
  generateValidationError(object: object, value: unknown, property: string): TracedError;
  createValidationError(
    object: object,
    value: unknown,
    rule: ValidationMetadata,
    constraint: unknown,
  ): [string, string];
}

export type ExecutorClass = new (validator: undefined, options: ValidationOptions | undefined) => Executor;

interface Plan {
  options: ValidationOptions | undefined;
  fields: ValidateOptions['fields'];
  wireName(owner: Function, property: string): string;
}

export async function execute(Executor: ExecutorClass, instance: object, plan: Plan): Promise<TracedError[]> {
  const { options, fields } = plan;
  const real = Executor.prototype as Executor;
  const executor = new Executor(undefined, options);
  const errors: TracedError[] = [];
  /** The path that each list of errors is about. */
  const paths = new Map<TracedError[] | undefined, Path>([[errors, []]]);
  const sources = new Map<object, Map<string, Source>>();
  let parent: Path = [];

  const pathTo = (holder: object, property: string): Path => {
    if (Array.isArray(holder) || holder instanceof Set) return [...parent, Number(property)];
    const owner: unknown = holder.constructor;
    return [...parent, typeof owner === 'function' && owner.prototype ? plan.wireName(owner, property) : property];
  };

  executor.generateValidationError = (object, value, property) => {
    const error = real.generateValidationError.call(executor, object, value, property);
    error.path = pathTo(object, property);
    error.sourceOf = (type) => sources.get(object)?.get(JSON.stringify([property, type]));
    paths.set(error.children, error.path);
    return error;
  };

  executor.createValidationError = (object, value, metadata, constraint) => {
    const [type, message] = real.createValidationError.call(executor, object, value, metadata, constraint);
    // A nested rule is worded against its class, and has no arguments.
    const source = { className: object.constructor?.name, metadata };
    const key = JSON.stringify([String(metadata.propertyName), type]);
    sources.set(object, (sources.get(object) ?? new Map()).set(key, source));
    return [type, message];
  };

  executor.whitelist = (object, rules, list) => {
    parent = paths.get(list)!;
    real.whitelist.call(executor, object, rules, list);
  };

  executor.performValidations = (object, value, property, presence, rules, list) => {
    parent = paths.get(list)!;
    const perform = real.performValidations.bind(executor, object, value, property);
    const path = pathTo(object, property);
    if (isWanted(path, fields, false)) return perform(presence, rules, list);

    const descent = rules.filter(({ type }) => type !== 'customValidation');
    if (!descent.some(({ type }) => type === 'nestedValidation')) return;
    // On the way to a wanted field, a failing rule matters only where it stops the descent.
    if (isWanted(path, fields, true)) {
      return options?.stopAtFirstError ? perform(presence, rules, list) : perform([], descent, list);
    }
    try {
      // A wanted rule may read this object, and must find it stripped as the server would.
      if (options?.whitelist) perform([], descent, list);
    } catch {
      // The fault is another field's.
    }
  };

  // When one rule throws, nobody waits for those that have started, and a rejection of theirs would end the process.
  const { awaitingPromises } = executor;
  awaitingPromises.push = (promise) => {
    promise!.catch(() => undefined);
    return Array.prototype.push.call(awaitingPromises, promise);
  };

  executor.execute(instance, undefined, errors);
  await Promise.all(awaitingPromises);
  return errors;
}
