// Node runs a build as it is. This steps in only for what a server leaves to a bundler or a path mapper, and for code
// that TypeScript compiled into memory, which runs under the path of its source.
import { compileFunction } from 'node:vm';
import { inThisPackage } from '../../files/own-files.js';
import { Resolver } from '../../loader/resolver.js';
import { Tsconfigs } from '../../loader/tsconfig.js';
import type { Compilation } from '../build/build.js';

type Condition = 'import' | 'require';

export class BuildImports {
  private readonly sources: Map<string, string>;
  private readonly resolvers = new Map<string | undefined, Resolver>();

  constructor(private readonly build: Compilation) {
    this.sources = new Map([...build.outputs].map(([source, output]) => [output, source]));
  }

  /** The file that an import means, where Node should not be asked. */
  beforeNode(specifier: string, importer: string, condition: Condition): string | undefined {
    return this.build.code.has(importer) ? this.compiledSource(specifier, importer, condition) : undefined;
  }

  /** The file that an import means, where Node found none. */
  afterNode(specifier: string, importer: string, condition: Condition): string | undefined {
    // The running copy serves the project, which under `npx` has none of its own.
    if (specifier === 'rulecast') return inThisPackage(`dist/${condition === 'import' ? 'esm' : 'cjs'}/index.js`);
    const source = this.sources.get(importer) ?? importer;
    const found = this.build.tsconfigs.has(source) ? this.resolve(specifier, source, condition) : undefined;
    return found && (this.build.outputs.get(found) ?? found);
  }

  private compiledSource(specifier: string, importer: string, condition: Condition): string | undefined {
    const found = this.resolve(specifier, importer, condition);
    return found !== undefined && this.build.code.has(found) ? found : undefined;
  }

  private resolve(specifier: string, source: string, condition: Condition): string | undefined {
    const tsconfig = this.build.tsconfigs.get(source);
    if (!this.resolvers.has(tsconfig)) this.resolvers.set(tsconfig, new Resolver(new Tsconfigs(new Set(), tsconfig)));
    return this.resolvers.get(tsconfig)!.resolve(specifier, source, condition).path;
  }
}

/** Node's own test: whatever does not parse as a CommonJS module is an ES module. */
export function isEsModule(code: string): boolean {
  try {
    compileFunction(code);
    return false;
  } catch {
    return true;
  }
}
