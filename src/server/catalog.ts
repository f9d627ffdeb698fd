import { emitWarning, exportModels } from '../introspect/export.js';
import { writeSchema, type WriteOptions } from '../keywords/write.js';
import { byCodeUnit } from '../project/paths.js';
import { readSchemaFolder } from '../project/schema-folder.js';
import { dialectOf, toDialect } from '../schema/dialect.js';
import type { Dialect, Document, Schema } from '../schema/document.js';
import { formatSchema } from '../schema/format.js';
import { readSchema } from '../schema/read.js';
import { didYouMean } from '../schema/suggest.js';
import { BoundedCache } from './bounded-cache.js';
import type { RouterOptions } from './options.js';
import { Problem, quoted } from './problem.js';
import { Resource } from './resource.js';

export interface Entry {
  name: string;
  document: Document;
  dialect: Dialect;
  /** The schema for a request without a query: byte for byte the file that `generate` writes. */
  resource: Resource;
}

const resourceOf = (schema: Schema) => new Resource(formatSchema(schema), 'application/schema+json');

/** The schemas that a router serves. From here on it makes no difference whether classes or a folder gave them. */
export class Catalog {
  /** Sorted by name. */
  readonly entries = new Map<string, Entry>();
  /** Every validation group that some model knows. */
  readonly groups: ReadonlySet<string>;
  private readonly variants: BoundedCache<Resource>;
  private readonly listings = new BoundedCache<Resource>(16);

  constructor(options: RouterOptions) {
    for (const schema of schemasOf(options).sort((a, b) => byCodeUnit(a.title, b.title))) {
      const name = schema.title;
      const document = readSchema(schema, name);
      this.entries.set(name, { name, document, dialect: dialectOf(schema.$schema)!, resource: resourceOf(schema) });
    }
    this.groups = new Set([...this.entries.values()].flatMap(({ document }) => groupsIn(document)));
    this.variants = new BoundedCache(options.cacheSize ?? 256);
  }

  find(name: string): Entry {
    const entry = this.entries.get(name);
    if (entry) return entry;
    throw new Problem(404, `There is no model ${quoted(name)}.${didYouMean(name, this.entries.keys())}`);
  }

  variant(entry: Entry, { dialect = entry.dialect, groups }: WriteOptions): Resource {
    if (dialect === entry.dialect && !groups) return entry.resource;
    const key = JSON.stringify([entry.name, dialect, groups]);
    return this.variants.get(key, () => resourceOf(writeSchema(entry.document, { dialect, groups })));
  }

  /**
   * Its URLs are relative to the one that was asked for, as those of `index.json` are. So they hold behind a proxy that
   * strips a prefix, and neither a header nor a path can point them at another host.
   */
  listing(requestUrl: string): Resource {
    const path = requestUrl.split('?', 1)[0]!;
    const last = path.slice(path.lastIndexOf('/') + 1);
    return this.listings.get(last, () => {
      const folder = last && `./${last.replace(/[^\w%.~-]/g, encodeURIComponent)}/`;
      const models = [...this.entries.values()].map(({ name, resource: { hash } }) => {
        return { name, url: folder + encodeURIComponent(name), hash };
      });
      return new Resource(`${JSON.stringify({ models }, null, 2)}\n`, 'application/json');
    });
  }
}

function schemasOf(options: RouterOptions): Schema[] {
  const { models, schemas, preset, validation, transform, overrides, serverOnly, allowEnv, dialect } = options;
  if (!models) return readSchemaFolder(schemas!).map((schema) => (dialect ? toDialect(schema, dialect) : schema));

  const exported = exportModels(models, { preset, validation, transform, overrides, serverOnly, allowEnv, dialect });
  // A nested model warns again in each model that holds it.
  const warnings = new Map(exported.flatMap((model) => model.warnings).map((one) => [one.subject + one.cause, one]));
  for (const warning of warnings.values()) (options.onWarning ?? emitWarning)(warning);
  return exported.map(({ schema }) => schema);
}

function groupsIn({ models, validation }: Document): string[] {
  const rules = models.flatMap(({ fields }) => fields).flatMap((field) => field.rules);
  return [validation, ...rules].flatMap(({ groups }) => groups ?? []);
}
