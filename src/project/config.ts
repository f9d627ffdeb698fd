import type { IncomingMessage } from 'node:http';
import type { ServerOptions } from '../introspect/options.js';
import type { Dialect } from '../schema/document.js';

/** The models that `rulecast serve` checks on request. Any other key of the router's `remote` option is passed on. */
interface RemoteConfig {
  models: string[];
  /** Decides who may ask. */
  authorize(request: IncomingMessage): boolean | Promise<boolean>;
  [option: string]: unknown;
}

/** The content of `rulecast.config.ts`. Paths start from the config's folder. */
export interface Config extends ServerOptions {
  /**
   * Globs, files or folders of TypeScript or JavaScript, with `!` to leave some out. Each exported class with rules is a
   * model. A name that exists means itself, so `src/(auth)/*.dto.ts` needs no escapes.
   */
  models?: string | string[];
  /**
   * Globs of NestJS controllers or resolvers, which are read and not run. The models are the classes that their `@Body()`,
   * `@Query()` and `@Args()` take, and the app's pipes are compared with this config.
   */
  controllers?: string | string[];
  /** Env files to set variables from before the models load. The first wins. Their values stay out of schemas. Default: none. */
  envFiles?: string[];
  /** A URL or a folder of exported schemas to generate from, in place of `models`. */
  from?: string;
  /** Headers to send to the origin of a `from` URL. Default: none. */
  headers?: Record<string, string>;
  /** How many seconds to wait for each answer from a `from` URL. Default: 30. */
  timeout?: number;
  /** The folder for schemas. Default: `'schemas'`. */
  schemas?: string;
  /** The folder for validators. Default: `'generated'`. */
  out?: string;
  /**
   * What ends a relative import in `out`. Default: `'.js'` where the nearest tsconfig or jsconfig is missing, is
   * unreadable, or resolves as `node16` or `nodenext` under `"type": "module"`.
   */
  importExtension?: '.js' | '';
  /** Default: `'draft-07'`. */
  dialect?: Dialect;
  /** The tsconfig that builds the server. Default: that of a server which compiles the file, or else the nearest. */
  tsconfig?: string;
  /** Remote checks under `rulecast serve`. Default: none. */
  remote?: RemoteConfig;
  /** The origins that may call `rulecast serve` from a browser. Default: none. */
  cors?: string[];
}

/** Gives a config file its types. */
export function defineConfig(config: Config): Config {
  return config;
}
