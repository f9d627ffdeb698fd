import type { Node } from 'oxc-parser';
import { isInstalled } from '../../../files/paths.js';
import { place } from '../../../files/text.js';
import type { Scope } from '../../../loader/compiler/scope.js';
import { compileError, eachChild, type SourceFile } from '../../../loader/compiler/syntax.js';
import type { Loader } from '../../../loader/loader.js';
import type { Failure } from '../../failures.js';
import { textOf } from '../../source-files.js';
import type { Site } from './values.js';

/** An app's source files. Each is searched as text, and parsed only if that finds something. */
export class AppFiles {
  /** The files that were needed and do not parse, so that a model or a pipe in them would go unseen. */
  readonly failures = new Map<string, Failure>();
  private readonly texts = new Map<string, string>();

  constructor(
    readonly loader: Loader,
    files: string[],
  ) {
    this.add(files);
  }

  get files(): string[] {
    return [...this.texts.keys()];
  }

  add(files: Iterable<string>): void {
    for (const file of files) if (!this.texts.has(file)) this.texts.set(file, textOf(file));
  }

  containing(pattern: RegExp): string[] {
    return this.files.filter((file) => pattern.test(this.texts.get(file)!));
  }

  /** The nodes of a type, in the files whose text matches. */
  find<Type extends Node['type']>(type: Type, pattern: RegExp): (Site & { node: Node & { type: Type } })[] {
    // A stray script may be in a dialect that the server's build never sees.
    const isReadable = (file: string) => /tsx?$/.test(file) || !this.loader.symbols.source(file).parsed.errors[0];
    return this.containing(pattern)
      .filter(isReadable)
      .flatMap((file) => this.nodesIn(file, type));
  }

  nodesIn<Type extends Node['type']>(file: string, type: Type): (Site & { node: Node & { type: Type } })[] {
    const found: Site[] = [];
    const visit = (node: Node, scope: Scope) => {
      if (node.type === type) found.push({ node, context: { scope } });
      const inner = scope.enter(node);
      eachChild(node, (child) => visit(child, inner));
    };
    const { parsed, scope } = this.parse(file);
    visit(parsed.program, scope);
    return found as never;
  }

  /** The file behind an import, if it is the project's own and has the syntax of a module. */
  moduleAt(specifier: string, importer: string): string | undefined {
    const { resolver, builders } = this.loader;
    const { path } = resolver.resolve(specifier, importer, 'import');
    if (!isOwnScript(path)) return undefined;
    if (resolver.isByPath(specifier, importer, path)) builders.pulledIn(path, importer);
    return this.parse(path).parsed.module.hasModuleSyntax ? path : undefined;
  }

  /** A file and all that it imports, however indirectly. */
  reachedFrom(entry: string): Set<string> {
    const reached = new Set([entry]);
    for (const file of reached) {
      for (const [, specifier] of (this.texts.get(file) ?? textOf(file)).matchAll(IMPORT)) {
        const { path } = this.loader.resolver.resolve(specifier!, file, 'import');
        if (isOwnScript(path)) reached.add(path);
      }
    }
    return reached;
  }

  placeOf({ node, context: { scope } }: Site): string {
    return place(scope.file, this.loader.symbols.source(scope.file).text, node.start);
  }

  sourceOf({ node, context: { scope } }: Site): string {
    return this.loader.symbols.source(scope.file).text.slice(node.start, node.end);
  }

  private parse(file: string): SourceFile & { scope: Scope } {
    const source = this.loader.symbols.source(file);
    const [fault] = source.parsed.errors;
    if (fault) {
      const mend = fault.helpMessage ?? 'Correct the file';
      this.failures.set(file, { file, error: compileError(source, fault.labels[0]?.start, fault.message, mend) });
    }
    return source;
  }
}

const isOwnScript = (path: string | undefined): path is string =>
  !!path && !isInstalled(path) && /\.[cm]?[jt]sx?$/.test(path);

const IMPORT = /\b(?:from|import|require)\s*\(?\s*['"]([^'"\n]+)['"]/g;
