// The one search for the builds that compile a server. The loader, its warnings, `init` and `verify` all start from it.
import { dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { readJsonFile } from '../files/json-file.js';
import { byCodeUnit, findUp, isFile } from '../files/paths.js';
import { isRecord } from '../schema/json.js';
import { nestApps, type NestApp } from './nest-cli.js';
import type { Tsconfig, Tsconfigs } from './tsconfig.js';

export interface Server {
  tsconfig: Tsconfig;
  nest?: NestApp;
}

const WORKSPACE_MARKS = ['nx.json', 'pnpm-workspace.yaml', 'turbo.json', 'lerna.json'];

export class Servers {
  private readonly apps = new Map<string, Server[]>();
  private nearest: Server[] | undefined;
  private others: Server[] | undefined;

  /** `root` is the config's folder. Without one, no server is looked for. */
  constructor(
    private readonly tsconfigs: Tsconfigs,
    private readonly inputs: Set<string>,
    private readonly root?: string,
  ) {}

  /** The builds that the project declares to be servers, or that the config lies in. */
  around(file: string): Server[] {
    if (this.root === undefined) return [];
    const apps = [this.appsAt(this.root), this.appsAt(dirname(file))].find(({ length }) => length > 0);
    return apps ?? (this.nearest ??= this.nearestTo(this.root));
  }

  private nearestTo(root: string): Server[] {
    const nearest = findUp(root, 'tsconfig.json');
    if (!nearest) return [];
    const tsconfig = this.tsconfigs.read(nearest);
    const parts = tsconfig.references.filter((part) => dirname(part) === dirname(nearest) && isFile(part));
    return [tsconfig, ...parts.map((part) => this.tsconfigs.read(part))]
      .filter(couldBuildServer)
      .map((server) => ({ tsconfig: server }));
  }

  /** Every build in the workspace that could be a server's. */
  inWorkspace(): Server[] {
    if (this.root === undefined) return [];
    const cwd = this.others ? '' : workspaceAround(this.root);
    return (this.others ??= globSync('{*,*/*,*/*/*}/tsconfig{,.app,.build}.json', {
      cwd,
      ignore: ['**/node_modules/**'],
    })
      .sort(byCodeUnit)
      .flatMap((name) => this.readable(join(cwd, name))));
  }

  /** Another project's faults are not this run's. */
  private readable(file: string): Server[] {
    try {
      const tsconfig = this.tsconfigs.read(file);
      const app = this.appsAt(dirname(file)).find((server) => server.tsconfig === tsconfig);
      return app ? [app] : couldBuildServer(tsconfig) ? [{ tsconfig }] : [];
    } catch {
      return [];
    }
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

/** A library's build looks like a server's, but has no file that starts it. One beside an index.html starts a frontend. */
export function hasMainFile({ tsconfig, nest }: Server): boolean {
  const has = (name: string) => ['.', 'src'].some((folder) => isFile(join(dirname(tsconfig.file), folder, name)));
  return nest !== undefined || ((has('main.ts') || has('server.ts')) && !has('index.html'));
}

/** Not a frontend's, and not one that only holds shared options or checks types. */
function couldBuildServer({ options, include, files, forAngular }: Tsconfig): boolean {
  const emits = !options.noEmit && (options.outDir ?? include?.length ?? files?.length);
  return Boolean(options.experimentalDecorators && emits && !options.jsx && !forAngular);
}

function workspaceAround(root: string): string {
  const mark = WORKSPACE_MARKS.map((name) => findUp(root, name)).find(Boolean);
  const outer = findUp(dirname(root), 'package.json');
  return mark ? dirname(mark) : outer && manifestAt(outer).workspaces ? dirname(outer) : root;
}

export function manifestAt(file: string): Record<string, unknown> {
  const json = readJsonFile(file);
  return isRecord(json) ? json : {};
}
