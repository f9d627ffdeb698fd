// Which files may be part of the running app, though no model imports them.
import { readdirSync, readFileSync, type Dirent } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { byCodeUnit, findUp, statOf } from '../files/paths.js';
import { decode } from '../files/text.js';

const SOURCE = /(?<!\.d|\.min|[.-](spec|test|stories|cy|bench))\.[cm]?[jt]sx?$/;
const NEVER_SOURCE = /^(\.|(node_modules|__\w+__)$)/;
/** Deeper down, a folder of such a name may be a feature of the app. */
const NOT_SOURCE_AT_TOP = /^(dist|build|out|coverage|tests?|e2e|cypress)$/;
const MAX_SCRIPT_BYTES = 200_000;
const MANIFEST = /^(package|tsconfig)\.json$/;

/**
 * The source files of each package or TypeScript project that one of `members` is in. It goes by folders, since tsc also
 * compiles whatever the files that a tsconfig lists import.
 */
export function findSourceFiles(members: string[], outputFolders: string[]): string[] {
  const used = new Set(members.map(dirname));
  const homes = new Set([...used].map(homeOf));
  // Models may be loaded from a build, which then is the app.
  for (const folder of used) used.add(dirname(folder));
  const files: string[] = [];

  for (const folder of homes) {
    const entries = entriesOf(folder);
    const isTop = entries.some(({ name }) => MANIFEST.test(name));
    for (const entry of entries) {
      const path = join(folder, entry.name);
      if (entry.isFile() && SOURCE.test(entry.name) && !isBundle(path)) files.push(path);
      if (!entry.isDirectory()) continue;
      const isOther = NEVER_SOURCE.test(entry.name) || (isTop && NOT_SOURCE_AT_TOP.test(entry.name));
      if (used.has(path) || !(isOther || outputFolders.includes(path))) homes.add(path);
    }
  }
  return files.sort(byCodeUnit);
}

export function textOf(file: string): string {
  try {
    return decode(readFileSync(file));
  } catch {
    // It went away after the folder was listed.
    return '';
  }
}

/** A bundle changes only its own copies of the project's values, and following them through it would take minutes. */
const isBundle = (file: string) => /js$/.test(file) && (statOf(file)?.size ?? 0) > MAX_SCRIPT_BYTES;

function homeOf(folder: string): string {
  const found = ['tsconfig.json', 'package.json']
    .map((name) => findUp(folder, name))
    .filter((file) => file !== undefined);
  // A stray manifest in the user's own folder makes no project of it.
  const homes = found.map(dirname).filter((home) => !(homedir() + sep).startsWith(join(home, sep)));
  return homes.sort((a, b) => b.length - a.length)[0] ?? folder;
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    // What cannot be read cannot be built either.
    return [];
  }
}
