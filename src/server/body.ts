import type { Request } from 'express';
import { Problem } from './problem.js';

export interface BodyLimits {
  maxBodyBytes: number;
  maxDepth: number;
}

const malformed = () => new Problem(400, 'The body is not valid JSON.');
const tooLarge = (limit: number) => new Problem(413, `The body is larger than the limit of ${limit} bytes.`);

/** The request's JSON, within the limits, whether or not a parser of the app's has read it already. */
export async function readBody(request: Request, { maxBodyBytes, maxDepth }: BodyLimits): Promise<unknown> {
  checkHeaders(request, maxBodyBytes);
  const { headers } = request;
  const given: unknown = request.readableEnded ? request.body : await readBytes(request, maxBodyBytes);
  const isRaw = typeof given === 'string' || Buffer.isBuffer(given);
  if (isRaw && Buffer.byteLength(given) > maxBodyBytes) throw tooLarge(maxBodyBytes);

  const body = isRaw ? parse(given) : given;
  // Express's parser reads an empty body as `{}`.
  if (body === undefined || headers['content-length'] === '0') throw malformed();
  if (nestsDeeperThan(body, maxDepth)) throw new Problem(400, `The body nests deeper than the limit of ${maxDepth}.`);
  // The app's parser keeps no count of a chunked or compressed body.
  const isMeasured = isRaw || (headers['content-length'] && !headers['content-encoding']);
  if (!isMeasured && Buffer.byteLength(JSON.stringify(body)) > maxBodyBytes) throw tooLarge(maxBodyBytes);
  return body;
}

/** What to answer when the app's own parser gave up on the body. Its message can quote the body, so it stays here. */
export function parserProblem(error: unknown): Problem | undefined {
  const { type, limit, status, errno } = Object(error) as Record<string, unknown>;
  // A body that cannot be decompressed comes as zlib's own error, with a status added.
  if (type === 'entity.parse.failed' || (status === 400 && typeof errno === 'number')) return malformed();
  if (type === 'entity.too.large') return tooLarge(Number(limit));
  if (type === 'charset.unsupported' || type === 'encoding.unsupported') return wrongType();
  return undefined;
}

const wrongType = () => new Problem(415, 'Send the body uncompressed, in UTF-8, with Content-Type: application/json.');

function checkHeaders({ headers, readableEnded }: Request, maxBodyBytes: number): void {
  const { 'content-type': type = '', 'content-encoding': encoding = 'identity' } = headers;
  const charset = /;\s*charset="?([^\s";]*)/i.exec(type)?.[1] ?? 'utf-8';
  const isJson = /^application\/([\w.-]+\+)?json\s*(;|$)/i.test(type) && /^utf-?8$/i.test(charset);
  if (!isJson || (!readableEnded && encoding.toLowerCase() !== 'identity')) throw wrongType();
  if (Number(headers['content-length']) > maxBodyBytes) throw tooLarge(maxBodyBytes);
}

/** Past the limit it discards what comes, since a client that is still sending may not read an answer. */
function readBytes(request: Request, limit: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const cutOff = () => reject(new Problem(400, 'The request ended before its body did.'));
    if (request.destroyed) return cutOff();
    const chunks: Buffer[] = [];
    let size = 0;
    request.on('data', (chunk: Buffer) => {
      if (size > limit) return;
      size += chunk.length;
      if (size > limit) reject(tooLarge(limit));
      else chunks.push(chunk);
    });
    request.on('end', () => resolve(Buffer.concat(chunks)));
    request.on('error', cutOff);
  });
}

function parse(raw: string | Buffer): unknown {
  try {
    return JSON.parse(raw.toString().replace(/^\uFEFF/, ''));
  } catch {
    throw malformed();
  }
}

/** Goes level by level, since a body that is too deep would overflow the stack of a recursion. */
function nestsDeeperThan(body: unknown, limit: number): boolean {
  const isHolder = (value: unknown): value is object => typeof value === 'object' && value !== null;
  let level = [body].filter(isHolder);
  for (let depth = 0; depth < limit && level.length > 0; depth++) {
    level = level.flatMap((holder) => Object.values(holder).filter(isHolder));
  }
  return level.length > 0;
}
