import type { Schema } from '../schema/document.js';
import { RulecastError } from '../schema/error.js';
import { isRecord } from '../schema/json.js';
import { httpUrl, jsonReader } from './json-reader.js';
import { checkSchemas, type Sourced } from './read-schema-folder.js';

const MAX_MODELS = 10_000;
const AT_ONCE = 8;

interface FetchOptions {
  headers?: Record<string, string>;
  /** In seconds, for each answer. */
  timeout?: number;
}

/** The schemas behind a router's listing, a static folder's `index.json` or one schema's URL. */
export async function fetchSchemas(from: string, { headers = {}, timeout = 30 }: FetchOptions): Promise<Schema[]> {
  const start = httpUrl(from);
  const get = jsonReader(start, checkedHeaders(headers), timeout);

  const first = await get(start);
  if (!isRecord(first.json) || '$schema' in first.json || !('models' in first.json)) return checkSchemas([first]);

  const entries = listed(first.json.models, first.source);
  const found: Sourced[] = [];
  const queue = entries.entries();
  const work = async () => {
    for (const [index, { url }] of queue) found[index] = await get(httpUrl(url, first.source));
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));

  const schemas = checkSchemas(found);
  for (const [index, { json, source }] of found.entries()) {
    const [{ title }, { name }] = [json as Schema, entries[index]!];
    if (title !== name) {
      throw new RulecastError(
        `${source} is the schema of ${title}, but is listed as ${JSON.stringify(name)}. Export the schemas again.`,
      );
    }
  }
  return schemas;
}

function listed(models: unknown, source: string): { name: string; url: string }[] {
  const isEntry = (entry: unknown) =>
    isRecord(entry) && typeof entry.name === 'string' && typeof entry.url === 'string';
  if (!Array.isArray(models) || !models.every(isEntry)) {
    throw new RulecastError(
      `${source}: "models" is not a list of { name, url }. Use the URL where schemaRouter is mounted.`,
    );
  }
  if (models.length === 0) throw new RulecastError(`${source} lists no models. Give the router its models.`);
  if (models.length > MAX_MODELS) {
    throw new RulecastError(
      `${source} lists ${models.length} models, and the limit is ${MAX_MODELS}. List fewer, or generate from a folder.`,
    );
  }
  return models;
}

function checkedHeaders(headers: Record<string, string>): Record<string, string> {
  for (const [name, value] of Object.entries(headers)) {
    try {
      new Headers().set(name, value);
    } catch {
      // The error of `Headers` would print the value, which is likely a secret.
      throw new RulecastError(
        `The header ${JSON.stringify(name)} has a character that HTTP does not allow. Remove it.`,
      );
    }
  }
  return headers;
}
