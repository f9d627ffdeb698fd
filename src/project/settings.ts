import { dirname, join, resolve } from 'node:path';
import { readJsonFile } from '../files/json-file.js';
import { forwardSlashes, isFile, shown } from '../files/paths.js';
import { withDeadline } from '../loader/deadline.js';
import { CONFIG_ADVICE } from '../loader/load-errors.js';
import { RulecastError } from '../schema/error.js';
import { isRecord } from '../schema/json.js';
import { checkConfig } from './check-config.js';
import type { Config } from './config.js';

/** Where a run starts. Config keys given here replace the file's, and their paths start from `cwd`. */
export interface ProjectOptions extends Config {
  /** Default: the process's working folder. */
  cwd?: string;
  /** The config file, or `false` to read none. Default: the `rulecast.config.*` in `cwd`, if there is one. */
  config?: string | false;
}

/** A config with its defaults filled in and its paths made absolute. */
export interface Settings extends Config {
  /** The folder that the globs start from. */
  root: string;
  /** The config's own, if there is one. */
  file?: string;
  models: string[];
  controllers: string[];
  schemas: string;
  out: string;
}

const CONFIG_FILES = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs', 'json'].map((ending) => `rulecast.config.${ending}`);

export const isUrl = (from: string): boolean => /^[a-z][a-z\d+.-]+:\/\//i.test(from);

export async function readSettings(
  { cwd = '.', config, ...inline }: ProjectOptions,
  inputs: Set<string>,
): Promise<Settings> {
  const folder = resolve(forwardSlashes(cwd));
  const file = config === false ? undefined : findConfig(folder, config, inputs);
  const stored = file ? anchored(await readConfig(file, inputs), dirname(file)) : {};
  const given = anchored(inline, folder);
  const source = given.models || given.controllers || given.from ? given : stored;
  const root = source === stored && file ? dirname(file) : folder;
  const home = file ? dirname(file) : folder;
  const settings = { schemas: join(home, 'schemas'), out: join(home, 'generated'), ...stored, ...given };
  // The config's headers are credentials for its own URL, not for one that replaces it.
  const elsewhere = stored.from && given.from && originOf(stored.from) !== originOf(given.from);
  const headers = { ...(!elsewhere && stored.headers), ...given.headers };
  const [models, controllers] = [[source.models ?? []].flat(), [source.controllers ?? []].flat()];
  // Controllers are NestJS's, so its pipe's defaults hold.
  const preset = settings.preset ?? ((stored.controllers ?? given.controllers) ? 'nest' : undefined);
  return { ...settings, root, file, headers, preset, from: source.from, models, controllers };
}

export function findConfig(folder: string, named: string | undefined, inputs: Set<string>): string | undefined {
  const candidates = (named === undefined ? CONFIG_FILES : [named]).map((name) =>
    resolve(folder, forwardSlashes(name)),
  );
  for (const candidate of candidates) inputs.add(candidate);
  const [file, second] = candidates.filter(isFile);
  if (second)
    throw new RulecastError(`Both ${shown(file!)} and ${shown(second)} exist. Remove one, or choose with --config.`);
  if (!file && named !== undefined)
    throw new RulecastError(`The config file ${named} does not exist. Give the path of a file.`);
  return file;
}

async function readConfig(file: string, inputs: Set<string>): Promise<Config> {
  let config: unknown;
  if (file.endsWith('.json')) {
    config = readJsonFile(file);
    if (isRecord(config)) delete config.$schema;
  } else {
    const { Loader } = await import('../loader/loader.js');
    config = await withDeadline(async () => {
      const exports = await new Loader(inputs, undefined, CONFIG_ADVICE).load(file);
      return exports?.__esModule ? exports.default : exports;
    });
  }
  checkConfig(config, shown(file));
  return config;
}

/** The keys that are set, with paths made absolute. */
function anchored(config: Config, folder: string): Config {
  const result: Config = Object.fromEntries(Object.entries(config).filter(([, value]) => value !== undefined));
  for (const key of ['schemas', 'out', 'tsconfig', 'from'] as const) {
    const path = result[key];
    if (key === 'from' && /^[\w.-]{2,}:\d+(\/|$)/.test(path ?? '')) {
      throw new RulecastError(`"${path}" is not a whole URL. Write http://${path} or https://${path}.`);
    }
    if (path !== undefined && !isUrl(path)) result[key] = resolve(folder, forwardSlashes(path));
  }
  if (result.envFiles) result.envFiles = result.envFiles.map((path) => resolve(folder, forwardSlashes(path)));
  return result;
}

const originOf = (from: string) => URL.parse(from)?.origin;
