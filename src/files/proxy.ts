// Node's own `fetch` ignores the proxy variables that curl, git and npm follow.
import { BlockList, isIP } from 'node:net';
import type { ProxyAgent } from 'undici';
import { RulecastError } from '../schema/error.js';

export interface HttpProxy {
  url: URL;
  /** The environment variable that names it. */
  variable: string;
}

/** A proxy has a loopback of its own, so it could not reach this machine's. */
const ALWAYS_DIRECT = ['localhost', '127.0.0.0/8', '::1', '0.0.0.0'];

/** The proxy that the environment chooses for a URL. */
export function proxyFor(target: URL, env: NodeJS.ProcessEnv = process.env): HttpProxy | undefined {
  const secure = target.protocol === 'https:' ? ['https_proxy', 'HTTPS_PROXY'] : [];
  const variable = [...secure, 'http_proxy', 'HTTP_PROXY'].find((name) => env[name]?.trim());
  const direct = [...ALWAYS_DIRECT, ...((env.no_proxy || env.NO_PROXY)?.toLowerCase().match(/[^\s,]+/g) ?? [])];
  if (!variable || direct.some((entry) => covers(entry, target))) return undefined;

  const text = env[variable]!.trim();
  const url = URL.parse(text.includes('://') ? text : `http://${text}`);
  if (url && /^https?:$/.test(url.protocol)) return { url, variable };
  // The value may hold a password.
  throw new RulecastError(
    `${variable} is not the URL of an HTTP proxy. Write it as http://host:port, or add ${target.hostname} to NO_PROXY.`,
  );
}

/** Whether an entry of NO_PROXY takes in a URL: `*`, a domain, an address or a range, each with an optional port. */
function covers(entry: string, { hostname, port, protocol }: URL): boolean {
  const [, name = entry, onlyPort] = /^(\[.*]|[^:]*):(\d+)$/.exec(entry) ?? [];
  if (onlyPort && onlyPort !== (port || (protocol === 'https:' ? '443' : '80'))) return false;
  if (name === '*') return true;
  const [wanted, host] = [name, hostname].map((text) => text.replace(/^\*?\.|[[\]]|\.$/g, '')) as [string, string];
  return isIP(host) ? isInRange(host, wanted) : `.${host}`.endsWith(`.${wanted}`);
}

function isInRange(address: string, range: string): boolean {
  const [family, width] = isIP(address) === 4 ? (['ipv4', 32] as const) : (['ipv6', 128] as const);
  const [, start = '', bits = width] = /^([^/]*)(?:\/(\d+))?$/.exec(range) ?? [];
  if (isIP(start) !== isIP(address) || Number(bits) > width) return false;
  const list = new BlockList();
  list.addSubnet(start, Number(bits), family);
  return list.check(address, family);
}

const agents = new Map<string, ProxyAgent>();

interface Request {
  headers: Record<string, string>;
  redirect: 'manual';
  signal: AbortSignal;
}

export async function fetchThrough({ url: { href } }: HttpProxy, target: URL, request: Request): Promise<Response> {
  const { fetch, ProxyAgent } = await import('undici');
  // Most proxies open a tunnel only for HTTPS.
  if (!agents.has(href)) agents.set(href, new ProxyAgent({ uri: href, proxyTunnel: false }));
  return (await fetch(target, { ...request, dispatcher: agents.get(href) })) as unknown as Response;
}
