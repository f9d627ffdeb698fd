import { dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { readJsonFile } from '../files/json-file.js';
import { byCodeUnit, findUp } from '../files/paths.js';
import { isRecord } from '../schema/json.js';
import { couldBuildServer, isBeside, leavesTo, takesIn, type Builders, type Server } from './builders.js';
import type { Tsconfig, Tsconfigs } from './tsconfig.js';

const WORKSPACE_MARKS = ['nx.json', 'pnpm-workspace.yaml', 'turbo.json', 'lerna.json'];

/** Finds the builds that may compile a file for a server, besides the one that the loader followed. */
export class RivalBuilds {
  private others: Server[] | undefined;

  constructor(
    private readonly tsconfigs: Tsconfigs,
    private readonly builders: Builders,
    private readonly root: string,
  ) {}

  of(file: string): Server[] {
    if (this.tsconfigs.chosen) return [];
    const [own, used] = [this.tsconfigs.of(file), this.builders.of(file)];
    const near = this.builders.serversAround(file);
    const takes = ({ tsconfig }: Server) => takesIn(tsconfig, file, own);
    if (used.nest) return near.filter(takes);
    // A server may import the source by a relative path, which no tsconfig shows.
    const mayImport = ({ tsconfig }: Server) => !leavesTo(tsconfig, own) && !isBuiltApart(file, tsconfig);
    const rivals = [
      ...near.filter((server) => takes(server) || mayImport(server)),
      ...this.inWorkspace().filter(takes),
    ];
    return rivals.filter(({ tsconfig }) => !isBeside(used.tsconfig, tsconfig) && !isBeside(own, tsconfig));
  }

  private inWorkspace(): Server[] {
    const cwd = this.others ? '' : workspaceAround(this.root);
    return (this.others ??= globSync('{*,*/*}/tsconfig{,.app,.build}.json', { cwd, ignore: ['**/node_modules/**'] })
      .sort(byCodeUnit)
      .flatMap((name) => this.readable(join(cwd, name)))
      .filter(couldBuildServer)
      .map((tsconfig) => ({ tsconfig })));
  }

  /** Another project's faults are not this run's. */
  private readable(file: string): Tsconfig[] {
    try {
      return [this.tsconfigs.read(file)];
    } catch {
      return [];
    }
  }
}

function workspaceAround(root: string): string {
  const mark = WORKSPACE_MARKS.map((name) => findUp(root, name)).find(Boolean);
  const outer = findUp(dirname(root), 'package.json');
  return mark ? dirname(mark) : outer && manifestAt(outer).workspaces ? dirname(outer) : root;
}

/** The file is in another package, which offers JavaScript. */
function isBuiltApart(file: string, server: Tsconfig): boolean {
  const [its, servers] = [file, server.file].map((path) => findUp(dirname(path), 'package.json'));
  const { main, exports } = its && its !== servers ? manifestAt(its) : ({} as Record<string, unknown>);
  return /\.[cm]?js"|\b(dist|build)\b/.test(JSON.stringify([main, exports]));
}

function manifestAt(file: string): Record<string, unknown> {
  const json = readJsonFile(file);
  return isRecord(json) ? json : {};
}
