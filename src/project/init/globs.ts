import { basename, dirname, relative } from 'node:path';
import { forwardSlashes } from '../../files/paths.js';
import { groupBy } from '../../schema/group-by.js';
import { findModelFiles } from '../model-files.js';

/** Few globs that match the files, and later ones like them. None matches a file that `isHarmless` refuses. */
export function globsFor(files: string[], root: string, isHarmless: (file: string) => boolean): string[] {
  const fromRoot = (file: string) => forwardSlashes(relative(root, file));
  const safe = new Map<string, boolean>();
  const isSafe = (glob: string) => {
    if (!safe.has(glob))
      safe.set(
        glob,
        findModelFiles({ root, models: [glob] }).every((file) => files.includes(file) || isHarmless(file)),
      );
    return safe.get(glob);
  };
  const globs = files.map(fromRoot).map((path) => {
    const [top, folder] = [/^(.*?\bsrc\/|[^/]+\/)?/.exec(path)![0], dirname(path)];
    const [ending, extension] = /(?:[.-][a-z]+)?(\.\w+)$/.exec(basename(path))!;
    const byEnding = ending === extension ? [] : [top ? `${top}**/*${ending}` : `*${ending}`];
    const byFolder = /^(.*\/)?(src|\.)$/.test(folder) ? [] : [`${folder}/*${extension}`];
    return [...byEnding, ...byFolder].find(isSafe) ?? path;
  });
  return groupBy(globs, (glob) => glob)
    .map(([glob]) => glob)
    .sort();
}
