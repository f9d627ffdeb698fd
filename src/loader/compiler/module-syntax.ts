import type { ExportDefaultDeclaration, ExportNamedDeclaration, ImportDeclaration, Node } from 'oxc-parser';
import type { Edits } from './edits.js';
import { declaresValue, type Imported, type Scope } from './scope.js';
import type { Symbols } from './symbols.js';
import { boundNames, nameOf } from './syntax.js';

export interface ModuleContext {
  text: string;
  edits: Edits;
  scope: Scope;
  symbols: Symbols;
  /** Imports run before the rest of the file, as they do in an ES module. */
  hoist: boolean;
  /** An import that is never read still runs. */
  keepImports: boolean;
  /** The code that loads a module. */
  load(specifier: string): string;
}

const quote = JSON.stringify;
const blank = ({ length }: string) => ' '.repeat(length);
const access = (name: string) =>
  /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name) ? `.${name}` : `[${quote(name)}]`;

/** Turns `import` and `export` into the CommonJS that tsc would write, under the same variable names. */
export class ModuleSyntax {
  /** The variable that holds each module that the file reads. */
  private readonly variables = new Map<string, string>();
  private readonly names: string[] = [];
  private readonly functions: string[] = [];
  private readonly hoisted: string[] = [];
  private readonly loaded = new Set<string>();

  constructor(private readonly context: ModuleContext) {}

  /** The code that reads a variable: `kind_1.Kind` for an import. `offset` is where the name is written. */
  read(name: string, scope: Scope, offset?: number): string {
    const imported = scope.importOf(name);
    if (imported) return this.readImport(imported);
    const namespace = scope.namespaceOf(name, offset);
    return namespace ? `${namespace}.${name}` : name;
  }

  /** Rewrites the file's statements once all its reads are known, and returns the code that goes before them. */
  rewrite(statements: Node[]): string {
    for (const node of statements) {
      if (node.type === 'ExportNamedDeclaration') this.exportNamed(node, statements);
      else if (node.type === 'ExportDefaultDeclaration') this.exportDefault(node);
      else if (node.type === 'TSExportAssignment') this.replaceUpTo(node, node.expression, 'module.exports = ');
    }
    for (const node of statements) {
      const code = this.loading(node);
      if (code === undefined) continue;
      if (this.context.hoist) this.hoisted.push(code);
      this.context.edits.replace(node, this.context.hoist ? ';' : `;${code}`);
    }
    const declare = this.context.scope.exported.has('=') ? '' : `__rulecast.declare(${quote(this.names)});`;
    return [declare, ...this.functions, ...this.hoisted].join('');
  }

