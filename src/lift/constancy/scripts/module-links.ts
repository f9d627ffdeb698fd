// A script's imports and exports, as the language has them and as tsc, swc, Babel, esbuild, Vite and webpack write them.
import { isFunction, type Syntax, type SyntaxOf } from '../../source/syntax.js';
import { dottedName, isTarget, keyIn, nameIn, type ScriptTree } from './tree.js';

/** The name of a module's value as a whole: its namespace, or its `module.exports`. */
export const WHOLE = '*';

export interface Import {
  /** Absent where the script reads its own `exports`. */
  specifier: string | undefined;
  name: string;
  /** The identifier that it declares, the expression that gives it, or the syntax that exports it again. */
  node: Syntax;
}

export interface ModuleLinks {
  imports: Map<Syntax, Import>;
  /** The names under which a declared identifier or an expression is exported. */
  exports: Map<Syntax, string>;
}

const LOADS = /^(_*require|__rulecast\.(require|load|import)|__vite_ssr_(dynamic_)?import__|__webpack_require__)$/;
const EXPORTS_OBJECT = /^(module\.exports|exports|\w+_exports(__|\d*))$/;
const DEFINES_EXPORTS = /^(Object\.defineProperty|_?_export|__webpack_require__\.d)$/;
/** The helpers that give a module its `default`. */
export const INTEROP = /import(Star|Default)$|interop_?require|__toESM$|\.withDefault$/i;

export function linksOf(tree: ScriptTree): ModuleLinks {
  const links: ModuleLinks = { imports: new Map(), exports: new Map() };
  const imports = (source: Syntax | undefined, name: string, node: Syntax) =>
    links.imports.set(node, { specifier: source && nameIn(source), name, node });

  for (const node of tree.nodes) {
    if (node.type === 'ImportDeclaration') {
      for (const part of node.specifiers) imports(node.source, importedName(part), part.local);
    } else if (node.type === 'ExportNamedDeclaration') {
      for (const part of node.specifiers) {
        if (node.source) imports(node.source, nameIn(part.local), part);
        links.exports.set(node.source ? part : part.local, nameIn(part.exported));
      }
      for (const id of declaredBy(node.declaration)) links.exports.set(id, nameIn(id));
    } else if (node.type === 'ExportAllDeclaration' && node.exported) {
      imports(node.source, WHOLE, node);
      links.exports.set(node, nameIn(node.exported));
    } else if (node.type === 'ExportDefaultDeclaration') {
      links.exports.set(declaredBy(node.declaration)[0] ?? node.declaration, 'default');
    } else if (node.type === 'ImportExpression') {
      imports(node.source, WHOLE, node);
    } else if (node.type === 'CallExpression') {
      if (LOADS.test(dottedName(node.callee)) && node.arguments[0]) imports(node.arguments[0], WHOLE, node);
      for (const [name, value] of gettersIn(node)) links.exports.set(value, name);
    } else if (node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression') {
      if (dottedName(node.left) === 'module.exports') links.exports.set(node.right, WHOLE);
      else if (EXPORTS_OBJECT.test(dottedName(node.left.object))) links.exports.set(node.right, keyIn(node.left) ?? '');
    } else if (node.type === 'MemberExpression' && /^(module\.)?exports$/.test(dottedName(node.object))) {
      imports(undefined, WHOLE, node.object);
    } else if (node.type === 'Identifier' && /^\w+_exports\d*$/.test(node.name) && !isTarget(tree, node)) {
      // A module that esbuild has bundled.
      imports(undefined, WHOLE, node);
    }
  }
  return links;
}

/** The import that an expression reads, as `codes` and `codes_1.codes` do. */
export function importAt(tree: ScriptTree, links: ModuleLinks, node: Syntax, depth = 0): Import | undefined {
  const direct = links.imports.get(node);
  if (direct || depth > 8) return direct;
  const inner = (part: Syntax | null | undefined) => (part ? importAt(tree, links, part, depth + 1) : undefined);
  const member = (whole: Import | undefined, name: string | undefined) =>
    whole?.name === WHOLE && name !== undefined ? { ...whole, name } : undefined;
  switch (node.type) {
    case 'MemberExpression':
      return member(inner(node.object), keyIn(node));
    case 'AwaitExpression':
      return inner(node.argument);
    case 'SequenceExpression':
      return inner(node.expressions.at(-1));
    case 'CallExpression':
      return INTEROP.test(dottedName(node.callee)) ? inner(node.arguments[0]) : undefined;
    case 'Identifier': {
      const variable = tree.variableOf(node);
      const [id, definition] = [variable?.identifiers[0], variable?.defs[0]?.node];
      if (!id || definition?.type !== 'VariableDeclarator') return id && links.imports.get(id);
      return definition.id === id ? inner(definition.init) : member(inner(definition.init), keyIn(tree.parentOf(id)));
    }
    default:
      return undefined;
  }
}

function importedName(part: SyntaxOf<'ImportDeclaration'>['specifiers'][number]): string {
  if (part.type === 'ImportSpecifier') return nameIn(part.imported);
  return part.type === 'ImportDefaultSpecifier' ? 'default' : WHOLE;
}

/** The identifiers that a declaration or a pattern binds. */
function declaredBy(node: Syntax | null | undefined): Syntax[] {
  switch (node?.type) {
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id }) => declaredBy(id));
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return declaredBy(node.id);
    case 'ObjectPattern':
      return node.properties.flatMap((part) => declaredBy(part.type === 'Property' ? part.value : part));
    case 'ArrayPattern':
      return node.elements.flatMap(declaredBy);
    case 'AssignmentPattern':
      return declaredBy(node.left);
    case 'RestElement':
      return declaredBy(node.argument);
    default:
      return node?.type === 'Identifier' ? [node] : [];
  }
}

/** The exports that a call defines as getters, each with the expression that it returns. */
function gettersIn({ callee, arguments: args }: SyntaxOf<'CallExpression'>): [string, Syntax][] {
  const helper = dottedName(callee);
  const onExports = DEFINES_EXPORTS.test(helper) && args[0] && EXPORTS_OBJECT.test(dottedName(args[0]));
  if (!onExports && !/^(__vite_ssr_exportName__|__rulecast\.forward)$/.test(helper)) return [];
  const [first, second] = onExports ? args.slice(1) : args;
  const getters: [string, Syntax | undefined][] =
    first?.type === 'ObjectExpression'
      ? first.properties.map((part) => [keyIn(part) ?? '', part])
      : [[nameIn(first), second]];
  return getters.flatMap(([name, getter]): [string, Syntax][] => {
    const value = resultOf(getter);
    return value ? [[name, value]] : [];
  });
}

function resultOf(node: Syntax | null | undefined): Syntax | undefined {
  if (isFunction(node)) return resultOf(node.body);
  switch (node?.type) {
    case 'ObjectExpression':
      return resultOf(node.properties.find((part) => /^(get|value)$/.test(keyIn(part) ?? '')));
    case 'Property':
      return resultOf(node.value);
    case 'BlockStatement':
      return resultOf(node.body[0]);
    case 'TryStatement':
      return resultOf(node.block);
    case 'ReturnStatement':
      return resultOf(node.argument);
    default:
      return node ?? undefined;
  }
}
