import { RulecastError } from '../schema/error.js';
import { isRecord } from '../schema/json.js';

/** Counted after decompression. The schema of an enum with 20,000 members takes under 2 MB. */
const MAX_REPLY_MB = 32;

/** Fetches JSON, and says in plain words what came instead. */
export function fetchJson(url: string | URL, init?: RequestInit): Promise<unknown> {
  return readJson(url, fetch(url, init));
}

/** The same, for a request that the caller has made. `onBody` hears the text of a reply that was read whole. */
export async function readJson(
  url: string | URL,
  answer: Promise<Response>,
  onBody?: (body: string) => void,
): Promise<unknown> {
  const fail = (cause: string, error?: unknown) => new RulecastError(`${url}: ${cause}`, { cause: error });
  let response: Response;
  let body: string | undefined;
  try {
    response = await answer;
    body = await limitedText(response);
  } catch (error) {
    const { name } = error as Error;
    if (name === 'AbortError') throw error;
    if (name === 'TimeoutError') throw fail('no answer came in time. Check the server, or allow it longer.', error);
    throw fail(`the request failed (${rootCause(error as Error)}). Check the URL and the server.`, error);
  }

  let json: unknown;
  try {
    json = JSON.parse(body ?? '');
  } catch {
    // Named below, once the status has had its say.
  }
  if (!response.ok) {
    const detail = isRecord(json) && typeof json['detail'] === 'string' ? json['detail'] : '';
    const mend = [401, 403].includes(response.status) ? 'Send credentials in a header.' : 'Check the URL.';
    throw fail(`the server answered ${response.status}. ${detail || mend}`);
  }
  if (body === undefined) {
    throw fail(
      `the answer is larger than the limit of ${MAX_REPLY_MB} MB. Check that the URL leads to Rulecast's JSON.`,
    );
  }
  onBody?.(body);
  if (json !== undefined) return json;
  if (/^\s*</.test(body)) {
    throw fail(
      'the answer is an HTML page, not JSON: probably a login page. Send credentials in a header, or check the URL.',
    );
  }
  throw fail('the answer is not JSON. Check that the URL leads to a Rulecast schema.');
}

/** A reply's text, or nothing as soon as it passes the limit. */
async function limitedText(response: Response): Promise<string | undefined> {
  const reader = response.body?.getReader?.();
  // React Native and the polyfills of `fetch` have no streams.
  if (!reader) return response.text();
  const decoder = new TextDecoder();
  let text = '';
  for (let room = MAX_REPLY_MB * 2 ** 20; ;) {
    const { done, value } = await reader.read();
    if (done) return text + decoder.decode();
    room -= value.length;
    if (room < 0) break;
    text += decoder.decode(value, { stream: true });
  }
  // A copy of the response that someone else holds would keep this from ever settling.
  reader.cancel().catch(() => undefined);
  return undefined;
}

/** Node wraps the telling error in "fetch failed", and gives one for each address that it tried. */
function rootCause({ message, cause, errors }: Error & { errors?: Error[] }): string {
  const inner = (errors?.[0] ?? cause) as Error | undefined;
  return (inner && rootCause(inner)) || message;
}
