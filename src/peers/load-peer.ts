import { dirname, join, resolve } from 'node:path';
import { requireFrom } from '../files/require-from.js';
import { fileOf } from '../lift/closure/origin.js';

/** The file that each model was loaded from, where a loader knows it. That saves asking the inspector. */
export const exportingFiles = new WeakMap<object, string>();

const peers = new Map<string, unknown>();

/** Loads the project's own copy of a package: the one that the model's file sees, or else the working folder's. */
export function loadPeer<T>(specifier: string, model: object): T | undefined {
  for (const find of [() => exportingFiles.get(model), () => fileOf(model), () => resolve('package.json')]) {
    const file = find();
    if (file === undefined) continue;
    const folder = dirname(file);
    const key = `${folder}\0${specifier}`;
    if (!peers.has(key)) peers.set(key, tryRequire(specifier, folder));
    if (peers.get(key)) return peers.get(key) as T;
  }
  return undefined;
}

function tryRequire(specifier: string, folder: string): unknown {
  const require = requireFrom(join(folder, 'package.json'));
  try {
    require.resolve(specifier);
  } catch {
    return undefined;
  }
  return require(specifier);
}
