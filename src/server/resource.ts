import type { IncomingMessage, ServerResponse } from 'node:http';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { textHash } from '../files/hash.js';
import { BoundedCache } from './bounded-cache.js';
import { preferred, vary } from './negotiate.js';

const ENCODERS = {
  // The highest quality takes tens of milliseconds, during which the server would answer nobody.
  br: (body: Buffer) => brotliCompressSync(body, { params: { [constants.BROTLI_PARAM_QUALITY]: 6 } }),
  gzip: (body: Buffer) => gzipSync(body, { level: 9 }),
  identity: (body: Buffer) => body,
};

type Encoding = keyof typeof ENCODERS;

/** Clients send few distinct `Accept-Encoding` headers, and parsing one costs more than the rest of an answer. */
const negotiated = new BoundedCache<Encoding>(64);

function encodingFor(request: IncomingMessage): Encoding {
  const accepted = request.headers['accept-encoding'];
  if (!accepted) return 'identity';
  return negotiated.get(accepted, () => preferred(accepted, ['br', 'gzip', 'identity']) ?? 'identity');
}

/** A body that never changes. Each encoding of it is computed once, and has a strong ETag of its own. */
export class Resource {
  readonly hash: string;
  private readonly body: Buffer;
  private readonly encoded: Partial<Record<Encoding, { body: Buffer; etag: string }>> = {};

  constructor(
    text: string,
    private readonly type: string,
  ) {
    this.hash = textHash(text);
    this.body = Buffer.from(text);
  }

  send(request: IncomingMessage, response: ServerResponse, cacheControl: string): void {
    const encoding = encodingFor(request);
    const { body, etag } = (this.encoded[encoding] ??= {
      body: ENCODERS[encoding](this.body),
      etag: encoding === 'identity' ? `"${this.hash}"` : `"${this.hash}-${encoding}"`,
    });
    vary(response, 'Accept-Encoding');
    response.setHeader('ETag', etag);
    response.setHeader('Cache-Control', cacheControl);

    // Not `request.fresh`, which says no to the `Cache-Control: no-cache` that `fetch` adds to a conditional request.
    const held = request.headers['if-none-match'];
    if (held === '*' || held?.includes(etag)) {
      response.statusCode = 304;
      response.end();
      return;
    }
    response.setHeader('Content-Type', this.type);
    response.setHeader('Content-Length', body.length);
    if (encoding !== 'identity') response.setHeader('Content-Encoding', encoding);
    response.end(request.method === 'HEAD' ? undefined : body);
  }
}
