// The scripts of a project that a loader has run. That is far cheaper than asking the debugger, and it knows more.
import { isBuiltin } from 'node:module';
import { isInstalled } from '../../../files/paths.js';
import { locationOf } from '../../closure/inspector.js';
import { fileOf } from '../../closure/origin.js';
import { textOf } from '../../source/function-source.js';
import { isModule, memberIn } from '../live-values.js';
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

/** The names that a compiled module declares at its top level, apart from its imports. */
const DECLARED = /(?:^|;)(?:const|let|var|class|(?:async )?function\*?) (?![\w$]+_\d+ = )([\w$]+|[[{])/gm;

class LoaderScripts implements ScriptSupply {
  private readonly probes = new Map<Script, object | undefined>();
  private readonly byFile = new Map<string, Script>();
  private readonly byId = new Map<string | undefined, Script>();
  /** The exported functions and classes that a module declares at its top level. */
  private readonly declared = new Map<unknown, Script>();
  private readonly probed = new Map<object, Script>();
  private readonly words = new ScriptIndex();
  private hasUnloaded = false;

  constructor(private readonly source: ProjectSource) {
    for (const { file, text, module, probe } of loadedModules) {
      const script = new Script({
        file,
        text: () => text,
        hasRun: true,
        isLoaded: true,
        exports: () => module.exports,
      });
      this.probes.set(script, probe?.());
      this.byFile.set(file, script);
    }
    this.words.add(this.probes.keys());
  }

  /** Asking the inspector is slow, so a module is probed only if it has a variable that its exports do not show. */
  roots(): [unknown, Script?][] {
    return [...this.probes].flatMap(([script, probe]): [unknown, Script?][] => {
      const exports = script.source.exports!();
      if (probe) this.probed.set(probe, script);
      if (!probe || !isModule(exports)) return [[probe], [exports, script]];
      const names = Array.from(script.text.matchAll(DECLARED), ([, name]) => name!);
      for (const name of names) {
        const value = memberIn(exports, name);
        const starts = ['\n', `\nlet ${name} = `, `\nconst ${name} = `];
        if (typeof value === 'function' && starts.some((start) => script.text.includes(start + textOf(value))))
          this.declared.set(value, script);
      }
      return [[names.every((name) => Object.hasOwn(exports, name)) ? undefined : probe], [exports, script]];
    });
  }

  hasOwnClosure(fn: object): boolean {
    return !this.declared.has(fn);
  }

  scriptOf(fn: object): Script | undefined {
    const known = this.declared.get(fn) ?? this.probed.get(fn);
    if (known) return known;
    // Most of a package's functions are ruled out by their text.
    const opening = textOf(fn)
      .slice(0, 120)
      .replace(/[\w$\u0080-\uffff]+$/, '');
    const candidates = /\w/.test(opening)
      ? this.words.mentioning(opening).filter(({ source }) => source.isLoaded)
      : [...this.probes.keys()];
    const scriptId = candidates.length > 0 ? locationOf(fn)?.scriptId : undefined;
    if (scriptId === undefined) return undefined;
    const holds = (script: Script) => {
      const probe = this.probes.get(script);
      return probe ? locationOf(probe)?.scriptId === scriptId : fileOf(fn) === script.source.file;
    };
    const script = this.byId.get(scriptId) ?? candidates.find(holds);
    if (script) this.byId.set(scriptId, script);
    return script;
  }

  index(): ScriptIndex {
    if (this.hasUnloaded) return this.words;
    const unloaded = this.source
      .unloaded(new Set(this.byFile.keys()))
      .map((source) => new Script({ ...source, hasRun: false, isLoaded: false }));
    for (const script of unloaded) this.byFile.set(script.source.file, script);
    this.hasUnloaded = true;
    return this.words.add(unloaded);
  }

  resolve(specifier: string, importer: Script): Script | null | undefined {
    if (isBuiltin(specifier)) return null;
    this.index();
    const file = this.source.resolve(specifier, importer.source.file);
    return file === undefined ? undefined : (this.byFile.get(file) ?? (isInstalled(file) ? null : undefined));
  }
}
