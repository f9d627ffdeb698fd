import type { Request, RequestHandler, Response } from 'express';
import { isBundled } from '../files/own-files.js';
import { requireShape } from '../introspect/check-server-options.js';
import { RulecastError } from '../schema/error.js';
import { objectOf, satisfying } from '../schema/expect.js';
import { preferred, vary } from './negotiate.js';
import { PlaygroundFiles } from './playground-files.js';
import { pathOf } from './route.js';
import { served } from './router.js';

export interface PlaygroundOptions {
  /**
   * The path at which a browser reaches the router, such as `'/schemas'`. A relative one starts from the playground's
   * own. Default: the playground's own, where the router is mounted after it.
   */
  url?: string;
}

const HEADERS = {
  'Content-Security-Policy': [
    "default-src 'none'",
    ...['script', 'style', 'img', 'connect'].map((kind) => `${kind}-src 'self'`),
    ...['base-uri', 'form-action', 'frame-ancestors', 'trusted-types'].map((directive) => `${directive} 'none'`),
    "require-trusted-types-for 'script'",
  ].join('; '),
  'X-Content-Type-Options': 'nosniff',
};

/** No scheme, host, query or fragment: the page may call no other origin, and adds a model's name to it. */
const isPath = (value: unknown) => typeof value === 'string' && /^(?!\/\/|[^/]*:)[^\s\\?#]+$/.test(value);
const playgroundOptions = objectOf({ url: satisfying(isPath, 'a path on this server, such as "/schemas"') });

/**
 * Serves a page for trying out the models of a `schemaRouter`. It shows their names and generated code, so put it
 * behind whatever guards the router.
 */
export function playground(router: RequestHandler, options: PlaygroundOptions = {}): RequestHandler {
  const source = served.get(router);
  if (!source) {
    throw new RulecastError(
      `playground: the first argument is not what schemaRouter returned. Call playground(router, { url: '/schemas' }).`,
    );
  }
  requireShape(options, playgroundOptions, 'playground', 'options');
  if (isBundled()) {
    throw new RulecastError(
      "playground: the page is served from the files of the rulecast package, which is inside this server's bundle. " +
        'Mark rulecast as external, or leave playground() out and run "rulecast serve".',
    );
  }
  const url = (options.url ?? '.').replace(/\/?$/, '/');
  const models = [...source.catalog.entries.keys()].map((name) => ({ name, remote: !!source.remote?.covers(name) }));
  const files = new PlaygroundFiles(source.catalog, { url, models });

  /** Where the router shares this path, its listing stays the answer to all but a browser. */
  function wantsPage(request: Request, response: Response): boolean {
    if (url !== './' && url !== pathOf(request.originalUrl).replace(/\/?$/, '/')) return true;
    vary(response, 'Accept');
    return preferred(request.headers.accept ?? '', ['application/json', 'text/html']) === 'text/html';
  }

  async function answer(request: Request, response: Response, path: string): Promise<boolean> {
    const isPage = path === '/' && wantsPage(request, response);
    const file = isPage ? files.page(request.originalUrl) : await files.find(path);
    if (!file) return false;
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    file.send(request, response, 'no-cache');
    return true;
  }

  return (request, response, next) => {
    const path = pathOf(request.url);
    // No model can be named "-". Requests for schemas pass by without waiting for a promise.
    const mayBeOurs = path === '/' || path.startsWith('/-/');
    if (!mayBeOurs || !['GET', 'HEAD'].includes(request.method)) return next();
    answer(request, response, path).then((isAnswered) => isAnswered || next(), next);
  };
}
