import type { ErrorRequestHandler, Request, RequestHandler, Response } from 'express';
import { parserProblem } from './body.js';
import { Catalog } from './catalog.js';
import { checkRouterOptions } from './check-router-options.js';
import { allowOrigin, answerPreflight, isPreflight } from './cors.js';
import { mountable } from './mountable.js';
import type { RouterOptions } from './options.js';
import { Problem, sendProblem } from './problem.js';
import { dialectIn, groupsIn, parseQuery } from './query.js';
import { RemoteChecks } from './remote.js';
import { isCheckUrl, routeOf, type Route } from './route.js';

const READ = ['GET', 'HEAD', 'OPTIONS'];
const CHECK = ['POST', 'OPTIONS'];

/** What each router serves, for a playground that is pointed at it. */
export const served = new WeakMap<object, { catalog: Catalog; remote: RemoteChecks | undefined }>();

/**
 * Serves the models' schemas, and remote checks where they are turned on. It exports the models at once, and throws if
 * one of them or an option is wrong. It imports no Express of its own: mount it with your app's `use`.
 *
 * In a query, a list may also be a repeated parameter, and a renamed field answers to both of its names. A parameter that
 * resembles none of the router's, such as a gateway's key, is ignored. The refusals of a body parser before it become
 * problems under `app.use`; inside an `express.Router()` they go to the app's error handler.
 */
export function schemaRouter(options: RouterOptions): RequestHandler {
  checkRouterOptions(options);
  const catalog = new Catalog(options);
  const remote = options.remote && new RemoteChecks(catalog, options.remote, options);
  const origins = new Set(options.cors);
  const { cacheControl = 'no-cache' } = options;

  function answer(request: Request, response: Response, { name, isCheck, search }: Route): void {
    const methods = isCheck ? CHECK : READ;
    if (allowOrigin(request, response, origins) && isPreflight(request)) {
      return answerPreflight(request, response, methods);
    }
    const entry = name === undefined ? undefined : catalog.find(name);
    if (isCheck && !remote?.covers(name!)) {
      throw new Problem(404, `${name} has no remote check. The server turns one on with "remote.models".`);
    }
    if (request.method === 'OPTIONS') return void response.writeHead(204, { Allow: methods.join(', ') }).end();
    if (!methods.includes(request.method)) {
      throw new Problem(405, `Use ${methods[0]} here.`, { Allow: methods.join(', ') });
    }

    if (isCheck) return void remote!.answer(request, response, name!, search);
    let resource = entry?.resource ?? catalog.listing(request.originalUrl);
    if (entry && search) {
      const query = parseQuery(search, ['dialect', 'groups']);
      resource = catalog.variant(entry, { dialect: dialectIn(query), groups: groupsIn(query, catalog.groups) });
    }
    resource.send(request, response, cacheControl);
  }

  /** A router may share its path with the app's own routes, such as `POST /login`. */
  const isOurs = ({ name, isCheck }: Route, method: string) =>
    name === undefined || isCheck || READ.includes(method) || catalog.entries.has(name);

  const handle: RequestHandler = (request, response, next) => {
    try {
      const route = routeOf(request.url);
      if (route && isOurs(route, request.method)) return answer(request, response, route);
    } catch (error) {
      return error instanceof Problem ? sendProblem(response, error) : next(error);
    }
    next();
  };

  // The app's session and login middleware were skipped, so this neither calls `authorize` nor tells which models exist.
  const handleParserError: ErrorRequestHandler = (error: unknown, request, response, next) => {
    const problem = remote && request.method === 'POST' && parserProblem(error);
    if (!problem || !isCheckUrl(request.url)) return next(error);
    allowOrigin(request, response, origins);
    sendProblem(response, problem);
  };

  const router = mountable(handle, handleParserError);
  served.set(router, { catalog, remote });
  return router;
}