  private readImport({ from, name }: Imported): string {
    if (!this.variables.has(from)) {
      const stem = from
        .replace(/\/+$/, '')
        .replace(/.*\//, '')
        .replace(/^\d|\W/g, (found) => (/\d/.test(found) ? `_${found}` : '_'));
      const taken = (candidate: string) =>
        this.context.text.includes(candidate) || [...this.variables.values()].includes(candidate);
      let count = 1;
      while (taken(`${stem}_${count}`)) count++;
      this.variables.set(from, `${stem}_${count}`);
    }
    return this.variables.get(from) + (name === '*' ? '' : access(name));
  }

  /** What a statement that names another module becomes. */
  private loading(node: Node): string | undefined {
    if (node.type === 'ImportDeclaration') return this.load(node.source.value, this.runsUnread(node));
    if (node.type === 'ExportNamedDeclaration' && node.source) return this.load(node.source.value, false);
    if (node.type !== 'ExportAllDeclaration') return undefined;
    if (node.exportKind === 'type') return '';
    const from = node.source.value;
    if (!node.exported) return `__rulecast.exportAll(${this.context.load(from)});`;
    this.forward(nameOf(node.exported), { from, name: '*', typeOnly: false });
    return this.load(from, false);
  }

  private runsUnread({ specifiers, importKind, start, source }: ImportDeclaration): boolean {
    const bare = specifiers.length === 0 && !this.context.text.slice(start, source.start).includes('{');
    return bare || (this.context.keepImports && importKind !== 'type');
  }

  private load(from: string, evenUnread: boolean): string {
    const variable = this.variables.get(from);
    if (!variable || this.loaded.has(from)) return evenUnread ? `${this.context.load(from)};` : '';
    this.loaded.add(from);
    const wantsDefault = [...this.context.scope.imported.values(), ...this.context.scope.exported.values()].some(
      (entry) => typeof entry === 'object' && entry.from === from && entry.name === 'default',
    );
    const module = this.context.load(from);
    return `const ${variable} = ${wantsDefault ? `__rulecast.withDefault(${module})` : module};`;
  }

  private exportNamed(node: ExportNamedDeclaration, statements: Node[]): void {
    const { edits, scope } = this.context;
    if (node.declaration) {
      this.dropKeywords(node, node.declaration, '');
      for (const name of boundNames(node.declaration)) this.exportLocal(name, name, node.declaration, node.end);
      return;
    }
    if (!node.source) edits.replace(node, ';');
    for (const specifier of node.exportKind === 'type' ? [] : node.specifiers) {
      if (specifier.exportKind === 'type') continue;
      const [name, local] = [nameOf(specifier.exported), nameOf(specifier.local)];
      const imported = node.source ? (scope.exported.get(name) as Imported) : scope.importOf(local);
      const declaration = scope.declared.get(local)?.findLast(declaresValue);
      if (imported) this.forward(name, imported);
      else if (declaration)
        this.exportLocal(name, local, declaration, statements.find(({ end }) => end >= declaration.end)!.end);
    }
  }

  private exportDefault(node: ExportDefaultDeclaration): void {
    const { declaration } = node;
    const { edits, scope } = this.context;
    const [local] = declaration.type.endsWith('Expression') ? [] : boundNames(declaration);
    const declared = local === undefined ? undefined : scope.declared.get(local);
    if (declaration.type === 'Identifier' && declared?.some(declaresValue) === false) {
      edits.replace(node, ';');
    } else if (local !== undefined && declaration.type !== 'Identifier') {
      this.dropKeywords(node, declaration, '');
      this.exportLocal('default', local, declaration, node.end);
    } else if (declaration.type === 'ClassDeclaration') {
      this.dropKeywords(node, declaration, '');
      const from = declaration.decorators.at(-1)?.end ?? declaration.start;
      const [head] = /^[^]*?\bclass\b/.exec(this.context.text.slice(from).replace(/\/\/.*|\/\*[^]*?\*\//g, blank))!;
      edits.insert(from + head.length, ' default_1');
      this.exportLocal('default', 'default_1', declaration, node.end);
    } else {
      this.names.push('default');
      this.dropKeywords(node, declaration, 'exports.default = ');
      edits.insert(node.end, ';');
    }
  }

  private exportLocal(name: string, local: string, declaration: Node, offset: number): void {
    const erased = ('declare' in declaration && declaration.declare) || declaration.type === 'TSDeclareFunction';
    if (erased || !declaresValue(declaration)) return;
    const assignment = `exports${access(name)} = ${local};`;
    this.names.push(name);
    if (declaration.type === 'FunctionDeclaration') this.functions.push(assignment);
    else if (declaration.type === 'VariableDeclaration' && declaration.kind !== 'const') {
      this.context.edits.insert(offset, `;__rulecast.forward(${quote(name)}, () => ${local});`);
    } else this.context.edits.insert(offset, `;${assignment}`);
  }

  /** A type that is passed on without `type` loads nothing, as in tsc's output. */
  private forward(name: string, imported: Imported): void {
    const { symbols, scope } = this.context;
    const nodes = symbols.follow(imported, scope.file)?.nodes ?? [];
    if (imported.typeOnly || (nodes.length > 0 && !nodes.some(declaresValue))) return;
    this.functions.push(`__rulecast.forward(${quote(name)}, () => ${this.readImport(imported)});`);
  }

  /** Replaces `export` or `export default`, which a class's decorators may stand on either side of. */
  private dropKeywords(node: Node, declaration: Node, code: string): void {
    const decorators = declaration.type === 'ClassDeclaration' ? declaration.decorators : [];
    const before = decorators.findLast(
      ({ end }) => end <= node.start || !this.context.text.startsWith('export', node.start),
    );
    const keywords = /(?<=^(?:\s|\/\/.*\n|\/\*[^]*?\*\/)*)export(\s+default\b)?/.exec(
      this.context.text.slice(before?.end ?? node.start, node.end),
    )!;
    const start = (before?.end ?? node.start) + keywords.index;
    this.context.edits.replace({ start, end: start + keywords[0].length }, code);
  }

  private replaceUpTo(node: Node, inner: Node, code: string): void {
    this.context.edits.replace({ start: node.start, end: inner.start }, code);
  }
}
