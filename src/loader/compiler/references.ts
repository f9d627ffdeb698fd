import type { Node } from 'oxc-parser';
import type { Classes } from './classes.js';
import type { Edits } from './edits.js';
import { inlinedValue } from './enum-values.js';
import type { ModuleSyntax } from './module-syntax.js';
import type { Scope } from './scope.js';
import type { Symbols } from './symbols.js';
import { eachChild, nameOf } from './syntax.js';
import type { TypeKinds } from './type-kinds.js';

export interface ReferenceContext {
  edits: Edits;
  modules: ModuleSyntax;
  symbols: Symbols;
  kinds: TypeKinds;
  esm: boolean;
  classes: Classes;
}

/** Keys that hold a type or a label. */
const NOT_CODE = new Set(
  'typeAnnotation typeParameters typeArguments superTypeArguments returnType implements label'.split(' '),
);
/** Keys that hold a name, unless it is computed. */
const NAMES = new Set(['key', 'property']);
const ERASED = new Set<Node['type']>([
  'ImportDeclaration',
  'ExportAllDeclaration',
  'ExportSpecifier',
  'TSInterfaceDeclaration',
  'TSTypeAliasDeclaration',
  'TSDeclareFunction',
  'TSIndexSignature',
]);

/** Walks the code that will run, and points each use of an import at its module. */
export class References {
  /** The functions to put back as they were written, each for the placeholder `__verbatim<index>`. */
  readonly verbatim: string[] = [];
  /** Inside such a function, the imports that keep their names, as in an ES module, by becoming arguments. */
  private handedIn: Map<string, string> | undefined;

  constructor(private readonly context: ReferenceContext) {}

  visit(node: Node, outer: Scope, parent?: Node): void {
    const { edits, kinds, symbols, classes } = this.context;
    if (ERASED.has(node.type) || ('declare' in node && node.declare && !('key' in node))) return;
    if (node.type === 'MetaProperty') {
      if (node.meta.name === 'import') edits.replace(node, '__rulecast.meta');
      return;
    }
    if (node.type === 'ImportExpression')
      edits.replace({ start: node.start, end: node.start + 6 }, '__rulecast.import');
    if (node.type === 'TSImportEqualsDeclaration' && node.moduleReference.type === 'TSExternalModuleReference') {
      if (node.importKind === 'type') return edits.replace(node, ';');
      return edits.replace(node, `const ${node.id.name} = require(${node.moduleReference.expression.raw});`);
    }
    const inlined = inlinedValue(node, outer, symbols);
    if (inlined !== undefined) return edits.replace(node, literal(inlined));
    if (node.type === 'Identifier') return this.rename(node, outer, parent);
    if (node.type === 'Literal') return;
    // Only syntax tells a single-file compiler that a member is a string, and so gets no reverse mapping.
    const initializer = node.type === 'TSEnumMember' && node.initializer;
    if (initializer && initializer.type !== 'Literal' && kinds.ofValue(initializer, outer) === 'String') {
      edits.insert(initializer.start, '`${');
      edits.insert(initializer.end, '}`');
    }

    const scope = outer.enter(node);
    eachChild(node, (child, key) => {
      const isName = NAMES.has(key)
        ? !('computed' in node && node.computed)
        : node.type === 'TSQualifiedName' && key === 'right';
      if (isName || NOT_CODE.has(key) || (key === 'decorators' && !('key' in node) && !node.type.startsWith('Class')))
        return;
      if (isPrintedInMessage(child, node) && !this.handedIn) this.keepText(child, scope, node);
      else this.visit(child, scope, node);
      // A parameter's decorators run outside its function.
      if (key === 'params' && 'decorators' in child)
        for (const decorator of child.decorators ?? []) this.visit(decorator, outer, child);
    });
    if (node.type === 'ClassDeclaration' || node.type === 'ClassExpression')
      classes.lower(node, parent?.type.startsWith('Export') ? parent : node, scope);
  }

  private rename(node: Node & { name: string }, scope: Scope, parent: Node | undefined): void {
    const { edits, modules, symbols, esm } = this.context;
    const { name } = node;
    let code = modules.read(name, scope, node.start);
    if (this.handedIn && esm) {
      const changes = symbols
        .resolve(node, scope)
        ?.nodes.some((part) => part.type === 'VariableDeclaration' && part.kind !== 'const');
      if (code !== name && !changes) return void this.handedIn.set(name, code);
    } else if (this.handedIn && scope.isExportedVariable(name)) code = `exports.${name}`;
    if (code === name) return;
    const shorthand = parent?.type === 'Property' && parent.shorthand;
    const called = this.handedIn && parent?.type === 'CallExpression' && parent.callee === node;
    edits.replace(node, shorthand ? `${name}: ${code}` : called ? `(0, ${code})` : code);
  }

  private keepText(node: Node, scope: Scope, parent: Node): void {
    const imports = (this.handedIn = new Map());
    this.visit(node, scope, parent);
    this.handedIn = undefined;
    const text = this.context.edits.apply(node);
    const count = this.verbatim.push(
      imports.size > 0 ? `((${[...imports.keys()]}) => ${text})(${[...imports.values()]})` : text,
    );
    this.context.edits.replace(node, `__verbatim${count - 1}`);
  }
}

const literal = (value: string | number) => (typeof value === 'string' ? JSON.stringify(value) : `(${value})`);

/**
 * The default message of `@MinDate(() => …)` and `@MaxDate(() => …)` prints the function. tsc keeps its spelling,
 * where oxc would turn `1000` into `1e3` and `'a'` into `"a"`.
 */
function isPrintedInMessage(node: Node, call: Node): boolean {
  if (node.type !== 'ArrowFunctionExpression' || call.type !== 'CallExpression') return false;
  return /^M(in|ax)Date$/.test(nameOf(call.callee)) && node.expression && isPlainJavaScript(node);
}

function isPlainJavaScript(node: Node): boolean {
  let plain = !node.type.startsWith('TS');
  eachChild(node, (child) => (plain &&= isPlainJavaScript(child)));
  return plain;
}
