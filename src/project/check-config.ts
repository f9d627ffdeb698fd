import { checkServerOptions } from '../introspect/check-options.js';
import { RulecastError } from '../schema/error.js';
import { chooseFrom } from '../schema/suggest.js';
import type { Config } from './config.js';
import { isRecord } from '../schema/json.js';

type Expectation = [description: string, test: (value: unknown) => boolean];

const isText = (value: unknown) => typeof value === 'string' && value !== '';
const isList = (value: unknown) => Array.isArray(value) && value.every(isText);
const path: Expectation = ['a path', isText];

const SERVER_KEYS = ['preset', 'validation', 'transform', 'overrides', 'serverOnly', 'allowEnv'] as const;

const KEYS: Record<Exclude<keyof Config, (typeof SERVER_KEYS)[number]>, Expectation> = {
  models: ["a list of globs, such as ['src/**/*.dto.ts']", (value) => isText(value) || isList(value)],
  from: ['a URL or a folder', isText],
  headers: ['an object of strings', (value) => isRecord(value) && Object.values(value).every(isText)],
  timeout: [
    'a number of seconds, above 0 and at most 86400',
    (value) => typeof value === 'number' && value > 0 && value <= 86_400,
  ],
  schemas: path,
  out: path,
  dialect: ["'draft-07' or '2020-12'", (value) => value === 'draft-07' || value === '2020-12'],
  tsconfig: path,
  remote: ['an object with "models" and "authorize"', isRecord],
  cors: ['a list of origins', isList],
};

/** Refuses a key that is misspelt or holds the wrong thing. `others` are keys that the caller reads itself. */
export function checkConfig(config: unknown, where: string, others: string[] = []): asserts config is Config {
  if (!isRecord(config)) {
    throw new RulecastError(
      `${where} holds no config. Write: export default defineConfig({ models: ['src/**/*.dto.ts'] })`,
    );
  }
  const known = [...Object.keys(KEYS), ...SERVER_KEYS, ...others];
  for (const [key, value] of Object.entries(config)) {
    if (!known.includes(key)) {
      throw new RulecastError(`${where} has the unknown key "${key}".${chooseFrom(key, known)}`);
    }
    const [description, test] = KEYS[key as keyof typeof KEYS] ?? [];
    if (value !== undefined && test?.(value) === false)
      throw new RulecastError(`${where}: "${key}" must be ${description}.`);
  }
  if (config.models !== undefined && config.from !== undefined) {
    throw new RulecastError(`${where} has both "models" and "from". Keep one source.`);
  }
  checkServerOptions(config, where);
}
