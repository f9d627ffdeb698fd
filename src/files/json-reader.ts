import { readJson } from '../client/fetch-json.js';
import { RulecastError } from '../schema/error.js';
import { fetchThrough, proxyFor, type HttpProxy } from './proxy.js';
import type { Sourced } from './read-schema-folder.js';

const MAX_REDIRECTS = 5;
const MAX_TOTAL_MB = 256;
const REDIRECT_STATUSES = [301, 302, 303, 307, 308];

/** Makes the function that fetches JSON for one run. `credentials` go only to the origin of `start`. */
export function jsonReader(
  start: URL,
  credentials: Record<string, string>,
  seconds: number,
): (url: URL) => Promise<Sourced> {
  let room = MAX_TOTAL_MB * 2 ** 20;
  const charge = (body: string) => void (room -= Buffer.byteLength(body));

  // Redirects are followed here, since `fetch` would carry a custom header to another origin.
  return async function get(url: URL, redirects = 0): Promise<Sourced> {
    const proxy = proxyFor(url);
    const headers = url.origin === start.origin ? credentials : {};
    const request = { headers, redirect: 'manual', signal: AbortSignal.timeout(Math.ceil(seconds * 1000)) } as const;
    const answer = proxy ? fetchThrough(proxy, url, request) : fetch(url, request);
    const location = await answer.then(redirectOf, () => null);
    if (location && redirects === MAX_REDIRECTS) {
      throw new RulecastError(
        `${url} is still a redirect after ${MAX_REDIRECTS} others. Give the URL that they end at.`,
      );
    }
    if (location) return get(httpUrl(location, url.href), redirects + 1);

    const json = await readJson(url, answer, charge).catch((error: Error) => {
      throw new RulecastError([error.message, ...adviceOn(error, url, proxy, seconds)].join(' '), { cause: error });
    });
    if (room >= 0) return { json, source: url.href };
    throw new RulecastError(
      `${start}: its schemas pass the limit of ${MAX_TOTAL_MB} MB in all. List fewer models, or generate from a folder.`,
    );
  };
}

function redirectOf({ status, headers, body }: Response): string | null {
  const location = REDIRECT_STATUSES.includes(status) ? headers.get('location') : null;
  if (location) body?.cancel().catch(() => undefined);
  return location;
}

/** What can be done about a failed request in Node, beyond what a browser's message says. */
function adviceOn({ message, cause }: Error, url: URL, proxy: HttpProxy | undefined, seconds: number): string[] {
  const advice: string[] = [];
  if ((cause as Error | undefined)?.name === 'TimeoutError') advice.push(`--timeout is ${seconds} s.`);
  if (/self.signed|issuer cert|verify the first cert/.test(message))
    advice.push('To trust a private certificate authority, name its file in NODE_EXTRA_CA_CERTS.');
  if (proxy) {
    const mend = message.includes('(407)')
      ? `Give it a user name and password, as in ${proxy.url.protocol}//name:password@${proxy.url.host}.`
      : `To go direct, add ${url.hostname} to NO_PROXY.`;
    advice.push(`The request went to the proxy ${proxy.url.host}, which ${proxy.variable} names. ${mend}`);
  }
  return advice;
}

export function httpUrl(text: string, base?: string): URL {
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
