// Finds the project's environment variables: those of this process, less the machine's own, and those in its .env files.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { parseEnv } from 'node:util';
import { findUp, isFile } from '../../files/paths.js';
import { decode } from '../../files/text.js';
import { fileOf } from '../../lift/closure/origin.js';
import { exportingFiles } from '../../peers/load-peer.js';
import { isMachineVariable } from './machine-variables.js';

export interface Variable {
  name: string;
  value: string;
  /** It is set in this process, and does not merely stand in a file. */
  isSet: boolean;
}

const ENV_FILE = /^\.env(\.|$)/;
export const TEMPLATE = /^\.?env\b.*\b(example|sample|template|dist)\b/;

/** The files that the config names, which may have any name. */
export const namedEnvFiles = new Set<string>();

export function projectVariables(models: Function[]): Variable[] {
  const set = Object.entries(process.env).flatMap(([name, value = '']) =>
    isMachineVariable(name, value) ? [] : { name, value, isSet: true },
  );
  const named = [...namedEnvFiles].flatMap(readEnvFile).map(([name, value]) => ({ name, value, isSet: false }));
  // A template that the config names sets its placeholders, which makes no secret of them.
  const templates = [...namedEnvFiles].filter((file) => TEMPLATE.test(basename(file)));
  const placeholders = new Set(templates.flatMap(readEnvFile).map((entry) => entry.join('=')));
  const given = [...set, ...named].filter(({ name, value }) => !placeholders.has(`${name}=${value}`));
  return [...given, ...foldersOf(models).flatMap(variablesIn)];
}

/** Where a server looks for its .env: the working folder, and that of each package with models. */
function foldersOf(models: Function[]): string[] {
  const files = models.flatMap(
    (model) => (typeof model === 'function' && (exportingFiles.get(model) ?? fileOf(model))) || [],
  );
  const manifests = [...new Set(files.map(dirname))].flatMap((folder) => findUp(folder, 'package.json') ?? []);
  return [...new Set([process.cwd(), ...manifests.map(dirname)])];
}

function variablesIn(folder: string): Variable[] {
  const names = orNone(() => readdirSync(folder)).sort();
  const entriesOf = (chosen: string[]) => chosen.flatMap((name) => orNone(() => readEnvFile(join(folder, name))));
  // A template is committed, so what was copied from it is no secret. It would differ from CI, which has no .env.
  const placeholders = new Set(entriesOf(names.filter((name) => TEMPLATE.test(name))).map(([, value]) => value));
  return entriesOf(names.filter((name) => ENV_FILE.test(name))).flatMap(([name, value]) =>
    placeholders.has(value) ? [] : { name, value, isSet: false },
  );
}

export function readEnvFile(file: string): [name: string, value: string][] {
  // Python keeps a folder under this name, and a password manager a pipe, which may never answer.
  if (!isFile(file)) return [];
  // Node 20 takes an indented comment for a variable, and a stray line for the start of the next name.
  const entries = Object.entries(parseEnv(decode(readFileSync(file)).replace(/^[ \t]*(#.*)?$/gm, '')));
  return entries.map(([name, value = '']) => [name.split(/\s/).at(-1)!, value]);
}

/** What this process may not read, no model has read either. */
function orNone<T>(read: () => T[]): T[] {
  try {
    return read();
  } catch {
    return [];
  }
}
