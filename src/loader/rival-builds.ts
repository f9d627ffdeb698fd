import { dirname } from 'node:path';
import { findUp } from '../files/paths.js';
import { isBeside, leavesTo, takesIn, type Builders } from './builders.js';
import { manifestAt, type Server } from './servers.js';
import type { Tsconfig, Tsconfigs } from './tsconfig.js';

/** Finds the builds that may compile a file for a server, besides the one that the loader followed. */
export class RivalBuilds {
  constructor(
    private readonly tsconfigs: Tsconfigs,
    private readonly builders: Builders,
  ) {}

  of(file: string): Server[] {
    if (this.tsconfigs.chosen) return [];
    const [own, used] = [this.tsconfigs.of(file), this.builders.of(file)];
    const near = this.builders.servers.around(file);
    const takes = ({ tsconfig }: Server) => takesIn(tsconfig, file, own);
    if (used.nest) return near.filter(takes);
    // A server may import the source by a relative path, which no tsconfig shows.
    const mayImport = ({ tsconfig }: Server) => !leavesTo(tsconfig, own) && !isBuiltApart(file, tsconfig);
    const rivals = [
      ...near.filter((server) => takes(server) || mayImport(server)),
      ...this.builders.servers.inWorkspace().filter(takes),
    ];
    return rivals.filter(({ tsconfig }) => !isBeside(used.tsconfig, tsconfig) && !isBeside(own, tsconfig));
  }
}

/** The file is in another package, which offers JavaScript. */
function isBuiltApart(file: string, server: Tsconfig): boolean {
  const [its, servers] = [file, server.file].map((path) => findUp(dirname(path), 'package.json'));
  const { main, exports } = its && its !== servers ? manifestAt(its) : ({} as Record<string, unknown>);
  return /\.[cm]?js"|\b(dist|build)\b/.test(JSON.stringify([main, exports]));
}
