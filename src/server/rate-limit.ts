import { isIPv6 } from 'node:net';
import type { Request } from 'express';
import type { RateLimitOptions } from './options.js';
import { Problem } from './problem.js';

/** Past this, the client whose window began first is forgotten, so that memory stays bounded. */
const MAX_CLIENTS = 50_000;

/** Counts each client's requests in a window that starts with its first, and throws a 429 for one too many. */
export function rateLimiter({ max = 120, windowMs = 60_000, key }: RateLimitOptions = {}): (request: Request) => void {
  // Windows are of one length, so the order of insertion is also that of expiry.
  const windows = new Map<string, { ends: number; count: number }>();

  return (request) => {
    const now = performance.now();
    for (const [client, { ends }] of windows) {
      if (ends > now && windows.size <= MAX_CLIENTS) break;
      windows.delete(client);
    }
    const own = key?.(request);
    const client = own ? `key ${own}` : networkOf(request.ip ?? '');
    const window = windows.get(client) ?? { ends: now + windowMs, count: 0 };
    windows.set(client, window);
    if (++window.count <= max) return;
    const seconds = Math.ceil((window.ends - now) / 1000);
    throw new Problem(429, `Too many checks. Try again in ${seconds} s.`, { 'Retry-After': String(seconds) });
  };
}

/** One IPv6 subscriber holds a whole /64, and could otherwise take a new address for each request. */
function networkOf(ip: string): string {
  if (!isIPv6(ip)) return ip;
  if (ip.includes('.')) return ip.slice(ip.lastIndexOf(':') + 1);
  const [head = [], tail = []] = ip.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return String(groups.slice(0, 4).map((group) => parseInt(group, 16)));
}
