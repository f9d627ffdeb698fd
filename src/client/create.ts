import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import type { Check } from '../rules/check.js';
import * as core from '../rules/checks/core.js';
import { libraryOf, type Library } from '../rules/names.js';
import { fullValidator } from '../runtime/full-validator.js';
import type { ValidateOptions, Validator } from '../runtime/types.js';
import { undecided } from '../runtime/undecided.js';
import { DIALECTS, toDialect } from '../schema/dialect.js';
import type { Dialect, Schema } from '../schema/document.js';
import { RulecastError } from '../schema/error.js';
import { readSchema } from '../schema/read.js';
import { compile } from './compile.js';
import { fetchJson } from './fetch-json.js';

/** A validator made from a schema at run time. It also implements Standard JSON Schema. */
export interface SchemaValidator<T = unknown> extends Validator<T> {
  readonly '~standard': StandardSchemaV1.Props<T, T> & StandardJSONSchemaV1.Props<T, T>;
  /** The schema that it was made from. */
  readonly schema: Schema;
  /**
   * In a bundle, the libraries behind rules such as `isEmail` are fetched only when a schema uses them, and those rules
   * are deferred until this resolves. In Node it is resolved from the start.
   */
  readonly ready: Promise<void>;
  with(options: ValidateOptions): SchemaValidator<T>;
}

type CheckModule = Partial<Record<string, Check>>;

/** Gives a library's tests, at once or later. */
export type LoadLibrary = (library: Exclude<Library, 'core'>) => CheckModule | Promise<CheckModule>;

export function createValidator<T>(json: unknown, source: string, load: LoadLibrary): SchemaValidator<T> {
  const document = readSchema(json, source);
  const schema = json as Schema;
  const loaded: CheckModule = { ...core };
  const loading: Partial<Record<Library, unknown>> = {};

  function checkNamed(name: string): Check {
    const library = libraryOf(name);
    if (library && library !== 'core' && !loading[library]) {
      const module = load(library);
      const add = (checks: CheckModule) => Object.assign(loaded, checks);
      loading[library] = module instanceof Promise ? module.then(add) : add(module);
    }
    return loaded[name] ?? ((...args) => (loaded[name] ?? undecided)(...args));
  }

  const check = compile(document, checkNamed);
  const ready = Promise.all(Object.values(loading)).then(() => undefined);
  // A library that fails to load leaves its rules deferred. Only those who wait for it need to hear.
  ready.catch(() => undefined);

  function convert({ target }: StandardJSONSchemaV1.Options): Record<string, unknown> {
    const dialect = target.replace('draft-2020', '2020');
    if (Object.hasOwn(DIALECTS, dialect)) return toDialect(schema, dialect as Dialect);
    throw new RulecastError(`Rulecast does not write the target "${target}". Use "draft-07" or "draft-2020-12".`);
  }

  const extend = (base: Validator<T>): SchemaValidator<T> => ({
    ...base,
    schema,
    ready,
    with: (options) => extend(base.with(options)),
    '~standard': { ...base['~standard'], jsonSchema: { input: convert, output: convert } },
  });
  return extend(fullValidator<T>(check, document.validation));
}

export async function fetchAndCreate<T>(
  url: string | URL,
  init: RequestInit | undefined,
  load: LoadLibrary,
): Promise<SchemaValidator<T>> {
  const created = createValidator<T>(await fetchJson(url, init), String(url), load);
  await created.ready;
  return created;
}
