// Which build compiles each file. That is not always the one beside the file: tsc compiles a library whose source the
// server imports with the server's settings.
import { dirname, join, sep } from 'node:path';
import type { NestApp } from './nest-cli.js';
import { Servers } from './servers.js';
import { includes, pathTargets, type Tsconfig, type Tsconfigs } from './tsconfig.js';

export interface Builder {
  tsconfig: Tsconfig | undefined;
  nest?: NestApp;
}

export class Builders {
  readonly servers: Servers;
  private readonly decided = new Map<string, Builder>();
  private readonly importers = new Map<string, string>();

  /** `root` is the config's folder. */
  constructor(
    private readonly tsconfigs: Tsconfigs,
    inputs: Set<string>,
    root?: string,
  ) {
    this.servers = new Servers(tsconfigs, inputs, root);
  }

  of(file: string): Builder {
    if (!this.decided.has(file)) this.decided.set(file, this.decide(file));
    return this.decided.get(file)!;
  }

  /** Notes an import by a relative or a mapped path, which makes the file a part of its importer's build. */
  pulledIn(file: string, importer: string): void {
    if (!this.importers.has(file)) this.importers.set(file, importer);
  }

  private decide(file: string): Builder {
    const own = this.tsconfigs.of(file);
    if (!/ts$|tsx$/.test(file)) return { tsconfig: own };
    const servers = this.servers.around(file);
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

/** A referenced project is built by itself. */
export const leavesTo = ({ references }: Tsconfig, own: Tsconfig | undefined): boolean =>
  !!own && references.some((part) => part === own.file || part === join(dirname(own.file), 'tsconfig.json'));

export const isBeside = (a: Tsconfig | undefined, b: Tsconfig): boolean => !!a && dirname(a.file) === dirname(b.file);
const isWithin = (path: string, folder: string) => (path + sep).startsWith(folder + sep);
