import { STATUS_CODES, type ServerResponse } from 'node:http';

/**
 * An answer that refuses a request. Its message goes to the client, so it holds nothing from the body. The statuses:
 *
 * - 400: an unknown dialect, field or group, a misspelt parameter, malformed JSON, or nesting past the limit
 * - 403: `authorize` did not give `true`
 * - 404: an unknown model, or a remote check that is not turned on
 * - 405: another method; `Allow` lists the right ones
 * - 413: a body past the limit
 * - 415: a body that is not JSON in UTF-8, or is compressed
 * - 429: too many checks; `Retry-After` gives the seconds to wait
 * - 500: a rule, a transform or `authorize` threw
 * - 504: the rules or `authorize` took too long
 */
export class Problem extends Error {
  constructor(
    readonly status: number,
    detail: string,
    readonly headers: Record<string, string> = {},
  ) {
    super(detail);
  }
}

/** Writes a problem as RFC 9457 describes. */
export function sendProblem(response: ServerResponse, { status, message, headers }: Problem): void {
  const problem = { type: 'about:blank', title: STATUS_CODES[status], status, detail: message };
  sendJson(response, status, problem, { 'Content-Type': 'application/problem+json', ...headers });
}

/** Writes an answer that holds for this request alone. */
export function sendJson(response: ServerResponse, status: number, json: object, headers = {}): void {
  // Something else in the app, such as its own time-out, may have answered by now.
  if (response.headersSent) return;
  const body = JSON.stringify(json);
  response.writeHead(status, {
    'Content-Type': 'application/json',
    'Content-Length': Buffer.byteLength(body),
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
    ...headers,
  });
  response.end(body);
}

/** Names a word from the URL in a problem. */
export const quoted = (word: string): string => JSON.stringify(word.length > 100 ? `${word.slice(0, 100)}…` : word);
