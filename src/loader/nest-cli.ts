import { dirname, join, resolve } from 'node:path';
import { readJsonFile } from '../files/json-file.js';
import { findUp, isFile } from '../files/paths.js';
import { isRecord } from '../schema/json.js';

/** How `nest build` compiles one application. */
export interface NestApp {
  /** The nest-cli.json. */
  file: string;
  tsconfig: string;
  usesSwc: boolean;
  plugins: { name: string; options: object }[];
  /** Where the output goes, if not where the tsconfig says. */
  outDir?: string;
}

interface NestProject {
  type?: string;
  compilerOptions?: {
    tsConfigPath?: string;
    builder?: string | { type?: string; options?: { configPath?: string; outDir?: string } };
    plugins?: (string | { name: string; options?: object })[];
  };
}

/** The applications of the nest-cli.json in this folder or above it, the default one first. */
export function nestApps(folder: string): NestApp[] {
  const file = findUp(folder, 'nest-cli.json') ?? findUp(folder, '.nest-cli.json');
  const json = file && readJsonFile(file);
  if (!file || !isRecord(json)) return [];
  const workspace = json as NestProject & { projects?: Record<string, NestProject> };
  const home = dirname(file);
  const standard = isFile(join(home, 'tsconfig.build.json')) ? 'tsconfig.build.json' : 'tsconfig.json';

  const projects = Object.values(workspace.projects ?? {}).filter((project) => project?.type !== 'library');
  const apps = [workspace, ...projects].map((project): NestApp => {
    const { tsConfigPath, builder, plugins = [] } = { ...workspace.compilerOptions, ...project?.compilerOptions };
    const { type = 'tsc', options = {} } = typeof builder === 'string' ? { type: builder } : (builder ?? {});
    return {
      file,
      tsconfig: resolve(home, tsConfigPath ?? (type === 'tsc' ? options.configPath : undefined) ?? standard),
      usesSwc: type === 'swc',
      plugins: plugins.map((plugin) => ({ options: {}, ...(typeof plugin === 'string' ? { name: plugin } : plugin) })),
      outDir: type === 'swc' && options.outDir ? resolve(home, options.outDir) : undefined,
    };
  });
  return apps.filter(({ tsconfig }) => isFile(tsconfig));
}
