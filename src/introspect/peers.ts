import { createRequire } from 'node:module';
import { isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { locationOf } from './inspector.js';

/** The file that a class or function is written in. */
export function fileOf(fn: object): string | undefined {
  const url = locationOf(fn)?.url ?? '';
  if (url.startsWith('file:')) return fileURLToPath(url);
  return isAbsolute(url) ? url : undefined;
}

/** Loads the project's own copy of a package: the one that the model's file sees, or else the working folder's. */
export function loadPeer<T>(specifier: string, model: object): T | undefined {
  for (const from of [fileOf(model), join(process.cwd(), 'package.json')]) {
    if (from === undefined) continue;
    const require = createRequire(from);
    try {
      require.resolve(specifier);
    } catch {
      continue;
    }
    return require(specifier) as T;
  }
  return undefined;
}
