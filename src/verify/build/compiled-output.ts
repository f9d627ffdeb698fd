import { dirname, join, relative, sep } from 'node:path';
import { isFile, isFolder, statOf } from '../../files/paths.js';
import type { Tsconfig } from '../../loader/tsconfig.js';

const scriptOf = (source: string) => source.replace(/\.([cm]?)tsx?$/, '.$1js');
const timeOf = (file: string) => statOf(file)?.mtimeMs ?? 0;
const isWithin = (folder: string, path: string) => join(path, sep).startsWith(join(folder, sep));
const newestOf = (scripts: Map<string, string>) =>
  [...scripts.values()].reduce((newest, script) => Math.max(newest, timeOf(script)), 0);

/**
 * The script in `outDir` for each source that has one. The folder mirrors some folder above the sources, which depends
 * on every file of the build, so each is tried. The one that explains the most sources wins, and then the newest.
 */
export function scriptsIn(outDir: string | undefined, sources: string[], tsconfig?: Tsconfig): Map<string, string> {
  if (outDir === undefined) return existing(sources, scriptOf);
  if (!isFolder(outDir)) return new Map();
  const roots = [...new Set(sources.flatMap(foldersAbove))].filter((root) => !tsconfig || mayBeRoot(root, tsconfig));
  const layouts = roots.map((root) =>
    existing(
      sources.filter((source) => isWithin(root, source)),
      (source) => join(outDir, relative(root, scriptOf(source))),
    ),
  );
  return layouts.sort((a, b) => b.size - a.size || newestOf(b) - newestOf(a))[0] ?? new Map();
}

/** Otherwise a library's file could be taken for the server's own file of the same name. */
function mayBeRoot(root: string, { file, files = [], include = [] }: Tsconfig): boolean {
  const listed = [...files, ...include.map((pattern) => pattern.replace(/[^\\/]*[*?].*/, ''))];
  return (listed.length > 0 ? listed : [dirname(file)]).some((path) => isWithin(root, path) || isWithin(path, root));
}

function existing(sources: string[], placeOf: (source: string) => string): Map<string, string> {
  return new Map(sources.map((source) => [source, placeOf(source)] as const).filter(([, script]) => isFile(script)));
}

export function foldersAbove(path: string): string[] {
  return dirname(path) === path ? [] : [dirname(path), ...foldersAbove(dirname(path))];
}

/** A source that changed after its script was written, or a setting that changed after all of them were. */
export function changedSince(scripts: Map<string, string>, settings: string[]): string | undefined {
  const built = newestOf(scripts);
  return (
    [...scripts].find(([source, script]) => timeOf(source) > timeOf(script))?.[0] ??
    settings.find((file) => timeOf(file) > built)
  );
}
