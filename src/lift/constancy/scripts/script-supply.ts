import type { ScriptIndex } from './script-index.js';
import type { Script } from './script.js';

/** Where the scripts come from: a loader, or else the running process. */
export interface ScriptSupply {
  /** Values from which all that the project holds can be reached, by the script that exports each, if any does. */
  roots(): [value: unknown, exporter?: Script][];
  /** The project's own script that a function is written in. */
  scriptOf(fn: object): Script | undefined;
  /** False where the closure of a function holds nothing but what `roots` leads to. */
  hasOwnClosure(fn: object): boolean;
  index(): ScriptIndex;
  /** The script behind an import, `null` for an installed package, or nothing where that cannot be told. */
  resolve(specifier: string, importer: Script): Script | null | undefined;
}
