import { readFileSync } from 'node:fs';
import Module, { createRequire, register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { inThisPackage } from '../../files/own-files.js';
import { shown } from '../../files/paths.js';
import { RulecastError } from '../../schema/error.js';
import type { Compilation } from '../build/build.js';
import { BuildImports, isEsModule } from './imports.js';

export type Exports = Record<string, unknown>;

/** The parts of CommonJS's loader that every `require` hook uses. */
interface CommonJs {
  _resolveFilename(specifier: string, parent: { filename?: string } | undefined, ...rest: unknown[]): string;
  _extensions: Record<string, (module: { _compile(code: string, file: string): void }, file: string) => void>;
}

/** Lets Node run what the build made of each source, in order. It changes how this process imports, for good. */
export async function loadBuild(build: Compilation, sources: string[]): Promise<Map<string, Exports>> {
  hookRequire(build);
  const loaded = new Map<string, Exports>();
  let hooksImport = false;
  for (const source of sources) {
    const file = build.outputs.get(source) ?? source;
    const require = createRequire(file);
    const isEsm = isEsModule(build.code.get(file) ?? readFileSync(file, 'utf8'));
    if (isEsm && !hooksImport) {
      register(pathToFileURL(inThisPackage('dist/esm/verify/server/import-hooks.js')), { data: build });
      hooksImport = true;
    }
    try {
      loadReflectMetadata(require);
      loaded.set(source, (isEsm ? await import(pathToFileURL(file).href) : require(file)) as Exports);
    } catch (error) {
      const [cause = ''] = String(error).split('\n');
      throw new RulecastError(`${shown(file)} threw while loading: ${cause.replace(/\.$/, '')}.`);
    }
  }
  return loaded;
}

function hookRequire(build: Compilation): void {
  const imports = new BuildImports(build);
  const commonJs = Module as unknown as CommonJs;
  const resolveFilename = commonJs._resolveFilename.bind(commonJs);
  commonJs._resolveFilename = (specifier, parent, ...rest) => {
    const importer = parent?.filename ?? '';
    try {
      return imports.beforeNode(specifier, importer, 'require') ?? resolveFilename(specifier, parent, ...rest);
    } catch (error) {
      const found = imports.afterNode(specifier, importer, 'require');
      if (!found) throw error;
      return found;
    }
  };
  for (const extension of ['.ts', '.tsx', '.mts', '.cts']) {
    // Node tries each enumerable extension on an import that has none.
    Object.defineProperty(commonJs._extensions, extension, {
      configurable: true,
      writable: true,
      value: ((module, file) => {
        const code = build.code.get(file);
        if (code === undefined) throw new Error(`the build does not hold ${shown(file)}`);
        module._compile(code, file);
      }) satisfies CommonJs['_extensions'][string],
    });
  }
}

/** A server imports it once, in its main file. */
function loadReflectMetadata(require: NodeJS.Require): void {
  if ('getMetadata' in Reflect) return;
  try {
    require('reflect-metadata');
  } catch {
    // Models that need it say so when they load.
  }
}
