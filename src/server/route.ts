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

export const isCheckUrl = (url: string): boolean => Boolean(ROUTE.exec(url)?.[2]);

function decode(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    throw new Problem(400, 'The URL has a malformed percent-escape.');
  }
}
