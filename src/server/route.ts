import { Problem } from './problem.js';

/** `/`, `/:name` or `/:name/validate`. */
export interface Route {
  name: string | undefined;
  isCheck: boolean;
  /** The query, without its question mark. */
  search: string;
}

/** A request through a forward proxy keeps its scheme and host in the URL. */
const ROUTE = /^(?:https?:\/\/[^/?]*)?(?:\/([^/?]+)(\/validate)?)?\/?(?:\?(.*))?$/;

/** Reads a URL below the mount path. Names keep their case, as they do on a static host. */
export function routeOf(url: string): Route | undefined {
  const match = ROUTE.exec(url);
  if (!match) return undefined;
  const name = match[1];
  return { name: name?.includes('%') ? decode(name) : name, isCheck: Boolean(match[2]), search: match[3] ?? '' };
}

export const pathOf = (url: string): string => url.replace(/^https?:\/\/[^/?]*|\?.*$/gs, '') || '/';

export const isCheckUrl = (url: string): boolean => Boolean(ROUTE.exec(url)?.[2]);

/**
 * The relative URL that leads from a request's URL to what lies below it: `./schemas/` from `/api/schemas`, and nothing
 * from `/api/schemas/`. It escapes only what a path may not hold, since Express compares mount paths undecoded.
 */
export function folderOf(requestUrl: string): string {
  const last = requestUrl.split('?', 1)[0]!.split('/').at(-1)!;
  return last && `./${last.replace(/[^\w%.~!$&'()*+,;=:@-]/g, encodeURIComponent)}/`;
}

function decode(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    throw new Problem(400, 'The URL has a malformed percent-escape.');
  }
}
