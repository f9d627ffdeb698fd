import { resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { byCodeUnit, forwardSlashes, isFile } from '../files/paths.js';

/** Which files hold models. */
export interface ModelGlobs {
  root: string;
  models: string[];
}

/** The source files that the globs match, in an order that no machine changes. */
export function findModelFiles({ root, models }: ModelGlobs): string[] {
  const patterns = models.map(cleanGlob);
  // A name that the shell expanded may hold brackets, and is no glob.
  const literal = patterns.filter((pattern) => isFile(resolve(root, pattern)));
  const globs = patterns.filter((pattern) => !literal.includes(pattern));
  const ignore = globs.some((glob) => /^[^!]*node_modules/.test(glob)) ? [] : ['**/node_modules/**'];
  const matched = [...literal, ...globSync(globs, { cwd: root, ignore })].map((path) => resolve(root, path));
  const files = new Set(matched.filter((file) => /\.[cm]?[jt]sx?$/.test(file) && !/\.d\.[cm]?ts$/.test(file)));
  const isBuildOutput = (file: string) => /js$/.test(file) && files.has(file.replace(/js$/, 'ts'));
  return [...files]
    .filter((file) => !isBuildOutput(file))
    .sort((a, b) => byCodeUnit(forwardSlashes(a), forwardSlashes(b)));
}

/** cmd.exe passes single quotes on, and its users write backslashes. */
export function cleanGlob(pattern: string): string {
  return forwardSlashes(pattern.replace(/^'(.*)'$/, '$1'));
}
