import { realpathSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readJsonFile } from '../files/json-file.js';
import { inThisBuild, inThisPackage } from '../files/own-files.js';
import { isFile, isInstalled } from '../files/paths.js';
import { place } from '../files/text.js';
import { loadedModules } from '../lift/constancy/scripts/loader-scripts.js';
import { Builds } from './build-settings.js';
import { Builders } from './builders.js';
import { compile } from './compiler/compile.js';
import { Symbols } from './compiler/symbols.js';
import { nowLoading } from './deadline.js';
import type { Exports } from './exports.js';
import { MODEL_ADVICE, notFound, threw, type LoadingFile } from './load-errors.js';
import { runModule, type Doubt, type Host } from './module-host.js';
import { Resolver } from './resolver.js';
import { StandardDecorators } from './standard-decorators.js';
import { Tsconfigs } from './tsconfig.js';

/** A read of an export that a circular import had left undefined. */
export interface EarlyRead {
  name: string;
  /** The files that were loading, from the first to the one that read it. */
  chain: string[];
}

/** Runs the project's own files, compiled as its build compiles them. Installed packages are left to Node. */
export class Loader {
  readonly doubts: Doubt[] = [];
  readonly earlyReads: EarlyRead[] = [];
  /** The files that `load` began at, in order: each that it was given, after any other entry of its cycle. */
  readonly entries: string[] = [];
  readonly tsconfigs: Tsconfigs;
  readonly resolver: Resolver;
  readonly symbols: Symbols;
  readonly builders: Builders;
  readonly builds = new Builds();
  readonly standardDecorators: StandardDecorators;
  private readonly modules = new Map<string, { exports: Exports }>();
  private readonly esModules = new WeakSet<object>();
  /** What each file is importing now. */
  private readonly importing = new Map<string, string>();
  private readonly importers = new Map<string, string[]>();
  private chain: string[] = [];

  /** `inputs` collects every path that the result depends on, including those that were looked for in vain. The server's build is looked for at `root`. */
  constructor(
    private readonly inputs: Set<string>,
    tsconfig?: string,
    private readonly advice = MODEL_ADVICE,
    root?: string,
  ) {
    this.tsconfigs = new Tsconfigs(inputs, tsconfig);
    this.resolver = new Resolver(this.tsconfigs);
    this.symbols = new Symbols((specifier, file) => this.resolver.resolve(specifier, file, 'types').path, inputs);
    this.builders = new Builders(this.tsconfigs, inputs, root);
    this.standardDecorators = new StandardDecorators(this.symbols);
  }

  /** The project's files that have run. */
  get files(): string[] {
    return [...this.modules.keys()];
  }

  /** Parses the files that are about to load. In one go, that is quicker than between running them. */
  parseAhead(paths: string[]): void {
    for (const path of paths.filter((it) => /\.[cm]?tsx?$/.test(it))) {
      try {
        this.symbols.source(realpathSync(path));
      } catch {
        // Loading it tells what is wrong.
      }
    }
  }

  /**
   * Loads a file. Whether a cycle of imports works depends on where it is entered, and the app may enter it elsewhere,
   * most often at a barrel. So when a file reads something too early, the cycle's other entries are tried.
   */
  async load(path: string): Promise<Exports> {
    const file = realpathSync(path);
    this.resolver.entry = this.tsconfigs.of(file);
    const undo = this.checkpoint();
    const first = await this.attempt(file, file);
    if (!first.early) return first.result();
    let best = first.failed ? undefined : file;
    for (const entry of first.early.chain.slice(1)) {
      undo();
      const other = await this.attempt(entry, file);
      if (!other.failed && !other.early) return other.result();
      if (!other.failed) best ??= entry;
    }
    undo();
    return (best ? await this.attempt(best, file) : first).result();
  }

  private async attempt(entry: string, file: string) {
    const known = this.earlyReads.length;
    this.chain = [];
    try {
      await this.importFile(entry);
      const exports = (await this.importFile(file)) as Exports;
      const result = () => {
        this.entries.push(entry, file);
        return exports;
      };
      return { failed: false, early: this.earlyReads[known], result };
    } catch (error) {
      const early = this.earlyReads[known];
      const result = (): never => {
        throw threw(error, this.loading([file]), this.advice);
      };
      return { failed: true, early, result };
    }
  }

  private checkpoint(): () => void {
    const [modules, doubts, earlyReads] = [this.modules.size, this.doubts.length, this.earlyReads.length];
    return () => {
      for (const file of [...this.modules.keys()].slice(modules)) this.modules.delete(file);
      this.doubts.length = doubts;
      this.earlyReads.length = earlyReads;
    };
  }

  private async importFile(file: string, esm = file.endsWith('.mjs')): Promise<unknown> {
    if (isOwn(file)) {
      if (!this.modules.has(file)) await this.run(file, true);
      return this.modules.get(file)!.exports;
    }
    return esm ? import(pathToFileURL(file).href) : this.requireFile(file);
  }

  private requireFile(file: string): unknown {
    if (!isOwn(file)) return nodeRequire(file);
    if (!this.modules.has(file)) void this.run(file, false);
    return this.modules.get(file)!.exports;
  }

