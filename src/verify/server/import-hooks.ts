// What `module.register` loads, in a thread of its own, for a build of ES modules.
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Compilation } from '../build/build.js';
import { BuildImports, isEsModule } from './imports.js';

let build: Compilation;
let imports: BuildImports;

const pathOf = (url = '') => (url.startsWith('file:') ? fileURLToPath(url) : '');

export const initialize: InitializeHook<Compilation> = (data) => {
  build = data;
  imports = new BuildImports(data);
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  const importer = pathOf(context.parentURL);
  const own = imports.beforeNode(specifier, importer, 'import');
  try {
    return await next(own ? pathToFileURL(own).href : specifier, context);
  } catch (error) {
    const found = imports.afterNode(specifier, importer, 'import');
    if (!found) throw error;
    return next(pathToFileURL(found).href, context);
  }
};

export const load: LoadHook = (url, context, next) => {
  const source = build.code.get(pathOf(url));
  if (source !== undefined) return { source, format: isEsModule(source) ? 'module' : 'commonjs', shortCircuit: true };
  // A bundler needs no `with { type: 'json' }`.
  return next(url, url.endsWith('.json') ? { ...context, importAttributes: { type: 'json' } } : context);
};
