import type { Request } from 'express';
import type { ServerOptions } from '../introspect/options.js';
import type { Diagnostic } from '../introspect/report.js';
import type { ModelClass } from '../peers/options.js';
import type { Dialect } from '../schema/document.js';

export interface RouterOptions extends ServerOptions {
  /** The classes to serve, by name. */
  models?: Record<string, ModelClass>;
  /**
   * A folder that `rulecast generate` wrote, to serve in place of `models`, which then only run remote checks. It is read
   * once. It also has what only the source says: declared types, the names of enums, and comments.
   */
  schemas?: string;
  /** The dialect for a request that names none. Default: `'draft-07'`, or that of the files in `schemas`. */
  dialect?: Dialect;
  /** Receives each warning about the models. Default: Node's `process.emitWarning`. */
  onWarning?: (warning: Diagnostic) => void;
  /**
   * The origins whose pages may call the router, with credentials, such as `'https://app.example.com'`. There are no
   * wildcards. Default: none.
   */
  cors?: string[];
  /** The `Cache-Control` of schemas and the listing. Default: `'no-cache'`, which revalidates by ETag. */
  cacheControl?: string;
  /** How many schemas that were asked for by `dialect` or `groups` stay in memory. Default: 256. */
  cacheSize?: number;
  /** Turns on `POST /:name/validate`. Default: off, since its answers reveal what the database holds. */
  remote?: RemoteCheckOptions;
}

export interface RemoteCheckOptions {
  /**
   * The names of the models that may be checked. A request's `fields` run only their own rules, and under
   * `stopAtFirstError` those of the fields that hold them.
   */
  models: string[];
  /** Decides who may ask, before the router reads the body. Anything but `true` refuses. */
  authorize(request: Request): boolean | Promise<boolean>;
  rateLimit?: RateLimitOptions;
  /** Default: 262,144 (256 KiB). */
  maxBodyBytes?: number;
  /** How many objects and arrays a body may nest. Default: 32. */
  maxDepth?: number;
  /** How long the rules of one request may take, and `authorize` too. Default: 5,000. */
  timeoutMs?: number;
  /** Receives the cause of each 5xx, which the answer leaves out. Default: `console.error`. */
  onError?(error: unknown, request: Request): void;
}

export interface RateLimitOptions {
  /** How many requests one client may make in a window, refused ones included. Default: 120. */
  max?: number;
  /** Default: 60,000. */
  windowMs?: number;
  /** Tells clients apart. Default, and where it gives nothing: `request.ip`, or its /64 network for IPv6. */
  key?(request: Request): string | undefined;
}
