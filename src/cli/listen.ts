import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { RulecastError } from '../schema/error.js';

/** How long the requests under way may take once the server is told to stop. */
const GRACE_MS = 6000;
const SWEEP_MS = 50;

export interface Listening {
  url: string;
  /** Takes no more requests, and resolves once those under way have been answered. */
  close(): Promise<void>;
}

export async function listen(app: RequestListener, port: number, host: string): Promise<Listening> {
  let underWay = 0;
  const server = createServer(app).prependListener('request', (_request, response) => {
    underWay++;
    response.once('close', () => underWay--);
  });
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    throw new RulecastError(explain(error as NodeJS.ErrnoException, port, host), { cause: error });
  }

  async function close(): Promise<void> {
    const deadline = performance.now() + GRACE_MS;
    // `close` alone would also wait for the connections that browsers open ahead of need.
    const sweep = setInterval(() => {
      if (underWay === 0 || performance.now() > deadline) server.closeAllConnections();
    }, SWEEP_MS);
    await once(server.close(), 'close');
    clearInterval(sweep);
  }

  const bound = server.address() as AddressInfo;
  return { url: `http://${host.includes(':') ? `[${host}]` : host}:${bound.port}/`, close };
}

function explain({ code, message }: NodeJS.ErrnoException, port: number, host: string): string {
  switch (code) {
    case 'EADDRINUSE':
      return `Port ${port} on ${host} is in use. Stop what listens there, or choose another with --port (0 takes any free one).`;
    case 'EACCES':
      return `This user may not listen on port ${port}. Choose one above 1023 with --port.`;
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return `${host} is not an address of this machine. Correct --host, or leave it out for 127.0.0.1.`;
    default:
      return `Cannot listen on port ${port} of ${host}: ${message}. Check --host and --port.`;
  }
}
