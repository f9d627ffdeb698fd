import { transformSync } from 'oxc-transform';
import { Edits } from './edits.js';
import { Metadata } from './metadata.js';
import { ModuleSyntax } from './module-syntax.js';
import { References } from './references.js';
import type { Symbols } from './symbols.js';
import { compileError } from './syntax.js';
import { TypeKinds } from './type-kinds.js';

/** How the user's own build compiles a file. */
export interface BuildSettings {
  /** It becomes an ES module. */
  esm: boolean;
  /** The default export of a CommonJS module is all of `module.exports`, as in Node and unlike in bundlers. */
  nodeInterop: boolean;
  /** `useDefineForClassFields`. */
  defineFields: boolean;
  /** `emitDecoratorMetadata`. */
  metadata: boolean;
  strictNullChecks: boolean;
  /** `verbatimModuleSyntax`. */
  keepImports: boolean;
}

export interface Compiled {
  /** A CommonJS module body. It also reads `__rulecast` and `babelHelpers`. */
  code: string;
  /** It awaits its imports, and may await more. */
  async: boolean;
}

/** Compiles one file. With `canAwait`, an ES module may use top-level `await`. `advice` ends an error. */
export function compile(
  file: string,
  build: BuildSettings,
  symbols: Symbols,
  canAwait: boolean,
  advice: string,
): Compiled {
  const { text, parsed, scope } = symbols.source(file);
  const javascript = /\.[cm]?js$/.test(file);
  if (javascript && !parsed.module.hasModuleSyntax && !build.esm && parsed.errors.length === 0) {
    return { code: text.replace(/^#!.*/, ''), async: false };
  }
  if (parsed.errors[0]) throw compileError(file, parsed.errors[0], advice, text);

  const esm = build.esm || javascript;
  const async = canAwait && esm;
  const edits = new Edits(text);
  const kinds = new TypeKinds(symbols, build.strictNullChecks);
  const loader = async ? 'await __rulecast.load' : scope.declared.has('require') ? '__rulecast.require' : 'require';
  const load = (specifier: string) => `${loader}(${JSON.stringify(specifier)})`;
  const modules = new ModuleSyntax({ text, edits, scope, symbols, hoist: esm, keepImports: build.keepImports, load });
  const read = modules.read.bind(modules);
  const metadata = build.metadata ? new Metadata({ ...build, text, edits, symbols, kinds, read }) : undefined;
  const references = new References({ edits, modules, symbols, kinds, esm, metadata });

  if (parsed.program.hashbang) edits.replace(parsed.program.hashbang, '');
  references.visit(parsed.program, scope);
  const prologue = modules.rewrite(parsed.program.body);

  const { code, errors } = transformSync(file, prologue + edits.apply(), {
    lang: file.endsWith('x') ? 'tsx' : 'ts',
    sourceType: 'module',
    target: 'es2023',
    helpers: { mode: 'External' as never },
    decorator: { legacy: true },
    jsx: { runtime: 'classic' },
    assumptions: { setPublicClassFields: !build.defineFields },
    typescript: { removeClassFieldsWithoutInitializer: !build.defineFields, onlyRemoveTypeImports: true },
  });
  const fatal = errors.find(({ severity }) => String(severity) === 'Error');
  if (fatal) throw compileError(file, fatal, advice);
  const restored = code.replace(/\b__verbatim(\d+)\b/g, (whole, index) => references.verbatim[index] ?? whole);
  return { code: `"use strict";${restored.replace(/^export \{\};$/m, '')}`, async };
}
