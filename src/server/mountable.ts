import type { Application, ErrorRequestHandler, RequestHandler } from 'express';

/**
 * Express skips ordinary middleware once a body parser has failed, and one function cannot handle both requests and
 * errors. But `app.use` tells a sub-application where it was mounted, so the handler takes that shape, and then mounts
 * `onError` right behind itself. Anywhere else it is plain middleware.
 */
export function mountable(handler: RequestHandler, onError: ErrorRequestHandler): RequestHandler {
  return Object.assign(handler, {
    handle: handler,
    set: () => undefined,
    mountpath: '/',
    emit(event: string, parent: Application) {
      if (event === 'mount') parent.use(this.mountpath, onError);
    },
  });
}
