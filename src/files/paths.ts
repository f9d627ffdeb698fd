import { statSync, type Stats } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

export const isFile = (path: string): boolean => statOf(path)?.isFile() === true;
export const isFolder = (path: string): boolean => statOf(path)?.isDirectory() === true;

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** A path as messages print it: from the working folder, with forward slashes. */
export function shown(path: string): string {
  return relative(process.cwd(), path).replaceAll(sep, '/') || '.';
}

/** Paths typed on Windows mean the same everywhere. */
export const forwardSlashes = (path: string): string => path.replaceAll('\\', '/');

export const isInstalled = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);

/** The closest file of this name, in `folder` or above it. */
export function findUp(folder: string, name: string): string | undefined {
  const candidate = join(folder, name);
  if (isFile(candidate)) return candidate;
  return dirname(folder) === folder ? undefined : findUp(dirname(folder), name);
}

/** Orders names the same way in every locale. */
export const byCodeUnit = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** On macOS and Windows, names that fold alike are one file. */
export const fold = (name: string): string => name.normalize().toLowerCase();
