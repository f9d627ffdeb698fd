import type { IncomingMessage, ServerResponse } from 'node:http';
import { vary } from './negotiate.js';

/** Lets a page from a listed origin read the answer. Returns whether the request came from one. */
export function allowOrigin(request: IncomingMessage, response: ServerResponse, origins: ReadonlySet<string>): boolean {
  if (origins.size === 0) return false;
  // Also without an `Origin`, or a cache would hand that answer to a page that needs the headers.
  vary(response, 'Origin');
  const { origin } = request.headers;
  if (origin === undefined || !origins.has(origin)) return false;
  response.setHeader('Access-Control-Allow-Origin', origin);
  response.setHeader('Access-Control-Allow-Credentials', 'true');
  response.setHeader('Access-Control-Expose-Headers', 'ETag, Retry-After');
  return true;
}

export function isPreflight({ method, headers }: IncomingMessage): boolean {
  return method === 'OPTIONS' && headers['access-control-request-method'] !== undefined;
}

export function answerPreflight(request: IncomingMessage, response: ServerResponse, methods: string[]): void {
  const headers = request.headers['access-control-request-headers'];
  if (headers) response.setHeader('Access-Control-Allow-Headers', headers);
  vary(response, 'Access-Control-Request-Headers');
  response.writeHead(204, { 'Access-Control-Allow-Methods': methods.join(', '), 'Access-Control-Max-Age': 600 }).end();
}
