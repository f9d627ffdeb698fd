// Which build compiles each file. That is not always the one beside the file: tsc compiles a library whose source the
// server imports with the server's settings.
import { dirname, join, sep } from 'node:path';
import { findUp, isFile } from '../files/paths.js';
import { nestApps, type NestApp } from './nest-cli.js';
import { includes, pathTargets, type Tsconfig, type Tsconfigs } from './tsconfig.js';

export interface Builder {
  tsconfig: Tsconfig | undefined;
  nest?: NestApp;
}

export type Server = Builder & { tsconfig: Tsconfig };

export class Builders {
  private readonly decided = new Map<string, Builder>();
  private readonly importers = new Map<string, string>();
  private readonly apps = new Map<string, Server[]>();

  /** `root` is the config's folder. Without one, no server is looked for. */
  constructor(
    private readonly tsconfigs: Tsconfigs,
    private readonly inputs: Set<string>,
    private readonly root?: string,
  ) {}

  of(file: string): Builder {
    if (!this.decided.has(file)) this.decided.set(file, this.decide(file));
    return this.decided.get(file)!;
  }

  /** Notes an import by a relative or a mapped path, which makes the file a part of its importer's build. */
  pulledIn(file: string, importer: string): void {
    if (!this.importers.has(file)) this.importers.set(file, importer);
  }

  /** The builds that the project declares to be servers, or that the config lies in. */
  serversAround(file: string): Server[] {
    if (this.root === undefined) return [];
    const apps = [this.appsAt(this.root), this.appsAt(dirname(file))].find(({ length }) => length > 0);
    const nearest = apps ? undefined : findUp(this.root, 'tsconfig.json');
    if (!nearest) return apps ?? [];
    const tsconfig = this.tsconfigs.read(nearest);
    const parts = tsconfig.references.filter((part) => dirname(part) === dirname(nearest) && isFile(part));
    return [tsconfig, ...parts.map((part) => this.tsconfigs.read(part))]
      .filter(couldBuildServer)
      .map((server) => ({ tsconfig: server }));
  }

  private decide(file: string): Builder {
    const own = this.tsconfigs.of(file);
    if (!/ts$|tsx$/.test(file)) return { tsconfig: own };
    const servers = this.serversAround(file);
    const { chosen } = this.tsconfigs;
    if (chosen) {
      const beside = servers.find(({ tsconfig }) => dirname(tsconfig.file) === dirname(chosen));
      return { tsconfig: own, nest: (servers.find(({ tsconfig }) => tsconfig === own) ?? beside ?? servers[0])?.nest };
    }
    // A tsconfig that others extend may be there only for that, unless Nest builds with it.
    const server = servers.find(
      ({ tsconfig, nest }) =>
        (nest || (!own?.extended.includes(tsconfig.file) && !isBeside(own, tsconfig))) && takesIn(tsconfig, file, own),
    );
    if (server) return server;
    const importer = this.decided.get(this.importers.get(file) ?? '');
    const inherits = importer?.tsconfig?.options.experimentalDecorators && !leavesTo(importer.tsconfig, own);
    return inherits ? importer : { tsconfig: own };
  }

  private appsAt(folder: string): Server[] {
    if (!this.apps.has(folder)) {
      const apps = nestApps(folder);
      for (const { file } of apps) this.inputs.add(file);
      this.apps.set(
        folder,
        apps.map((nest) => ({ nest, tsconfig: this.tsconfigs.read(nest.tsconfig) })),
      );
    }
    return this.apps.get(folder)!;
  }
}

/** Whether a build compiles a file, whose nearest tsconfig is `own`. */
export function takesIn(build: Tsconfig, file: string, own: Tsconfig | undefined): boolean {
  if (leavesTo(build, own)) return false;
  const home = dirname(build.file);
  // With no list of its own, a build would seem to take in every project below it.
  const isListed = build.include || build.files || !own || isWithin(home, dirname(own.file));
  if (isBeside(own, build) || (isListed && includes(build, file))) return true;
  const folders = pathTargets(build).map((target) => target.replace(/[\\/](\*|index|[^\\/]*\.[cm]?tsx?)$/, ''));
  return includes({ ...build, files: [], include: folders.filter((folder) => !isWithin(home, folder)) }, file);
}

/** Not a frontend's, and not one that only holds shared options or checks types. */
export function couldBuildServer({ options, include, files, forAngular }: Tsconfig): boolean {
  const emits = !options.noEmit && (options.outDir ?? include?.length ?? files?.length);
  return Boolean(options.experimentalDecorators && emits && !options.jsx && !forAngular);
}

/** A referenced project is built by itself. */
export const leavesTo = ({ references }: Tsconfig, own: Tsconfig | undefined): boolean =>
  !!own && references.some((part) => part === own.file || part === join(dirname(own.file), 'tsconfig.json'));

export const isBeside = (a: Tsconfig | undefined, b: Tsconfig): boolean => !!a && dirname(a.file) === dirname(b.file);
const isWithin = (path: string, folder: string) => (path + sep).startsWith(folder + sep);
