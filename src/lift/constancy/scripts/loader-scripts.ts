// The scripts of a project that a loader has run. That is far cheaper than asking the debugger, and it knows more.
import { isBuiltin } from 'node:module';
import { isInstalled } from '../../../files/paths.js';
import { locationOf } from '../../closure/inspector.js';
import { fileOf } from '../../closure/origin.js';
import { ScriptIndex } from './script-index.js';
import type { ScriptSupply } from './script-supply.js';
import { Script, type ScriptSource } from './script.js';

/** A module that a loader has run. */
export interface LoadedModule {
  file: string;
  /** As V8 runs it. Empty for JSON. */
  text: string;
  module: { exports: unknown };
  /** Gives a function from its top level, whose closure shows the module's variables. */
  probe?(): object | undefined;
}

/** What only the layers above can tell of a project. */
export interface ProjectSource {
  /** The source files that were not loaded. */
  unloaded(loaded: ReadonlySet<string>): Pick<ScriptSource, 'file' | 'text' | 'javascript'>[];
  resolve(specifier: string, importer: string): string | undefined;
}

export const loadedModules: LoadedModule[] = [];

let supply: ScriptSupply | undefined;

/** From now on, the project is `loadedModules` and what `source` adds, and not the scripts of the process. */
export function useProjectSource(source: ProjectSource): void {
  supply = new LoaderScripts(source);
}

export function loaderScripts(): ScriptSupply | undefined {
  return supply;
}

class LoaderScripts implements ScriptSupply {
  private readonly loaded = loadedModules.map(({ file, text, module, probe }) => ({
    script: new Script({ file, text: () => text, hasRun: true, isLoaded: true, exports: () => module.exports }),
    probe: probe?.(),
  }));
  private readonly byFile = new Map(this.loaded.map(({ script }) => [script.source.file, script]));
  /** The scripts that V8 knows only by their files. */
  private readonly unprobed = new Map(
    this.loaded.filter(({ script, probe }) => script.text && !probe).map(({ script }) => [script.source.file, script]),
  );
  private byId: Map<string | undefined, Script> | undefined;
  private words: ScriptIndex | undefined;

  constructor(private readonly source: ProjectSource) {}

  roots(): [unknown, Script?][] {
    return this.loaded.flatMap(({ script, probe }): [unknown, Script?][] => [
      [probe],
      [script.source.exports!(), script],
    ]);
  }

  scriptOf(fn: object): Script | undefined {
    this.byId ??= new Map(
      this.loaded.flatMap(({ script, probe }) => (probe ? [[locationOf(probe)?.scriptId, script] as const] : [])),
    );
    const script = this.byId.get(locationOf(fn)?.scriptId);
    return script ?? (this.unprobed.size > 0 ? this.unprobed.get(fileOf(fn) ?? '') : undefined);
  }

  index(): ScriptIndex {
    if (this.words) return this.words;
    const unloaded = this.source
      .unloaded(new Set(this.byFile.keys()))
      .map((source) => new Script({ ...source, hasRun: false, isLoaded: false }));
    for (const script of unloaded) this.byFile.set(script.source.file, script);
    return (this.words = new ScriptIndex().add(this.loaded.map(({ script }) => script)).add(unloaded));
  }

  resolve(specifier: string, importer: Script): Script | null | undefined {
    if (isBuiltin(specifier)) return null;
    this.index();
    const file = this.source.resolve(specifier, importer.source.file);
    return file === undefined ? undefined : (this.byFile.get(file) ?? (isInstalled(file) ? null : undefined));
  }
}
