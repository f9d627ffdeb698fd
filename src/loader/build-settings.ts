import { dirname } from 'node:path';
import { readJsonFile } from '../files/json-file.js';
import { findUp } from '../files/paths.js';
import { isRecord } from '../schema/json.js';
import type { BuildSettings } from './compiler/compile.js';
import type { NestApp } from './nest-cli.js';
import { swaggerPluginOn } from './nest-plugins.js';
import type { Tsconfig } from './tsconfig.js';

/** Works out how the user's own build treats each file, with the defaults of their version of TypeScript. */
export class Builds {
  private readonly manifests = new Map<string, Record<string, unknown>>();

  of(file: string, tsconfig: Tsconfig | undefined, nest?: NestApp): BuildSettings {
    const options = tsconfig?.options ?? { emitDecoratorMetadata: true };
    const module = String(options.module).toLowerCase();
    const typescript = this.nearest(dirname(tsconfig?.file ?? file), 'node_modules/typescript/package.json');
    // TypeScript 6 turned `strict` on, and moved the default target from ES5 to the newest.
    const modern = Number.parseInt(String(typescript.version)) >= 6;
    const target = options.target ?? (modern || module.startsWith('node') ? 'esnext' : 'es5');
    const inModulePackage = this.nearest(dirname(file), 'package.json').type === 'module';
    const javascript = /\.[cm]?jsx?$/.test(file);
    const nodeDecides = javascript || !/^(commonjs|es|preserve)/.test(module);
    const marked = /\.m[jt]s$/.test(file) ? true : /\.c[jt]s$/.test(file) ? false : undefined;
    const esm = marked ?? (nodeDecides ? inModulePackage : module !== 'commonjs');
    const byTsc = options.useDefineForClassFields ?? !/^es([356]|201\d|202[01])$/i.test(target);
    return {
      esm,
      nodeInterop: esm && nodeDecides,
      defineFields: javascript || (nest?.usesSwc ? this.swcDefinesFields(nest) : byTsc),
      metadata: !javascript && options.emitDecoratorMetadata === true,
      strictNullChecks: options.strictNullChecks ?? options.strict ?? modern,
      keepImports: javascript || options.verbatimModuleSyntax === true,
      swagger: swaggerPluginOn(file, nest),
    };
  }

  /** Nest runs swc with fields assigned, whatever the tsconfig says. */
  private swcDefinesFields({ file }: NestApp): boolean {
    const { jsc } = this.nearest(dirname(file), '.swcrc') as { jsc?: { transform?: Record<string, unknown> } };
    return jsc?.transform?.useDefineForClassFields === true;
  }

  private nearest(folder: string, name: string): Record<string, unknown> {
    const key = `${folder}\0${name}`;
    if (!this.manifests.has(key)) {
      const file = findUp(folder, name);
      const json = file && readJsonFile(file);
      this.manifests.set(key, isRecord(json) ? json : {});
    }
    return this.manifests.get(key)!;
  }
}
