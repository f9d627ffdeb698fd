import { MUTATORS } from '../../expression/methods.js';
import {
  analyse,
  descendantsOf,
  keyOf,
  parse,
  type Bindings,
  type Syntax,
  type SyntaxOf,
  type Variable,
} from '../source/syntax.js';
import { helperName } from '../source/undo-compilers.js';
import { findWrites, pathWithin, placeOf, type Path, type Write } from './writes.js';

const CHAIN = String.raw`[\w$]+(?:\s*\??\.[\w$]+|\[[^\]\n]{0,80}\]|\.get\([^)\n]{0,80}\))*`;
const CHANGE = String.raw`\s*(?:(?:[-+*/%|&^?]{0,2}|<<|>>>?)=(?![=>])|\+\+|--)|\s*\??\.(?:${[...MUTATORS].join('|')}|copyWithin)\(`;
/** What may be a write, an alias or a renamed import. It errs towards yes, and saves parsing most scripts. */
const SUSPECT = new RegExp(
  String.raw`(?<![\w$.])(?<!^|\b(?:const|let|var) )${CHAIN}(?=${CHANGE})` +
    String.raw`|(?:\+\+|--|delete |assign\(|Propert(?:y|ies)\(|Reflect\.set\()\s*${CHAIN}` +
    String.raw`|\b(?:const|let|var) [^=;\n]{1,200}= ?${CHAIN}(?=[;,\n])|(?<![\w$])[\w$]+ as [\w$]+` +
    String.raw`|[[{][^[\]{}\n]{0,200}[\]}] ?=(?![=>])`,
  'gm',
);

/** A compiled enum, which fills its object at once. */
const ENUM = /\(([\w$]+)\)(?: =>)? \{\r?\n(?:[ \t]*\1\[.*\r?\n)+(?:\s*return \1;)?\s*\}\)?\(.*/g;

interface Analysis extends Bindings {
  writes: Write[];
  exported: Map<Variable, Path[]>;
}

/** One loaded file, parsed only when a question needs it. */
export class Script {
  private analysis: Analysis | undefined;

  constructor(readonly text: string) {}

  /** The words that may take part in a write. */
  suspects(): Set<string> {
    return new Set(
      this.text
        .replace(ENUM, '')
        .match(SUSPECT)
        ?.join(' ')
        .match(/[\w$]+/g),
    );
  }

  get writes(): Write[] {
    return this.analysed().writes;
  }

  /** The variable that `name` means to the function whose parameters start at this position. */
  variableAt(name: string, line: number, column: number): Variable | string {
    const lines = this.text.split(/(?<=\r\n|\r(?!\n)|[\n\u2028\u2029])/, line);
    const offset = lines.join('').length + column;
    const around = this.analysed().scopes.filter(({ block }) => block.start <= offset && offset < block.end);
    return around.flatMap(({ variables }) => variables).findLast((variable) => variable.name === name) ?? name;
  }

  /** How other modules know a variable: each path starts with an export's name, and is empty for a whole module. */
  sharedPaths(root: Variable | string): Path[] {
    const name = typeof root === 'string' ? root : root.name;
    if (name === 'exports') return [[]];
    if (typeof root === 'string') return [];
    const definition = root.defs[0]?.node;
    switch (definition?.type) {
      case 'ImportNamespaceSpecifier':
        return [[]];
      case 'ImportDefaultSpecifier':
        return [['default']];
      case 'ImportSpecifier':
        return [[nameIn(definition.imported)]];
      case 'VariableDeclarator':
        if (definition.init && isRequire(definition.init)) return [pathWithin(definition.id, root)];
    }
    return this.analysed().exported.get(root) ?? [];
  }

  private analysed(): Analysis {
    if (this.analysis) return this.analysis;
    const program = parse(this.text) ?? parse('')!;
    const bindings = analyse(program);
    const exported = findExports(program, bindings);
    return (this.analysis = { ...bindings, exported, writes: findWrites(program, bindings) });
  }
}

function findExports(program: Syntax, bindings: Bindings): Map<Variable, Path[]> {
  const exported = new Map<Variable, Path[]>();
  const add = (node: Syntax, name: string | undefined) => {
    const variable = bindings.variables.get(node);
    if (variable && name) exported.set(variable, [...(exported.get(variable) ?? []), [name]]);
  };
  for (const node of descendantsOf(program)) {
    if (node.type === 'ExportSpecifier') add(node.local, nameIn(node.exported));
    else if (node.type === 'ExportDefaultDeclaration') add(node.declaration, 'default');
    else if (node.type === 'ExportNamedDeclaration' && node.declaration) {
      const { declaration } = node;
      const ids = declaration.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
      for (const { id } of ids) if (id.type === 'Identifier') add(id, id.name);
    } else if (node.type === 'AssignmentExpression') {
      const { root = '', path = [] } = placeOf(node.left, bindings) ?? {};
      if (!/^(exports|module)$/.test(typeof root === 'string' ? root : root.name)) continue;
      add(node.right, path.at(-1));
      const entries = node.right.type === 'ObjectExpression' ? node.right.properties : [];
      for (const entry of entries) if (entry.type === 'Property') add(entry.value, keyOf(entry));
    } else if (node.type === 'CallExpression' && isExportCall(node)) {
      // swc and esbuild export through getters.
      for (const inner of descendantsOf(node)) if (inner.type === 'Identifier') add(inner, inner.name);
    }
  }
  return exported;
}

function isExportCall({ callee, arguments: [target] }: SyntaxOf<'CallExpression'>): boolean {
  return (
    /^(_?_export|Object\.defineProperty)$/.test(helperName(callee)) && nameIn(target ?? callee).endsWith('exports')
  );
}

function isRequire(node: Syntax): boolean {
  if (node.type !== 'CallExpression') return false;
  const [first] = node.arguments;
  return helperName(node.callee) === 'require' || (first !== undefined && isRequire(first));
}

function nameIn(node: Syntax): string {
  return node.type === 'Identifier' ? node.name : node.type === 'Literal' ? String(node.value) : '';
}
