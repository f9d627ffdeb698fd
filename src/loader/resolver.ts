import { isBuiltin } from 'node:module';
import { dirname, isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { NapiResolveOptions, ResolveResult, ResolverFactory } from 'oxc-resolver';
import { forwardSlashes } from '../files/paths.js';
import { oxcResolver } from './oxc-resolver.cjs';
import { mappedPaths, type Tsconfig, type Tsconfigs } from './tsconfig.js';

/** The export condition that an import is resolved under. */
export type Condition = 'import' | 'require' | 'types';

const CODE: NapiResolveOptions = {
  extensions: ['.ts', '.tsx', '.js', '.jsx', '.mts', '.cts', '.mjs', '.cjs', '.json', '.node'],
  extensionAlias: { '.js': ['.ts', '.tsx', '.js'], '.mjs': ['.mts', '.mjs'], '.cjs': ['.cts', '.cjs'] },
  moduleType: true,
};

/** An installed package runs as it was published, even where it ships its TypeScript beside its JavaScript. */
const PUBLISHED: NapiResolveOptions = { extensions: ['.js', '.json', '.node'], extensionAlias: {}, moduleType: true };

const TYPES: NapiResolveOptions = {
  extensions: ['.ts', '.tsx', '.d.ts', '.mts', '.cts'],
  extensionAlias: { '.js': ['.ts', '.tsx', '.d.ts'], '.mjs': ['.mts', '.d.mts'], '.cjs': ['.cts', '.d.cts'] },
  mainFields: ['types', 'typings', 'main'],
};

/** Finds the file behind an import as tsc and Node do together. Paths come back with links followed. */
export class Resolver {
  private readonly base = new (oxcResolver().ResolverFactory)();
  private readonly variants = new Map<string, ResolverFactory>();
  private readonly answers = new Map<string, ResolveResult>();
  /** The tsconfig of the model being loaded. Its `paths` also reach the files that it pulls in from other folders. */
  entry: Tsconfig | undefined;

  constructor(private readonly tsconfigs: Tsconfigs) {}

  resolve(specifier: string, importer: string, condition: Condition): ResolveResult {
    if (isBuiltin(specifier)) return {};
    const request = specifier.startsWith('file:') ? fileURLToPath(specifier) : forwardSlashes(specifier);
    const installed = importer.includes('node_modules');
    const tsconfigs = installed ? [] : [...new Set([this.tsconfigs.of(importer), this.entry])].filter((t) => !!t);
    const key = [request, dirname(importer), condition, ...tsconfigs.map(({ file }) => file)].join('\0');
    if (!this.answers.has(key)) this.answers.set(key, this.search(request, dirname(importer), condition, tsconfigs));
    return this.answers.get(key)!;
  }

  /** The places that tsconfig `paths` offer for an import. */
  mapped(specifier: string, importer: string): string[] {
    const tsconfig = this.tsconfigs.of(importer);
    return tsconfig ? mappedPaths(tsconfig, specifier) : [];
  }

  /** Whether an import reached `found` by a relative or a mapped path, and not as a package. */
  isByPath(specifier: string, importer: string, found: string): boolean {
    if (specifier.startsWith('.')) return true;
    return this.mapped(specifier, importer).some((path) => found.startsWith(path.replace(/\.[cm]?js$/, '')));
  }

  private search(request: string, folder: string, condition: Condition, tsconfigs: Tsconfig[]): ResolveResult {
    const bare = !/^\.\.?(\/|$)/.test(request) && !isAbsolute(request);
    const candidates = [...(bare ? tsconfigs.flatMap((tsconfig) => mappedPaths(tsconfig, request)) : []), request];
    const custom = tsconfigs[0]?.options.customConditions ?? [];
    // A bundler takes a package that offers only the other format, so try that too.
    const attempts = { import: [['import'], ['require']], require: [['require'], ['import']], types: [ALL] }[condition];
    for (const names of attempts) {
      const conditions = [...custom, 'node', 'module-sync', ...names];
      for (const candidate of candidates) {
        const found = this.variant(condition === 'types' ? TYPES : CODE, conditions).sync(folder, candidate);
        // `paths` may lead to a package's types alone.
        if (found.path === undefined || (condition !== 'types' && /\.d\.[cm]?ts$/.test(found.path))) continue;
        if (condition === 'types' || !/node_modules.*\.[cm]?tsx?$/.test(found.path)) return found;
        return [this.variant(PUBLISHED, conditions).sync(folder, candidate)].find(({ path }) => path) ?? found;
      }
    }
    return {};
  }

  private variant(options: NapiResolveOptions, conditionNames: string[]): ResolverFactory {
    const key = `${options.extensions} ${conditionNames}`;
    if (!this.variants.has(key)) this.variants.set(key, this.base.cloneWithOptions({ ...options, conditionNames }));
    return this.variants.get(key)!;
  }
}

const ALL = ['types', 'import', 'require'];
