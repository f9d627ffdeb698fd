// Finds the installed package that a function is written in, and loads that very copy of it.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packageOf } from '../../expression/imports.js';
import { requireFrom } from '../../files/require-from.js';
import { isRecord } from '../../schema/json.js';
import { loadedScripts } from '../closure/inspector.js';
import { fileOf } from '../closure/origin.js';
import { loaderScripts } from '../constancy/scripts/loader-scripts.js';

export interface Origin {
  /** The package's name, as it is imported. */
  name: string;
  folder: string;
  file: string;
}

interface Manifest {
  version?: string;
  type?: string;
  exports?: unknown;
  sideEffects?: unknown;
}

export function originOf(fn: unknown): Origin | undefined {
  if (typeof fn !== 'function') return undefined;
  // A loader knows the project's own functions, which spares starting the debugger.
  const file = (loaderScripts()?.scriptOf(fn)?.source.file ?? fileOf(fn))?.replaceAll('\\', '/');
  const [folder, name] = /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file ?? '') ?? [];
  return file && folder && name ? { name, folder, file } : undefined;
}

const manifests = new Map<string, Manifest | undefined>();

export function manifestIn(folder: string): Manifest | undefined {
  if (!manifests.has(folder)) {
    try {
      manifests.set(folder, JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest);
    } catch {
      manifests.set(folder, undefined);
    }
  }
  return manifests.get(folder);
}

/**
 * What `specifier` gives the project, if it can be loaded. A package may ship a copy of itself for `import` and one for
 * `require`, and this is the one that `origin` is part of.
 */
export function loadBeside({ folder, file }: Origin, specifier: string): object | undefined {
  return load(folder, specifier, isEsModule(file));
}

/** What an `import` of `specifier` gives, from the package in `folder`. */
export function loadAsImported(folder: string, specifier: string): object | undefined {
  return load(folder, specifier, true);
}

/** The folder of the package that code in `start` gets under this name. */
export function installedFolder(start: string, name: string): string | undefined {
  const folder = join(start, 'node_modules', name);
  if (manifestIn(folder)) return folder;
  return start === dirname(start) ? undefined : installedFolder(dirname(start), name);
}

/** Whether loading the package runs nothing that has not run, or nothing that matters by its own account. */
export function isHarmlessToLoad({ name, folder, file }: Origin): boolean {
  if (manifestIn(folder)?.sideEffects === false) return true;
  try {
    const require = requireFrom(join(folder, 'package.json'));
    const entry = require.resolve(entryOf(folder, name, isEsModule(file)));
    return entry in require.cache || [...loadedScripts().values()].includes(pathToFileURL(entry).href);
  } catch {
    return false;
  }
}

function load(folder: string, specifier: string, asImport: boolean): object | undefined {
  try {
    return Object(requireFrom(join(folder, 'package.json'))(entryOf(folder, specifier, asImport))) as object;
  } catch {
    return undefined;
  }
}

function entryOf(folder: string, specifier: string, asImport: boolean): string {
  const subpath = `.${specifier.slice(packageOf(specifier).length)}`;
  const entry = asImport && importEntry(manifestIn(folder)?.exports, subpath);
  return entry ? join(folder, entry) : specifier;
}

function isEsModule(file: string): boolean {
  if (!file.endsWith('.js')) return file.endsWith('.mjs');
  let folder = dirname(file);
  while (!manifestIn(folder) && folder !== dirname(folder)) folder = dirname(folder);
  return manifestIn(folder)?.type === 'module';
}

/** The file that a manifest's `exports` gives to `import`. Node has no way to ask that for another folder. */
function importEntry(exports: unknown, subpath: string): string | undefined {
  if (!isRecord(exports)) return typeof exports === 'string' && subpath === '.' ? exports : undefined;
  const keys = Object.keys(exports);
  if (keys[0]?.startsWith('.')) return importEntry(exports[subpath], '.');
  const conditions = keys.filter((key) => /^(node|import|module-sync|default)$/.test(key));
  return conditions.map((key) => importEntry(exports[key], subpath)).find(Boolean);
}
