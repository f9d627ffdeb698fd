import { importOf } from '../expression/imports.js';
import { isNode, nodesOf, operandsOf, partsOf, type Node, type Tree } from '../expression/tree.js';
import type { Lifted } from '../schema/document.js';
import { FunctionContext } from './function/context.js';
import { arrow, signatureAndBody } from './function/statements.js';
import { printData } from './literals.js';
import type { ModuleScope } from './modules/module-scope.js';
import { printImport } from './print-import.js';

/** The names of the functions that each module has declared, by the trees that they were printed from. */
const declared = new WeakMap<ModuleScope, Map<string, string>>();

/** A constant that is no longer than this is repeated where it is used. */
const SHORT = 100;

const TAKES_CALLBACK = /^(every|some|filter|find\w*|flatMap|forEach|map|reduce\w*|sort|toSorted|replace\w*)$/;

/**
 * Declares a function that has passed `checkFunction`, and returns its name. What has a name of its own in the project
 * gets a module, whoever uses it: the function's helpers and long constants, and with `isNamed`, the function itself.
 */
export function printFunction(lifted: Lifted, wantedName: string, scope: ModuleScope, isNamed = false): string {
  const { main, definitions } = partsOf(lifted);
  const mayRecurse = canRecurse(lifted, definitions);
  const contextIn = (home: ModuleScope) => new FunctionContext(home, mayRecurse, (name) => reference(name, home));

  function keyOf(name: string, node: Node): string {
    const used = [...referencesOf(node, definitions)].map((other) => [other, definitions.get(other)]);
    return JSON.stringify([name, mayRecurse, node, used]);
  }

  function reference(name: string, user: ModuleScope): { name: string; definition: Node } {
    const definition = definitions.get(name)!;
    if (definition[0] === 'import') return { name: printImport(importOf(definition), name, user), definition };
    if (definition[0] === 'value') return { name: printConstant(name, printData(definition[1]!), user), definition };
    const print = (own: string, home: ModuleScope) => `function ${own}${signatureAndBody(contextIn(home), definition)}`;
    return { name: user.helper(name, keyOf(`helper ${name}`, definition), print), definition };
  }

  function printMain(name: string, home: ModuleScope): string {
    const context = contextIn(home);
    const usesThis = nodesOf(main).some(([operation]) => operation === 'this');
    let code = usesThis ? `function ${signatureAndBody(context, main, true)}` : arrow(context, main);
    if (mayRecurse || nodesOf(lifted).some((node) => isNode(node, 'for', 'of'))) {
      code = `/* @__PURE__ */ ${home.runtime('bounded')}(${code})`;
    }
    return `const ${name}: ${home.runtimeType('LooseFunction')} = ${code};`;
  }

  if (isNamed) return scope.helper(wantedName, keyOf(`main ${wantedName}`, main), printMain);
  const names = declared.get(scope) ?? new Map<string, string>();
  const key = keyOf('main', main);
  if (!names.has(key)) {
    declared.set(scope, names.set(key, scope.name(wantedName)));
    scope.declare(printMain(names.get(key)!, scope));
  }
  return names.get(key)!;
}

function printConstant(name: string, code: string, user: ModuleScope): string {
  if (code.length <= SHORT) return user.constant(name, code, user.runtimeType('Loose'));
  return user.helper(name, `${name} = ${code}`, (own, home) => `const ${own}: ${home.runtimeType('Loose')} = ${code};`);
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
