import { once } from 'node:events';
import { createServer, request } from 'node:http';
import express5 from 'express';
import express4 from 'express4';
import { schemaRouter } from 'rulecast/express';

export const EXPRESSES = [
  ['Express 4', express4],
  ['Express 5', express5],
];

const servers = [];
afterAll(() => {
  for (const server of servers) server.close().closeAllConnections();
});

/** Serves a handler on loopback until the test file ends, and gives its origin. */
export async function host(handler) {
  // An export can block the process for longer than an idle connection lasts, which would reset the next request.
  const server = createServer({ keepAliveTimeout: 0 }, handler).listen(0, '127.0.0.1');
  servers.push(server);
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

/** The URL of a router at /schemas. `before` is middleware that the app runs first. */
export async function mount(options, express = express5, ...before) {
  const app = express();
  for (const middleware of before) app.use(middleware);
  return `${await host(app.use('/schemas', schemaRouter(options)))}/schemas`;
}

/** A request with no header but those given, whose answer is not decoded. A list of chunks is sent without a length. */
export function send(url, { body = undefined, ...options } = {}) {
  return new Promise((resolve, reject) => {
    const outgoing = request(url, options, async (incoming) => {
      const bytes = Buffer.concat(await incoming.toArray());
      const text = bytes.toString();
      resolve({ status: incoming.statusCode, headers: incoming.headers, bytes, text, json: () => JSON.parse(text) });
    }).on('error', reject);
    if (Array.isArray(body)) for (const chunk of body) outgoing.write(chunk);
    outgoing.end(Array.isArray(body) ? undefined : body);
  });
}

export const postRaw = (url, body, headers = {}) =>
  send(url, { method: 'POST', body, headers: { 'content-type': 'application/json', ...headers } });

export const post = (url, input, headers = {}) => postRaw(url, JSON.stringify(input), headers);

export function expectProblem(answer, status, detail = '') {
  expect([answer.status, answer.headers['content-type']]).toEqual([status, 'application/problem+json']);
  expect(answer.json()).toEqual({
    type: 'about:blank',
    title: expect.any(String),
    status,
    detail: expect.stringContaining(detail),
  });
  expect(answer.text).not.toMatch(/\.[jt]s:\d/);
}
