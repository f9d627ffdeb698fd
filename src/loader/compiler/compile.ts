import { SourceMap, type SourceMapPayload, type SourceMapping } from 'node:module';
import type { Node } from 'oxc-parser';
import { transformSync, type TransformOptions } from 'oxc-transform';
import { Classes } from './classes.js';
import { Edits } from './edits.js';
import { Metadata } from './metadata.js';
import { ModuleSyntax } from './module-syntax.js';
import { References } from './references.js';
import type { SwaggerOptions } from './swagger-fields.js';
import type { Symbols } from './symbols.js';
import { compileError, offsetAt } from './syntax.js';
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
  /** The CLI plugin of @nestjs/swagger works on it. */
  swagger?: SwaggerOptions;
}

export interface Compiled {
  /** A CommonJS module body. It also reads `__rulecast` and `babelHelpers`. */
  code: string;
  /** It awaits its imports, and may await more. */
  async: boolean;
  source: string;
  /** The offset in `source` that an offset in `code` comes from. */
  origin(offset: number): number | undefined;
}

/** Compiles one file. With `canAwait`, an ES module may use top-level `await`. `advice` ends an error. */
export function compile(...request: Parameters<typeof translate>): Compiled {
  const { code, async, source } = translate(...request);
  // Little but an error asks for a place, and the edits that tell it take far more memory than the code.
  let traced: Compiled | undefined;
  function origin(offset: number): number | undefined {
    traced ??= translate(...request);
    // By now, another model's tsconfig may lead an import elsewhere.
    return traced.code === code ? traced.origin(offset) : undefined;
  }
  return { code, async, source, origin };
}

function translate(file: string, build: BuildSettings, symbols: Symbols, canAwait: boolean, advice: string): Compiled {
  const { text, parsed, scope } = symbols.source(file);
  const javascript = /\.[cm]?js$/.test(file);
  if (javascript && !parsed.module.hasModuleSyntax && !build.esm && parsed.errors.length === 0) {
    return { code: text.replace(/^#!/, '//'), async: false, source: text, origin: (offset) => offset };
  }
  const fail = (offset: number | undefined, cause: string, mend?: string | null): never => {
    throw compileError({ file, text }, offset, cause, mend ?? advice);
  };
  const [fault] = parsed.errors;
  if (fault) fail(fault.labels[0]?.start, fault.message, fault.helpMessage);

  const esm = build.esm || javascript;
  const async = canAwait && esm;
  const edits = new Edits(text);
  const kinds = new TypeKinds(symbols, build.strictNullChecks);
  const loader = async ? 'await __rulecast.load' : scope.declared.has('require') ? '__rulecast.require' : 'require';
  const load = (specifier: string) => `${loader}(${JSON.stringify(specifier)})`;
  const modules = new ModuleSyntax({ text, edits, scope, symbols, hoist: esm, keepImports: build.keepImports, load });
  const read = modules.read.bind(modules);
  const metadata = build.metadata ? new Metadata({ ...build, text, symbols, kinds, read }) : undefined;
  const refuse = (node: Node, cause: string, mend: string) => fail(node.start, cause, mend);
  const classes = new Classes({ ...build, edits, metadata, refuse });
  const references = new References({ edits, modules, symbols, kinds, esm, classes });

  if (parsed.program.hashbang) edits.replace(parsed.program.hashbang, '');
  references.visit(parsed.program, scope);
  const prologue = modules.rewrite(parsed.program.body);
  const edited = prologue + edits.apply();
  const inSource = (offset: number | undefined) =>
    offset === undefined || offset < prologue.length ? undefined : edits.origin(offset - prologue.length);

  const options = transformOptions(file, build);
  const { code, errors } = transformSync(file, edited, options);
  const fatal = errors.find(({ severity }) => String(severity) === 'Error');
  if (fatal) fail(inSource(fatal.labels[0]?.start), fatal.message, fatal.helpMessage);

  const finished = new Edits(code);
  finished.insert(0, '"use strict";');
  for (const { 0: found, 1: number, index } of code.matchAll(/\b__verbatim(\d+)\b|^export \{\};$/gm))
    finished.replace(
      { start: index, end: index + found.length },
      number ? (references.verbatim[+number] ?? found) : '',
    );

  const origin = (offset: number) => {
    const lines = code.slice(0, finished.origin(offset)).split('\n');
    const map = new SourceMap(transformSync(file, edited, { ...options, sourcemap: true }).map as SourceMapPayload);
    const entry: Partial<SourceMapping> = map.findEntry(lines.length - 1, lines.at(-1)!.length);
    if (entry.generatedLine !== lines.length - 1) return undefined;
    return inSource(offsetAt(edited, entry.originalLine!, entry.originalColumn!));
  };
  return { code: finished.apply(), async, source: text, origin };
}

function transformOptions(file: string, { defineFields }: BuildSettings): TransformOptions {
  return {
    lang: file.endsWith('x') ? 'tsx' : 'ts',
    sourceType: 'module',
    target: 'es2023',
    helpers: { mode: 'External' as never },
    decorator: { legacy: true },
    jsx: { runtime: 'classic' },
    assumptions: { setPublicClassFields: !defineFields },
    typescript: { removeClassFieldsWithoutInitializer: !defineFields, onlyRemoveTypeImports: true },
  };
}
