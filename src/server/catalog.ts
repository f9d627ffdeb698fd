import { byCodeUnit } from '../files/paths.js';
import { readSchemaFolder } from '../files/read-schema-folder.js';
import { emitWarning, exportModels } from '../introspect/export.js';
import { serverOptionsOf } from '../introspect/options.js';
import { distinctWarnings } from '../introspect/warnings/format.js';
import { readSchema } from '../keywords/read.js';
import { writeSchema, type WriteOptions } from '../keywords/write.js';
import { dialectOf, toDialect } from '../schema/dialect.js';
import type { Dialect, Document, Schema } from '../schema/document.js';
import { formatSchema } from '../schema/format.js';
import { namedGroups } from '../schema/groups.js';
import { didYouMean } from '../schema/suggest.js';
import { BoundedCache } from './bounded-cache.js';
import type { RouterOptions } from './options.js';
import { Problem, quoted } from './problem.js';
import { Resource } from './resource.js';
import { folderOf } from './route.js';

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
    const folder = folderOf(requestUrl);
    return this.listings.get(folder, () => {
      const models = [...this.entries.values()].map(({ name, resource: { hash } }) => {
        return { name, url: folder + encodeURIComponent(name), hash };
      });
      return new Resource(`${JSON.stringify({ models }, null, 2)}\n`, 'application/json');
    });
  }
}

function schemasOf(options: RouterOptions): Schema[] {
  const { models, schemas, dialect, onWarning = emitWarning } = options;
  if (schemas !== undefined)
    return readSchemaFolder(schemas).map((schema) => (dialect ? toDialect(schema, dialect) : schema));

  const exported = exportModels(models!, { ...serverOptionsOf(options), dialect });
  for (const warning of distinctWarnings(exported.flatMap(({ warnings }) => warnings))) onWarning(warning);
  return exported.map(({ schema }) => schema);
}

const groupsIn = (document: Document) => [...namedGroups(document), ...(document.validation.groups ?? [])];
