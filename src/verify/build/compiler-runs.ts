// Which tsconfig the server's build compiles each file with. That is not always the one beside the file: a server
// compiles a library that it imports by path with its own settings.
import { dirname, join, sep } from 'node:path';
import { findUp, isFile } from '../../files/paths.js';
import type { NestApp } from '../../loader/nest-cli.js';
import { hasMainFile, Servers, type Server } from '../../loader/servers.js';
import { Tsconfigs, type Tsconfig } from '../../loader/tsconfig.js';
import type { Settings } from '../../project/settings.js';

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
  private readonly servers: Servers;

  constructor(private readonly config: Pick<Settings, 'root' | 'tsconfig'>) {
    this.servers = new Servers(new Tsconfigs(new Set()), new Set(), config.root);
  }

  /** The runs that may compile a source, the likeliest first. */
  for(source: string): CompilerRun[] {
    const { tsconfig: chosen } = this.config;
    const near = this.servers.around(source);
    if (chosen)
      return [this.run(chosen, source, (near.find(({ tsconfig }) => tsconfig.file === chosen) ?? near[0])?.nest)];

    const closeness = ({ tsconfig: { file } }: Server) =>
      source.startsWith(join(dirname(file), sep)) ? dirname(file).length : 0;
    const servers = [...near, ...this.servers.inWorkspace().filter(hasMainFile)].sort(
      (a, b) => closeness(b) - closeness(a),
    );
    const ofServers = servers.flatMap(({ tsconfig: { file }, nest }) =>
      nest ? this.run(file, source, nest) : this.runsOf(file, source).slice(0, 1),
    );
    const nearest = findUp(dirname(source), 'tsconfig.json');
    return [...new Set([...ofServers, ...(nearest ? this.runsOf(nearest, source) : [])])];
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

  /** A tsconfig.build.json, by convention, builds what the tsconfig.json beside it checks. */
  private runsOf(tsconfig: string, source: string): CompilerRun[] {
    const files = [tsconfig.replace(/\btsconfig\.json$/, 'tsconfig.build.json'), tsconfig].filter(isFile);
    return files.map((file) => this.run(file, source));
  }

  /** A source that belongs to one of the tsconfig's references is built by that. */
  private run(file: string, source: string, app?: NestApp): CompilerRun {
    const tsconfig = this.readerOf(file).tsconfigs.of(source)!;
    if (tsconfig.file !== file) return this.run(tsconfig.file, source);
    if (!this.runs.has(file)) {
      const read = [...this.readerOf(file).read];
      const usual = app?.usesSwc ? join(dirname(app.file), 'dist') : undefined;
      const outDir = app?.outDir ?? tsconfig.options.outDir ?? usual;
      this.runs.set(file, { tsconfig, nest: app, outDir, settings: app ? [...read, app.file] : read });
    }
    return this.runs.get(file)!;
  }

  private readerOf(file: string) {
    const read = new Set<string>();
    if (!this.readers.has(file)) this.readers.set(file, { tsconfigs: new Tsconfigs(read, file), read });
    return this.readers.get(file)!;
  }
}
