import type { Lifted } from '../schema/document.js';
import { isRecord } from '../schema/json.js';
import { nodesOf, type Node } from './tree.js';

/** An export of a library that a function uses. */
export interface Import {
  module: string;
  exported: string;
  /** The fingerprint of the server's settings, by the export that holds them. */
  settings: Record<string, string>;
}

export function importOf([, module, exported, settings]: Node): Import {
  const entries = Object.entries(isRecord(settings) ? settings : {}).map(([name, print]) => [name, String(print)]);
  return { module: module as string, exported: exported as string, settings: Object.fromEntries(entries) };
}

export function importsOf(lifted: Lifted): Import[] {
  return nodesOf(lifted).flatMap((node) => (node[0] === 'import' ? importOf(node) : []));
}

/** The exports that have to be at hand. */
export const exportsNeededBy = ({ exported, settings }: Import): string[] => [exported, ...Object.keys(settings)];

/** `date-fns`, for `date-fns/locale`. */
export const packageOf = (module: string): string => /^(@[^/]+\/)?[^/]*/.exec(module)![0];

/** Whether this names a package or a module in one, and no path. */
export function isPackageName(name: unknown): name is string {
  return typeof name === 'string' && /^(@\w[\w.-]*\/)?\w[\w.-]*(\/\w[\w.-]*)*$/.test(name);
}
