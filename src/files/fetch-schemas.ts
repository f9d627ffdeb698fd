import { readJson } from '../client/fetch-json.js';
import type { Schema } from '../schema/document.js';
import { RulecastError } from '../schema/error.js';
import { isRecord } from '../schema/json.js';
import { checkSchemas, type Sourced } from './read-schema-folder.js';

const MAX_REDIRECTS = 5;
const REDIRECT_STATUSES = [301, 302, 303, 307, 308];
const AT_ONCE = 8;

interface FetchOptions {
  headers?: Record<string, string>;
  /** In seconds, for each answer. */
  timeout?: number;
}

/** The schemas behind a router's listing, a static folder's `index.json` or one schema's URL. */
export async function fetchSchemas(from: string, { headers = {}, timeout = 30 }: FetchOptions): Promise<Schema[]> {
  const start = httpUrl(from);
  const credentials = checkedHeaders(headers);

  // Redirects are followed here, since `fetch` would carry a custom header to another origin.
  const get = async (url: URL, redirects = 0): Promise<Sourced> => {
    const signal = AbortSignal.timeout(Math.ceil(timeout * 1000));
    const answer = fetch(url, { headers: url.origin === start.origin ? credentials : {}, redirect: 'manual', signal });
    const location = await answer.then(redirectOf, () => null);
    if (location && redirects < MAX_REDIRECTS) return get(httpUrl(location, url.href), redirects + 1);
    return { json: await readJson(url, answer), source: url.href };
  };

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

function redirectOf({ status, headers }: Response): string | null {
  return REDIRECT_STATUSES.includes(status) ? headers.get('location') : null;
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
  return models;
}

function httpUrl(text: string, base?: string): URL {
  const url = URL.parse(text, base);
  const origin = base === undefined ? '' : ` (from ${base})`;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new RulecastError(
      `${JSON.stringify(text)}${origin} is not an HTTP URL. Use one that starts with http:// or https://.`,
    );
  }
  if (url.username || url.password) {
    throw new RulecastError(
      `The URL for ${url.host}${origin} holds a user name or password. Send them in an Authorization header.`,
    );
  }
  return url;
}

function checkedHeaders(headers: Record<string, string>): Headers {
  const checked = new Headers();
  for (const [name, value] of Object.entries(headers)) {
    try {
      checked.set(name, value);
    } catch {
      // The error of `Headers` would print the value, which is likely a secret.
      throw new RulecastError(
        `The header ${JSON.stringify(name)} has a character that HTTP does not allow. Remove it.`,
      );
    }
  }
  return checked;
}
