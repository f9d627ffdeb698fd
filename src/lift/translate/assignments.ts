import { isNode, type Tree } from '../../expression/tree.js';
import { NotPortable } from '../not-portable.js';
import type { Syntax, SyntaxOf } from '../source/syntax.js';
import { expression, memberParts } from './expressions.js';
import { resolve } from './resolve.js';
import { unsupported, type Translation } from './translation.js';

export function assignment(t: Translation, { operator, left, right }: SyntaxOf<'AssignmentExpression'>): Tree {
  const combine = operator.slice(0, -1);
  if (left.type === 'ArrayPattern') return destructure(t, left, right);
  if (left.type === 'MemberExpression' && !combine) {
    assertLocal(t, left);
    return ['set', ...memberParts(t, left), expression(t, right)];
  }
  return change(t, left, (current, write) => {
    const value = expression(t, right);
    if (!combine) return write(value);
    return ['&&', '||', '??'].includes(combine) ? [combine, current, write(value)] : write([combine, current, value]);
  });
}

export function update(t: Translation, node: SyntaxOf<'UpdateExpression'>, isValueUsed: boolean): Tree {
  return change(t, node.argument, (current, write) => {
    const next = (value: Tree) => write([node.operator[0]!, value, 1]);
    if (isNode(current, 'var') && !(node.prefix && isValueUsed)) return [node.operator, current[1]!];
    if (node.prefix || !isValueUsed) return next(['plus', current]);
    return t.hold(['plus', current], (before) => [',', next(before), before]);
  });
}

/** `[a, b] = [b, a]` */
function destructure(t: Translation, pattern: SyntaxOf<'ArrayPattern'>, source: Syntax): Tree {
  const assign = (values: Tree, result: Tree) =>
    pattern.elements.reduceRight<Tree>(
      (after, target, index) =>
        target ? [',', change(t, target, (_, write) => write(['get', values, index])), after] : after,
      result,
    );
  return t.hold(expression(t, source), (given) =>
    source.type === 'ArrayExpression'
      ? assign(given, given)
      : t.hold(['[]', ['...', given]], (values) => assign(values, given)),
  );
}

function change(t: Translation, target: Syntax, build: (current: Tree, write: (value: Tree) => Tree) => Tree): Tree {
  if (target.type === 'MemberExpression') {
    assertLocal(t, target);
    const [objectTree, keyTree] = memberParts(t, target);
    return t.hold(objectTree, (object) =>
      t.hold(keyTree, (key) => build(['get', object, key], (value) => ['set', object, key, value])),
    );
  }
  if (target.type !== 'Identifier') return unsupported(target);
  const variable = t.variableOf(target);
  if (!variable) throw new NotPortable(`changes the variable ${target.name}, which outlives the call`);
  const declaration = variable.defs[0]?.parent;
  if (declaration?.type === 'VariableDeclaration' && declaration.kind === 'const') {
    throw new NotPortable(`assigns to the constant ${target.name}`);
  }
  const name = t.nameOf(variable);
  return build(['var', name], (value) => ['=', name, value]);
}

function assertLocal(t: Translation, target: SyntaxOf<'MemberExpression'>): void {
  const owner = resolve(t, target.object);
  if (owner) throw new NotPortable(`changes ${owner.name}, which outlives the call`);
}
