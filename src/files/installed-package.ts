import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { requireFrom } from './require-from.js';

export interface InstalledPackage {
  name: string;
  version: string;
  folder: string;
}

const packages = new Map<string, InstalledPackage | undefined>();

/** The package whose `package.json` is in this very folder. */
export function packageIn(folder: string): InstalledPackage | undefined {
  if (!packages.has(folder)) packages.set(folder, readPackage(folder));
  return packages.get(folder);
}

const seen = new Map<string, InstalledPackage | undefined>();

/** The copy of a package that the code in `folder` gets. The package has to export its `package.json`. */
export function packageSeenFrom(folder: string, name: string): InstalledPackage | undefined {
  const key = `${folder}\0${name}`;
  if (!seen.has(key)) seen.set(key, resolvePackage(folder, name));
  return seen.get(key);
}

function resolvePackage(folder: string, name: string): InstalledPackage | undefined {
  try {
    return packageIn(dirname(requireFrom(join(folder, 'package.json')).resolve(`${name}/package.json`)));
  } catch {
    return undefined;
  }
}

function readPackage(folder: string): InstalledPackage | undefined {
  try {
    const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as InstalledPackage;
    return { name, version, folder };
  } catch {
    return undefined;
  }
}
