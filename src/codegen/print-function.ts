import { importOf } from '../expression/imports.js';
import { isNode, nodesOf, operandsOf, partsOf, type Node, type Tree } from '../expression/tree.js';
import type { Lifted } from '../schema/document.js';
import { FunctionContext } from './function/context.js';
import { arrow, signatureAndBody } from './function/statements.js';
import { printData } from './literals.js';
import type { ModuleScope } from './module-scope.js';
import { printImport } from './print-import.js';

/** The names of what each module has declared, by the trees that they were printed from. */
const declared = new WeakMap<ModuleScope, Map<string, string>>();

const TAKES_CALLBACK = /^(every|some|filter|find\w*|flatMap|forEach|map|reduce\w*|sort|toSorted|replace\w*)$/;

/** Declares a function that has passed `checkFunction`, with its helpers and constants, and returns its name. */
export function printFunction(lifted: Lifted, wantedName: string, scope: ModuleScope): string {
  const { main, definitions } = partsOf(lifted);
  const names = declared.get(scope) ?? new Map<string, string>();
  declared.set(scope, names);
  const mayRecurse = canRecurse(lifted, definitions);
  const context = new FunctionContext(scope, mayRecurse, reference);

  function once(kind: string, node: Node, wanted: string, print: (name: string) => string): string {
    const used = [...referencesOf(node, definitions)].map((name) => [name, definitions.get(name)]);
    const key = JSON.stringify([kind, mayRecurse, node, used]);
    let name = names.get(key);
    if (name === undefined) {
      names.set(key, (name = scope.name(wanted)));
      scope.declare(print(name));
    }
    return name;
  }

  function reference(name: string): { name: string; definition: Node } {
    const definition = definitions.get(name)!;
    if (definition[0] === 'import') return { name: printImport(importOf(definition), name, scope), definition };
    if (definition[0] === 'value') {
      return { name: scope.constant(name, printData(definition[1]!), context.looseType), definition };
    }
    const print = (own: string) => `function ${own}${signatureAndBody(context, definition)}`;
    return { name: once(`helper ${name}`, definition, name, print), definition };
  }

  return once('main', main, wantedName, (name) => {
    const usesThis = nodesOf(main).some(([operation]) => operation === 'this');
    let code = usesThis ? `function ${signatureAndBody(context, main, true)}` : arrow(context, main);
    if (mayRecurse || nodesOf(lifted).some((node) => isNode(node, 'for', 'of'))) {
      code = `/* @__PURE__ */ ${scope.runtime('bounded')}(${code})`;
    }
    return `const ${name}: ${scope.runtimeType('LooseFunction')} = ${code};`;
  });
}

/** The definitions that a tree needs, directly or through others. */
function referencesOf(tree: Tree | undefined, definitions: Map<string, Node>, found = new Set<string>()): Set<string> {
  for (const [operation, name] of nodesOf(tree) as [string, string][]) {
    if (operation === 'ref' && !found.has(name)) referencesOf(definitions.get(name), definitions, found.add(name));
  }
  return found;
}

/** A function can come to call itself only through a cycle of helpers, or by being kept as a value. */
function canRecurse(lifted: Tree, definitions: Map<string, Node>): boolean {
  if ([...definitions].some(([name, node]) => referencesOf(node, definitions).has(name))) return true;
  const isFunction = (tree: Tree) =>
    isNode(tree, 'fn') || (isNode(tree, 'ref') && isNode(definitions.get(tree[1] as string), 'fn'));
  const keepsFunction = (node: Node) => {
    const isCallback = node[0] === 'invoke' && TAKES_CALLBACK.test(node[2] as string);
    const calledAt = node[0] === 'call' ? 0 : !isCallback ? -1 : String(node[2]).startsWith('replace') ? 3 : 2;
    return node[0] !== 'value' && operandsOf(node).some((operand, index) => index !== calledAt && isFunction(operand));
  };
  return [partsOf(lifted).main, ...definitions.values()].some((tree) => nodesOf(tree).some(keepsFunction));
}
