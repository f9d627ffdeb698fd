// Finds what a script changes after it has loaded.
import { MUTATORS } from '../../expression/methods.js';
import { childrenOf, isFunction, keyOf, type Bindings, type Syntax, type Variable } from '../source/syntax.js';
import { helperName } from '../source/undo-compilers.js';

/** Stands for any key in a path. */
export const ANY_KEY = '*';
/** Ends the path of a call such as `.add()`, which changes a collection but may be a pure method of anything else. */
export const CONTENTS = '*contents';

export type Path = string[];

export interface Place {
  /** A declared variable, the name of a free one, or `this`. */
  root: Variable | string;
  path: Path;
}

export interface Write extends Place {
  /** The function that does it when called, or nothing where the script does it while loading. */
  within: Syntax | undefined;
}

/** Every write in `program`, also under the name that a local alias stands for. */
export function findWrites(program: Syntax, bindings: Bindings): Write[] {
  const writes: Write[] = [];
  const runAtOnce = new Set<Syntax>();

  function record(target: Syntax | null | undefined, within: Syntax | undefined, ...tail: Path): void {
    if (!target) return;
    if (target.type === 'Property') return record(target.value, within);
    if (target.type === 'AssignmentPattern') return record(target.left, within);
    if (/Pattern$|^RestElement$/.test(target.type)) return childrenOf(target).forEach((part) => record(part, within));
    let place = placeOf(target, bindings);
    if (place) place.path.push(...tail);
    for (let hops = 0; place && hops < 5; hops++) {
      const { root, path } = place;
      const home = typeof root === 'string' ? undefined : root.scope.variableScope.block;
      if (within && !(home && home.start >= within.start && home.end <= within.end)) writes.push({ ...place, within });
      const origin = typeof root === 'string' || path.length === 0 ? undefined : aliasOf(root, bindings);
      place = origin && { root: origin.root, path: [...origin.path, ...path] };
    }
  }

  function visit(node: Syntax, outer: Syntax | undefined): void {
    const within = isFunction(node) && !runAtOnce.has(node) ? node : outer;
    if (node.type === 'AssignmentExpression') record(node.left, within);
    else if (node.type === 'ForOfStatement' || node.type === 'ForInStatement') record(node.left, within);
    else if (node.type === 'UpdateExpression') record(node.argument, within);
    else if (node.type === 'UnaryExpression' && node.operator === 'delete') record(node.argument, within);
    else if (node.type === 'MethodDefinition' && node.kind === 'constructor') constructors.add(node.value);
    else if (node.type === 'CallExpression') {
      const { callee } = node;
      runAtOnce.add(callee);
      if (/^(Object\.(assign|definePropert(y|ies))|Reflect\.(set|de\w+Property))$/.test(helperName(callee))) {
        record(node.arguments[0], within, ANY_KEY);
      } else if (callee.type === 'MemberExpression' && isMutator(keyOf(callee) ?? '')) {
        record(callee.object, within, CONTENTS);
      }
    }
    for (const child of childrenOf(node)) visit(child, within);
  }

  const constructors = new Set<Syntax | undefined>();
  visit(program, undefined);
  return writes.filter(({ root, within }) => root !== 'this' || !constructors.has(within));
}

function isMutator(name: string): boolean {
  return MUTATORS.has(name) || name === 'copyWithin';
}

export function placeOf(node: Syntax, bindings: Bindings): Place | undefined {
  if (node.type === 'Identifier') return { root: bindings.variables.get(node) ?? node.name, path: [] };
  if (node.type === 'ThisExpression') return { root: 'this', path: [] };
  if (node.type === 'ChainExpression') return placeOf(node.expression, bindings);
  const isLookup = node.type === 'CallExpression' && node.callee.type === 'MemberExpression';
  const member = isLookup ? node.callee : node;
  if (member.type !== 'MemberExpression' || (isLookup && !/^(get|at|find)$/.test(keyOf(member) ?? '')))
    return undefined;
  const place = placeOf(member.object, bindings);
  place?.path.push(isLookup ? ANY_KEY : (keyOf(member) ?? ANY_KEY));
  return place;
}

/** What `const alias = a.b` or `const { b } = a` stands for. */
function aliasOf(variable: Variable, bindings: Bindings): Place | undefined {
  const declarator = variable.defs[0]?.node;
  if (declarator?.type !== 'VariableDeclarator' || !declarator.init) return undefined;
  const place = placeOf(declarator.init, bindings);
  place?.path.push(...pathWithin(declarator.id, variable));
  return place;
}

/** The key under which a pattern takes a variable. */
export function pathWithin(pattern: Syntax, variable: Variable): Path {
  if (pattern.type === 'Identifier') return [];
  const parts = childrenOf(pattern);
  const part = parts.find((inner) => inner.type === 'Property' && inner.value === variable.identifiers[0]);
  return [(part?.type === 'Property' && keyOf(part)) || ANY_KEY];
}
