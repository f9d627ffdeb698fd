import { checkServerOptions, requireShape } from '../introspect/check-server-options.js';
import { SERVER_KEYS, type ServerOptions } from '../introspect/options.js';
import { RulecastError } from '../schema/error.js';
import { anyObject, listOf, objectOf, oneOf, recordOf, satisfying, texts, type Expect } from '../schema/expect.js';
import { isRecord } from '../schema/json.js';
import type { Config } from './config.js';

export const isText = (value: unknown) => typeof value === 'string' && value !== '';
export const path = satisfying(isText, 'a path');
const checkedApart: Expect = () => undefined;

export const isTimeout = (value: unknown): boolean => typeof value === 'number' && value > 0 && value <= 86_400;

export const CONFIG: Record<Exclude<keyof Config, keyof ServerOptions>, Expect> = {
  models: satisfying((value) => [value].flat().every(isText), "a list of globs, such as ['src/**/*.dto.ts']"),
  controllers: satisfying(
    (value) => [value].flat().every(isText),
    "a list of globs, such as ['src/**/*.controller.ts']",
  ),
  envFiles: listOf(path),
  from: satisfying(isText, 'a URL or a folder'),
  headers: recordOf(satisfying(isText, 'a string that is not empty')),
  timeout: satisfying(isTimeout, 'a number of seconds, above 0 and at most 86400'),
  schemas: path,
  out: path,
  importExtension: oneOf('.js', ''),
  dialect: oneOf('draft-07', '2020-12'),
  tsconfig: path,
  remote: anyObject,
  cors: texts,
  ...Object.fromEntries(SERVER_KEYS.map((key) => [key, checkedApart])),
};

/** Refuses a key that is misspelt or holds the wrong thing. */
export function checkConfig(config: unknown, file: string): asserts config is Config {
  if (!isRecord(config)) {
    throw new RulecastError(
      `${file} holds no config. Write: export default defineConfig({ models: ['src/**/*.dto.ts'] })`,
    );
  }
  requireShape(config, objectOf(CONFIG), file, 'config');
  checkAcrossKeys(config, file);
}

export function checkAcrossKeys(config: Config, where: string): void {
  const classes = (['models', 'controllers'] as const).find((key) => config[key] !== undefined);
  if (classes && config.from !== undefined) {
    throw new RulecastError(`${where}: there are both "${classes}" and "from". Keep one source.`);
  }
  checkServerOptions(config, where);
}
