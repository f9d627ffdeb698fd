// How the server is built, and where the config and the output can lie without changing that build.
import { readdirSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { forwardSlashes, isFile, isFolder, shown } from '../../files/paths.js';
import type { Loader } from '../../loader/loader.js';
import { includes } from '../../loader/tsconfig.js';
import { distinct } from '../../schema/group-by.js';
import { textOf } from '../source-files.js';
import type { Survey } from './survey.js';

/** `files` are the controllers and the models. */
export function surveyBuild({ builders }: Loader, root: string, files: string[]): Survey & { configName: string } {
  const builds = distinct(
    files.map((file) => builders.of(file)),
    ({ tsconfig }) => tsconfig,
  );
  const tsconfigs = builds.flatMap(({ tsconfig }) => tsconfig ?? []);
  const isTypeScript = files.some((file) => /tsx?$/.test(file));
  // tsc mirrors the folder that holds all its files, so one more at the top would move dist/main.js to dist/src/main.js.
  const takesTop = tsconfigs.find((tsconfig) => includes(tsconfig, join(root, 'rulecast.config.ts')));
  const usual = takesTop && isFolder(join(root, 'src')) ? 'src/generated' : 'generated';
  const [out, schemas] = [freeFolder(root, usual), freeFolder(root, 'schemas')];

  const found: Survey['found'] = builds.flatMap(({ tsconfig, nest }) =>
    tsconfig
      ? [
          [
            'tsconfig',
            shown(tsconfig.file) + (nest ? `, by ${shown(nest.file)}${nest.usesSwc ? ', with swc' : ''}` : ''),
          ],
        ]
      : [],
  );
  if (takesTop && usual !== 'generated')
    found.push([
      'output',
      `${out}, since ${shown(takesTop.file)} would move the server's build for TypeScript outside src`,
    ]);
  const only = builds.length === 1 && tsconfigs[0];
  return {
    configName: takesTop || !isTypeScript ? 'rulecast.config.mjs' : 'rulecast.config.ts',
    config: {
      ...(only && dirname(only.file).startsWith(root) && { tsconfig: forwardSlashes(relative(root, only.file)) }),
      ...(schemas !== 'schemas' && { schemas }),
      ...(out !== 'generated' && { out }),
    },
    found,
    open:
      isTypeScript && tsconfigs.length === 0
        ? ['No tsconfig was found. Set "tsconfig" to the one that builds the server.']
        : [],
  };
}

/** A folder that holds files of the app's own gets a folder inside it. */
function freeFolder(root: string, name: string): string {
  const folder = join(root, name);
  const files = isFolder(folder)
    ? readdirSync(folder)
        .map((file) => join(folder, file))
        .filter(isFile)
    : [];
  return files.length === 0 || files.some((file) => /rulecast/i.test(textOf(file))) ? name : `${name}/rulecast`;
}
