// Tells code that has finished by the time of an export from code that may run on.
import { isFunction, type FunctionSyntax, type Syntax, type Variable } from '../../source/syntax.js';
import { dottedName, keyIn, nameIn, type ScriptTree } from './tree.js';

const CALLS_AT_ONCE =
  /\.(forEach|map|flatMap|filter|reduce(Right)?|some|every|find(Last)?(Index)?|sort|toSorted|from|replace(All)?)$/;
/** The first parameters of the functions that Node, Jest, Vite and bundlers wrap a module in. */
const MODULE_PARAMETER = /^(exports|__vite_ssr_exports__|__webpack_exports__)\d*$/;

const runners = new WeakMap<Syntax, Syntax>();

/**
 * What has to be called for a node to run: a function, a field that each instance gets, or else the program. A function
 * that is only ever called on the spot counts as part of the code around it.
 */
export function runnerOf(tree: ScriptTree, node: Syntax): Syntax {
  const outer = tree.around(node, isDeferring);
  return outer ? runnerOfBody(tree, outer) : tree.program;
}

/** The runner whose every run makes the variable anew. */
export function homeOf(tree: ScriptTree, { scope: { block } }: Variable): Syntax {
  return isFunction(block) ? runnerOfBody(tree, block) : runnerOf(tree, block);
}

export function runnerOfBody(tree: ScriptTree, body: Syntax): Syntax {
  if (!runners.has(body)) {
    // A function that calls itself finds this answer.
    runners.set(body, body);
    if (isFunction(body) && wrapsModule(tree, body)) runners.set(body, tree.program);
    else if (isFunction(body) && !body.async && !body.generator) runners.set(body, callerOf(tree, body) ?? body);
  }
  return runners.get(body)!;
}

function isDeferring(node: Syntax): node is Syntax {
  return isFunction(node) || (node.type === 'PropertyDefinition' && !node.static);
}

/** The runner that declares a function, if nothing else can call it. */
function callerOf(tree: ScriptTree, fn: FunctionSyntax): Syntax | undefined {
  const around = runnerOf(tree, fn);
  if (isCalledHere(tree, fn)) return around;
  const parent = tree.parentOf(fn);
  const declaration = fn.type === 'FunctionDeclaration' ? fn : tree.parentOf(parent);
  const id = fn.type === 'FunctionDeclaration' ? fn.id : parent.type === 'VariableDeclarator' ? parent.id : undefined;
  const uses = (id && tree.variableOf(id))?.references.filter(({ init }) => !init) ?? [];
  if (uses.length === 0 || tree.parentOf(declaration).type.startsWith('Export')) return undefined;
  const isWithin = ({ identifier }: { identifier: Syntax }) =>
    isCalledHere(tree, identifier) && [around, fn].includes(runnerOf(tree, identifier));
  return uses.every(isWithin) ? around : undefined;
}

function isCalledHere(tree: ScriptTree, node: Syntax): boolean {
  const parent = tree.parentOf(node);
  if (parent.type === 'MemberExpression') return /^(call|apply)$/.test(keyIn(parent) ?? '');
  return parent.type === 'CallExpression' && (parent.callee === node || CALLS_AT_ONCE.test(dottedName(parent.callee)));
}

function wrapsModule(tree: ScriptTree, fn: FunctionSyntax): boolean {
  if (fn.params.some((parameter) => MODULE_PARAMETER.test(nameIn(parameter)))) return true;
  const parent = tree.parentOf(fn);
  // The loader runs a module that awaits its imports as `(async function () {}).apply(this, arguments)`.
  if (parent.type === 'MemberExpression' && keyIn(parent) === 'apply') {
    return tree.parentOf(tree.parentOf(parent)).type === 'ReturnStatement' && runnerOf(tree, fn) === tree.program;
  }
  // esbuild puts a module that is loaded on demand in `__esm({ 'file.ts'() {} })`.
  const call = parent.type === 'Property' ? tree.parentOf(tree.parentOf(parent)) : parent;
  return call.type === 'CallExpression' && /^__(esm|commonJS)$/.test(dottedName(call.callee));
}
