import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { readSchema } from '../keywords/read.js';
import type { ValidateOptions, Validator } from '../runtime/types.js';
import { DIALECTS, toDialect } from '../schema/dialect.js';
import type { Dialect, Schema } from '../schema/document.js';
import { RulecastError } from '../schema/error.js';
import { compile } from './compile.js';
import { fetchJson } from './fetch-json.js';
import { librariesFrom, type LoadLibrary } from './libraries.js';

/** A validator made from a schema at run time. It also implements Standard JSON Schema. */
export interface SchemaValidator<T = unknown> extends Validator<T> {
  readonly '~standard': StandardSchemaV1.Props<T, T> & StandardJSONSchemaV1.Props<T, T>;
  /** The schema that it was made from. */
  readonly schema: Schema;
  /**
   * A bundle fetches the code for formats such as `isEmail`, and for a model's own functions, only when a schema has
   * them. Their rules are deferred until this resolves. In Node it is resolved from the start.
   */
  readonly ready: Promise<void>;
  with(options: ValidateOptions): SchemaValidator<T>;
}

export interface SchemaOptions {
  /**
   * The packages that the schema's functions may call, each as its module: `{ 'date-fns': dateFns }`. A function that
   * needs any other is deferred. Default: none.
   */
  libraries?: Record<string, object>;
}

export function createValidator<T>(
  json: unknown,
  source: string,
  load: LoadLibrary,
  options?: SchemaOptions,
): SchemaValidator<T> {
  const document = readSchema(json, source);
  const schema = json as Schema;
  const libraries = librariesFrom(load, { given: options?.libraries, packages: document.packages });
  const compiled = compile<T>(document, libraries);
  const ready = libraries.ready();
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
  return extend(compiled);
}

export async function fetchAndCreate<T>(
  url: string | URL,
  init: (RequestInit & SchemaOptions) | undefined,
  load: LoadLibrary,
): Promise<SchemaValidator<T>> {
  const created = createValidator<T>(await fetchJson(url, init), String(url), load, init);
  await created.ready;
  return created;
}
