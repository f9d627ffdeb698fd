import type { Node, Tree } from '../../expression/tree.js';
import { NotPortable } from '../not-portable.js';
import type { FunctionSyntax, Variable } from '../source/syntax.js';
import type { Bound } from './definitions.js';
import { expression } from './expressions.js';
import { pattern, settle } from './patterns.js';
import { statements } from './statements.js';
import type { Translation } from './translation.js';

/** Translates a function, without the parameters that `bound` settles. */
export function translateFunction(t: Translation, node: FunctionSyntax, bound: Bound = []): Node {
  if (node.async) throw new NotPortable('is asynchronous');
  if (node.generator) throw new NotPortable('uses a generator');
  return t.scoped(() => {
    const parameters: Node = ['[]'];
    const body = t.body(() => {
      const opening: Tree[] = [];
      for (const [index, parameter] of node.params.entries()) {
        const known = bound[index];
        if (known) opening.push(...settle(t, parameter, known));
        else parameters.push(pattern(t, parameter, opening));
      }
      for (const variable of hoistedVars(t, node)) {
        t.hoisted.add(variable);
        if (variable.references.length > 0) opening.push(['let', t.declare(variable)]);
      }
      if (node.body.type === 'BlockStatement') return [...opening, ...statements(t, node.body.body)];
      return [...opening, ['return', expression(t, node.body, t.isEntry)]];
    });
    return ['fn', parameters, body];
  });
}

export function nestedFunction(t: Translation, node: FunctionSyntax): Node {
  const { self, isEntry } = t;
  if (node.type !== 'ArrowFunctionExpression') t.self = undefined;
  t.isEntry = false;
  const tree = translateFunction(t, node);
  Object.assign(t, { self, isEntry });
  return tree;
}

/** The `var`s of a function that would not mean the same as a `let` in their place. */
function hoistedVars(t: Translation, node: FunctionSyntax): Variable[] {
  const scope = t.source.scopes.find(({ block, type }) => block === node && type === 'function');
  const top = node.body.type === 'BlockStatement' ? node.body.body : [];
  return (scope?.variables ?? []).filter(({ name, defs, references }) => {
    const [first] = defs;
    const isVar = defs.some(({ parent }) => parent?.type === 'VariableDeclaration' && parent.kind === 'var');
    if (!first || !isVar) return false;
    if (first.type !== 'Variable') throw new NotPortable(`declares ${name} twice`);
    const isEarly = references.some(({ identifier, init }) => !init && identifier.start < first.node.end);
    return defs.length > 1 || isEarly || !top.some((statement) => statement === first.parent);
  });
}
