import { RulecastError } from '../schema/error.js';
import { isRecord } from '../schema/json.js';

/** Fetches JSON, and says in plain words what came instead. */
export function fetchJson(url: string | URL, init?: RequestInit): Promise<unknown> {
  return readJson(url, fetch(url, init));
}

/** The same, for a request that the caller has made. */
export async function readJson(url: string | URL, answer: Promise<Response>): Promise<unknown> {
  const fail = (cause: string, error?: unknown) => new RulecastError(`${url}: ${cause}`, { cause: error });
  let response: Response;
  let body: string;
  try {
    response = await answer;
    body = await response.text();
  } catch (error) {
    const { name, message, cause } = error as Error;
    if (name === 'AbortError') throw error;
    if (name === 'TimeoutError') throw fail('no answer came in time. Check the server, or allow it longer.', error);
    throw fail(
      `the request failed (${(cause as Error | undefined)?.message || message}). Check the URL and the server.`,
      error,
    );
  }

  let json: unknown;
  try {
    json = JSON.parse(body);
  } catch {
    // Named below, once the status has had its say.
  }
  if (!response.ok) {
    const detail = isRecord(json) && typeof json['detail'] === 'string' ? json['detail'] : '';
    const mend = [401, 403].includes(response.status) ? 'Send credentials in a header.' : 'Check the URL.';
    throw fail(`the server answered ${response.status}. ${detail || mend}`);
  }
  if (json !== undefined) return json;
  if (/^\s*</.test(body)) {
    throw fail(
      'the answer is an HTML page, not JSON: probably a login page. Send credentials in a header, or check the URL.',
    );
  }
  throw fail('the answer is not JSON. Check that the URL leads to a Rulecast schema.');
}
