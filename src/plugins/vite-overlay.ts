import type { ViteDevServer } from 'vite';

/** Keeps an error in the overlay of each page of a dev server, including pages that open later, until it is cleared. */
export class ViteOverlay {
  private message: string | undefined;

  constructor(private readonly server: ViteDevServer) {
    server.ws.on('connection', () => this.send());
    // Before the first good run an import of the output fails, and Vite's error about that would hide its cause.
    server.middlewares.use((_request, response, next) => {
      response.once('finish', () => response.statusCode === 500 && this.send());
      next();
    });
  }

  show(message: string): void {
    this.message = message;
    this.send();
  }

  clear(): void {
    if (this.message === undefined) return;
    this.message = undefined;
    // Any update closes the overlay, and the fix may bring none: it can leave the output as it was.
    this.server.ws.send({ type: 'update', updates: [] });
  }

  private send(): void {
    const { message, server } = this;
    // With no page open, Vite would keep the error for the next one, even past the fix.
    if (message === undefined || server.ws.clients.size === 0) return;
    server.ws.send({ type: 'error', err: { plugin: 'rulecast', message, stack: '' } });
  }
}
