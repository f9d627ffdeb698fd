import { resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { byCodeUnit, forwardSlashes, isFile, isFolder } from '../files/paths.js';

/** Which files hold models. */
export interface ModelGlobs {
  root: string;
  models: string[];
}

/** The source files that the globs match, in an order that no machine changes. */
export function findModelFiles({ root, models }: ModelGlobs): string[] {
  const patterns = models.map(cleanGlob);
  // A name that the shell expanded may hold brackets, and is no glob.
  const literal = new Set(patterns.filter((pattern) => isFile(resolve(root, pattern))));
  const globs = patterns.filter((pattern) => !literal.has(pattern)).map((pattern) => withRealNames(pattern, root));
  const ignore = ignoredBy(globs);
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

/**
 * Escapes each part of a glob that names something on the disk, such as the folders `(auth)` and `[id]`. Any other
 * brackets keep their meaning.
 */
export function withRealNames(pattern: string, root: string): string {
  const negation = pattern.startsWith('!') ? '!' : '';
  const parts: string[] = [];
  // A slash between braces belongs to one of their choices.
  for (const part of pattern.slice(negation.length).split(/\/(?![^{]*})/)) {
    const escaped = escapeBrackets(part);
    parts.push(escaped !== part && matchesAny([...parts, escaped].join('/'), root) ? escaped : part);
  }
  return negation + parts.join('/');
}

function escapeBrackets(part: string): string {
  const escaped = part.replace(/[()[\]]|[!+@](?=\()/g, '\\$&');
  // Braces that list choices stay, and between them the dots of `[...slug]` would make a range.
  return /{.*,.*}/.test(part) ? escaped.replace(/(?<=[([]\.*)\./g, '[.]') : escaped.replace(/[{}]/g, '\\$&');
}

function matchesAny(glob: string, cwd: string): boolean {
  const options = { cwd, ignore: ignoredBy([glob]), onlyFiles: false, expandDirectories: false };
  return isFolder(resolve(cwd, glob.replaceAll('\\', ''))) || globSync(glob, options).length > 0;
}

const ignoredBy = (globs: string[]) =>
  globs.some((glob) => /^[^!]*node_modules/.test(glob)) ? [] : ['**/node_modules/**'];