  private run(file: string, canAwait: boolean): Promise<void> | void {
    this.inputs.add(file);
    if (file.endsWith('.json')) {
      const module = { exports: readJsonFile(file) as Exports };
      loadedModules.push({ file, text: '', module });
      return void this.modules.set(file, module);
    }
    const { tsconfig, nest } = this.builders.of(file);
    const build = this.builds.of(file, tsconfig, nest);
    if (!nest?.usesSwc) this.standardDecorators.check(file, tsconfig);
    const compiled = compile(file, build, this.symbols, canAwait, this.advice.uncompiled);
    const module = { exports: {}, id: file, filename: file };
    if (build.esm) this.esModules.add(module.exports);
    const outer = this.chain;
    const chain = [...outer, file];
    this.enter(chain);
    const finish = () => {
      this.enter(outer);
      if (module.exports && Object.hasOwn(module.exports, '__esModule'))
        Object.setPrototypeOf(module.exports, Object.prototype);
    };
    const fail = (error: unknown) => {
      this.enter(outer);
      this.forget(file);
      throw threw(error, this.loading(chain), this.advice);
    };
    this.modules.set(file, module);
    try {
      const running = runModule(file, module, compiled, build, this.hostFor(file, build.esm));
      return compiled.async ? (running as Promise<void>).then(finish, fail) : finish();
    } catch (error) {
      fail(error);
    }
  }

  /** A file in a cycle may have finished with the half-made exports of one that then failed. */
  private forget(file: string): void {
    if (!this.modules.delete(file)) return;
    for (const importer of this.importers.get(file) ?? []) if (!this.chain.includes(importer)) this.forget(importer);
  }

  private enter(chain: string[]): void {
    this.chain = chain;
    nowLoading(this.loading(chain));
  }

  private loading(chain: string[]): LoadingFile[] {
    return chain.map((file) => ({ file, importPlace: () => this.importPlace(file) }));
  }

  private importPlace(file: string): string | undefined {
    const specifier = this.importing.get(file);
    if (specifier === undefined) return undefined;
    const { text, parsed } = this.symbols.source(file);
    const imported = parsed.module.staticImports.find(
      ({ moduleRequest, entries }) =>
        moduleRequest.value === specifier && (!entries[0] || entries.some(({ isType }) => !isType)),
    );
    const offset = imported?.moduleRequest.start ?? text.replace(/["`]/g, "'").indexOf(`'${specifier}'`);
    return offset < 0 ? undefined : place(file, text, offset);
  }

  private hostFor(file: string, esm: boolean): Host {
    // An import that throws stays on record, for the error to name.
    const finished = (exports: unknown) => (this.importing.delete(file), exports);
    return {
      require: (specifier) => finished(this.requireFile(this.locate(specifier, file, esm).path)),
      import: async (specifier) => {
        const { path, moduleType } = this.locate(specifier, file, true);
        return finished(await this.importFile(path, moduleType === 'module'));
      },
      isEsm: (module) => this.esModules.has(module as object),
      tooEarly: (name) => void this.earlyReads.push({ name, chain: this.chain }),
      tolerating: (read) => {
        const known = this.earlyReads.length;
        return [read(), this.earlyReads.splice(known)[0]?.name];
      },
      doubt: (doubt) => this.doubts.push(doubt),
    };
  }

  private locate(specifier: string, importer: string, esm: boolean): { path: string; moduleType?: string } {
    this.importing.set(importer, specifier);
    if (isBuiltin(specifier)) return { path: specifier };
    // The running copy serves the project, which under `npx` has none of its own.
    if (specifier === 'rulecast') return { path: inThisBuild('index.js') };
    const { path, moduleType } = this.resolver.resolve(specifier, importer, esm ? 'import' : 'require');
    if (path && isOwn(path) && this.resolver.isByPath(specifier, importer, path))
      this.builders.pulledIn(path, importer);
    if (path && isOwn(path)) this.importers.set(path, [...(this.importers.get(path) ?? []), importer]);
    if (path) return { path, moduleType };
    if (specifier === 'rulecast/runtime') return { path: inThisBuild('runtime/index.js') };
    if (specifier === 'rulecast/form-runtime') return { path: inThisPackage('dist/esm/forms/runtime.js') };
    const shipped = /^rulecast\/libraries\/([\w-]+)$/.exec(specifier)?.[1];
    if (shipped) return { path: inThisPackage(`dist/esm/runtime/libraries/shipped/${shipped}.js`) };
    const mapped = specifier.startsWith('.') ? [] : this.resolver.mapped(specifier, importer);
    for (const place of [resolve(dirname(importer), specifier), ...mapped]) this.inputs.add(place).add(dirname(place));
    // Plain JavaScript may catch this, and knows it by its code.
    throw Object.assign(notFound(specifier, importer, mapped), { code: 'MODULE_NOT_FOUND' });
  }
}

const nodeRequire = createRequire(process.execPath);
const ownBuild = inThisPackage('dist');

/** The project's scripts that Node loaded itself, for a package or through `createRequire`. */
export function filesLeftToNode(): string[] {
  return Object.keys(nodeRequire.cache).filter((file) => isOwn(file) && !file.endsWith('.json') && isFile(file));
}

function isOwn(file: string): boolean {
  if (/\.[cm]?tsx?$/.test(file)) return true;
  return /\.([cm]?jsx?|json)$/.test(file) && !isInstalled(file) && !file.startsWith(ownBuild);
}
