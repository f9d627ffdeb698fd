// The scripts of a project that the running process has loaded by its own means.
import { realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, isAbsolute, resolve, sep } from 'node:path';
import { unescape } from 'node:querystring';
import { fileURLToPath } from 'node:url';
import { inThisPackage } from '../../../files/own-files.js';
import { forwardSlashes, isFile, isInstalled } from '../../../files/paths.js';
import { requireFrom } from '../../../files/require-from.js';
import { loadedScripts, locationOf, sourceOf, urlOf } from '../../closure/inspector.js';
import { ScriptIndex } from './script-index.js';
import type { ScriptSupply } from './script-supply.js';
import { Script } from './script.js';

const ENDINGS = ['', '.js', '.ts', '.json', `${sep}index.js`, `${sep}index.ts`];

let supply: ScriptSupply | undefined;

/** One serves all exports, so that no script is parsed twice. */
export function processScripts(): ScriptSupply {
  return (supply ??= new ProcessScripts());
}

class ProcessScripts implements ScriptSupply {
  private readonly words = new ScriptIndex();
  private readonly byId = new Map<string, Script | undefined>();
  private readonly ids = new Map<Script, string>();
  private readonly packages = new Set<string>();
  private readonly byFile = new Map<string, Script>();
  private readonly ownFolders = ['src', 'dist'].map((folder) => inThisPackage(folder) + sep);
  private readonly main = process.argv[1] && isFile(process.argv[1]) ? realpathSync(process.argv[1]) : '';
  private modules = new Map<string, unknown>();

  roots(): [unknown, Script?][] {
    this.modules = new Map(liveModules().filter(([file]) => this.isProjectFile(file)));
    return Array.from(this.modules, ([file, exports]) => [exports, this.byFile.get(file) ?? this.add(file)]);
  }

  scriptOf(fn: object): Script | undefined {
    const location = locationOf(fn);
    return location && this.withId(location.scriptId, () => urlOf(fn));
  }

  hasOwnClosure(): boolean {
    return true;
  }

  index(): ScriptIndex {
    return this.words.add(this.listAll());
  }

  resolve(specifier: string, { source }: Script): Script | null | undefined {
    if (isBuiltin(specifier) || isInstalled(specifier)) return null;
    if (!/^[./]/.test(specifier)) return this.packages.has(/^(@[^/]*\/)?[^/]*/.exec(specifier)![0]) ? null : undefined;
    // Vite writes each import as a path from its root.
    const path = specifier.startsWith('/') ? resolve(`.${specifier}`) : resolve(dirname(source.file), specifier);
    const candidates = [...ENDINGS.map((ending) => path + ending), path.replace(/js$/, 'ts')];
    return candidates.map((file) => this.byFile.get(file)).find(Boolean);
  }

  private listAll(): Script[] {
    return [...loadedScripts()].flatMap(([scriptId, url]) => this.withId(scriptId, () => url) ?? []);
  }

  private withId(scriptId: string, url: () => string): Script | undefined {
    if (this.byId.has(scriptId)) return this.byId.get(scriptId);
    const file = fileAt(url());
    const [, name] = /.*\/node_modules\/((@[^/]*\/)?[^/]*)/.exec(forwardSlashes(file)) ?? [];
    if (name) this.packages.add(name);
    // A file that has been loaded anew is another script.
    const known = this.byFile.get(file);
    const script = known && !this.ids.has(known) ? known : this.isProjectFile(file) ? this.add(file) : undefined;
    if (script) this.ids.set(script, scriptId);
    this.byId.set(scriptId, script);
    return script;
  }

  private add(file: string): Script {
    const script: Script = new Script({
      file,
      text: () => {
        if (!this.ids.has(script) && !file.endsWith('.json')) this.listAll();
        return this.ids.has(script) ? sourceOf(this.ids.get(script)!) : '';
      },
      // The main script is still running when it makes a router.
      hasRun: file !== this.main,
      isLoaded: true,
      exports: () => this.modules.get(file),
    });
    this.byFile.set(file, script);
    return script;
  }

  private isProjectFile(file: string): boolean {
    return isAbsolute(file) && !isInstalled(file) && !this.ownFolders.some((folder) => file.startsWith(folder));
  }
}

/** Vite names a script by a path that is escaped like a URL. */
function fileAt(url: string): string {
  if (url.startsWith('file:')) return fileURLToPath(url);
  if (!isAbsolute(url)) return url;
  return resolve(url.includes('%') && !isFile(url) ? unescape(url) : url);
}

interface VitestWorker {
  evaluatedModules?: { idToModuleMap?: Map<string, { exports?: unknown }> };
  /** Before version 4. */
  moduleCache?: Map<string, { exports?: unknown }>;
}

/** The exports of the modules that `require` or Vitest has loaded. Node does not list its ES modules. */
function liveModules(): [file: string, exports: unknown][] {
  const { cache } = requireFrom(process.execPath);
  const worker = Reflect.get(globalThis, '__vitest_worker__') as VitestWorker | undefined;
  const modules = [
    ...Object.keys(cache).flatMap((file) => (isInstalled(file) ? [] : [[file, cache[file]] as const])),
    ...(worker?.evaluatedModules?.idToModuleMap ?? worker?.moduleCache ?? []),
  ];
  return modules.map(([file, module]) => [isAbsolute(file) ? resolve(file) : file, module?.exports]);
}
