// Which tsconfig the server's build compiles each file with. That is not always the one beside the file: a server
// compiles a library that it imports by path with its own settings.
import { dirname, join, resolve, sep } from 'node:path';
import { globSync } from 'tinyglobby';
import { readJsonFile } from '../../files/json-file.js';
import { findUp, forwardSlashes, isFile } from '../../files/paths.js';
import { Tsconfigs, type Tsconfig } from '../../loader/tsconfig.js';
import type { Settings } from '../../project/settings.js';
import { nestApps, type NestApp } from '../../loader/nest-cli.js';

/** One run of the project's compiler. */
export interface CompilerRun {
  tsconfig: Tsconfig;
  nest: NestApp | undefined;
  /** Without one, each script lies beside its source. */
  outDir: string | undefined;
  /** The files that configure it. */
  settings: string[];
}

/** What a run made of one source. */
export interface Product {
  run: CompilerRun;
  product: string;
}

export class CompilerRuns {
  private readonly readers = new Map<string, { tsconfigs: Tsconfigs; read: Set<string> }>();
  private readonly runs = new Map<string, CompilerRun>();
  private readonly apps = new Map<string, NestApp[]>();
  private servers: CompilerRun[] | undefined;

  constructor(private readonly config: Pick<Settings, 'root' | 'tsconfig'>) {}

  /** The runs that may compile a source, the likeliest first. */
  for(source: string): CompilerRun[] {
    const { root, tsconfig: chosen } = this.config;
    const apps = [root, dirname(source)].flatMap((folder) => this.appsAt(folder));
    if (chosen) return [this.run(chosen, source, apps.find((app) => app.tsconfig === chosen) ?? apps[0])];

    this.servers ??= [join(root, 'package.json'), ...mainFilesIn(root)].flatMap((file) => this.serversOf(file));
    const servers = [...apps.map((app) => this.run(app.tsconfig, source, app)), ...this.servers];
    const closeness = ({ tsconfig: { file } }: CompilerRun) =>
      source.startsWith(join(dirname(file), sep)) ? dirname(file).length : 0;
    const runs = servers
      .sort((a, b) => closeness(b) - closeness(a))
      .map(({ tsconfig, nest }) => this.run(tsconfig.file, source, nest));
    return [...new Set([...runs, ...this.runsAt(source)])];
  }

  /** What the first run that covers each source made of it. `productsOf` is asked once for each run that is needed. */
  async products(
    sources: string[],
    productsOf: (run: CompilerRun) => Map<string, string> | Promise<Map<string, string>>,
  ): Promise<Map<string, Product>> {
    const made = new Map<CompilerRun, Map<string, string>>();
    const found = new Map<string, Product>();
    for (const source of sources) {
      for (const run of this.for(source)) {
        if (!made.has(run)) made.set(run, await productsOf(run));
        const product = made.get(run)!.get(source);
        if (product === undefined) continue;
        found.set(source, { run, product });
        break;
      }
    }
    // The build may import files that the loader had no need of.
    for (const [run, products] of made)
      for (const [source, product] of products) if (!found.has(source)) found.set(source, { run, product });
    return found;
  }

  private serversOf(file: string): CompilerRun[] {
    const apps = this.appsAt(dirname(file));
    return apps.length > 0
      ? apps.map((app) => this.run(app.tsconfig, file, app))
      : this.runsAt(file).slice(0, 1).filter(isServer);
  }

  /** A tsconfig.build.json, by convention, builds what the tsconfig.json beside it checks. */
  private runsAt(source: string): CompilerRun[] {
    const nearest = findUp(dirname(source), 'tsconfig.json');
    const files = nearest ? [join(dirname(nearest), 'tsconfig.build.json'), nearest].filter(isFile) : [];
    return files.map((file) => this.run(file, source));
  }

  /** A source that belongs to one of the tsconfig's references is built by that. */
  private run(file: string, source: string, app?: NestApp): CompilerRun {
    const tsconfig = this.readerOf(file).tsconfigs.of(source)!;
    if (tsconfig.file !== file) return this.run(tsconfig.file, source);
    if (!this.runs.has(file)) {
      const read = [...this.readerOf(file).read];
      const usual = app?.usesSwc ? join(dirname(app.file), 'dist') : undefined;
      const outDir = app?.outDir ?? outDirOf(tsconfig, read) ?? usual;
      this.runs.set(file, { tsconfig, nest: app, outDir, settings: app ? [...read, app.file] : read });
    }
    return this.runs.get(file)!;
  }

  private readerOf(file: string) {
    const read = new Set<string>();
    if (!this.readers.has(file)) this.readers.set(file, { tsconfigs: new Tsconfigs(read, file), read });
    return this.readers.get(file)!;
  }

  private appsAt(folder: string): NestApp[] {
    if (!this.apps.has(folder)) this.apps.set(folder, nestApps(folder));
    return this.apps.get(folder)!;
  }
}

/** The files that start a workspace's servers. One beside an index.html starts a frontend. */
function mainFilesIn(root: string): string[] {
  const files = globSync('**/{main,server}.ts', { cwd: root, deep: 4, ignore: ['**/node_modules/**'] }).sort();
  const isFrontend = (file: string) => ['..', '../..'].some((up) => isFile(resolve(file, up, 'index.html')));
  return files.map((file) => resolve(root, file)).filter((file) => !isFrontend(file));
}

type Options = { outDir?: unknown; experimentalDecorators?: unknown };

/** The path starts from the tsconfig that sets it, which may be one that is extended. */
function outDirOf(tsconfig: Tsconfig, read: string[]): string | undefined {
  const { outDir } = tsconfig.options as Options;
  if (typeof outDir !== 'string') return undefined;
  const sets = (file: string) =>
    (readJsonFile(file) as { compilerOptions?: Options })?.compilerOptions?.outDir === outDir;
  const path = forwardSlashes(outDir).replace('${configDir}', () => dirname(tsconfig.file));
  return resolve(dirname(read.find(sets) ?? tsconfig.file), path);
}

/** The tsconfig at the top of a workspace often builds nothing, and only holds what the others share. */
function isServer({ tsconfig: { options, include, files }, outDir }: CompilerRun): boolean {
  return Boolean((options as Options).experimentalDecorators && (outDir ?? include ?? files?.length));
}
