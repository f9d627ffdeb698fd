import { FORBIDDEN_MEMBER } from '../../expression/built-ins.js';
import type { Tree } from '../../expression/tree.js';
import { isObject, literal, type Known } from '../closure/known.js';
import { memberOf } from '../closure/members.js';
import { NotPortable } from '../not-portable.js';
import { descendantsOf, isReassigned, type Syntax, type Variable } from '../source/syntax.js';
import { expression } from './expressions.js';
import { staticOf } from './library-uses.js';
import { merged, resolve, settledKey } from './resolve.js';
import { unsupported, type Translation } from './translation.js';

/** Translates a pattern and declares its variables. Hoisted ones get stand-ins, which `after` copies from. */
export function pattern(t: Translation, node: Syntax, after: Tree[]): Tree {
  switch (node.type) {
    case 'Identifier': {
      const variable = t.variableOf(node)!;
      t.aliases.delete(variable);
      if (!t.hoisted.has(variable)) return t.declare(variable);
      const standIn = t.local(variable.name);
      after.push(['=', t.nameOf(variable), ['var', standIn]]);
      return standIn;
    }
    case 'AssignmentPattern': {
      const fallback = expression(t, node.right);
      return ['default', pattern(t, node.left, after), fallback];
    }
    case 'RestElement':
      return node.argument.type === 'Identifier' ? ['...', pattern(t, node.argument, after)] : unsupported(node);
    case 'ArrayPattern':
      return ['[]', ...node.elements.map((item) => item && pattern(t, item, after))];
    case 'ObjectPattern':
      return ['{}', ...node.properties.map((entry) => pattern(t, entry, after))];
    case 'Property': {
      const key = settledKey(t, node);
      if (key === undefined) throw new NotPortable('destructures a computed key');
      if (FORBIDDEN_MEMBER.test(key)) throw new NotPortable(`reads the member ${key}`);
      return [':', key, pattern(t, node.value, after)];
    }
    default:
      return unsupported(node);
  }
}

/** The statements for `const target = source`. */
export function declaration(t: Translation, target: Syntax, source: Syntax): Tree[] {
  const variable = t.variableOf(target);
  const mayMerge = variable ? isOnlyRead(t, variable) : target.type === 'ObjectPattern';
  const known = resolve(t, source) ?? (mayMerge ? merged(t, source, variable?.name ?? 'options') : undefined);
  return known ? settle(t, target, known) : fill(t, target, expression(t, source));
}

/** Binds a pattern to a settled value. What can stay settled makes no statement, and nothing crosses until it is used. */
export function settle(t: Translation, target: Syntax, known: Known): Tree[] {
  if (target.type === 'AssignmentPattern') {
    return known.value === undefined ? declaration(t, target.left, target.right) : settle(t, target.left, known);
  }
  const variable = t.variableOf(target);
  if (variable && !isReassigned(variable) && !t.hoisted.has(variable)) {
    // A literal keeps the name that its author gave it.
    const isNamed = known.tree !== undefined && variable.defs[0]?.type !== 'Parameter';
    const statements = isNamed ? fill(t, target, known.tree!) : [];
    t.aliases.set(variable, isNamed ? { ...known, tree: ['var', t.nameOf(variable)] } : known);
    return statements;
  }
  const parts = settledParts(t, target, known);
  if (parts) return parts.flatMap(([inner, member]) => settle(t, inner, member));
  return fill(t, target, t.definitions.emit(known, t.fn, false));
}

function settledParts(t: Translation, target: Syntax, known: Known): [Syntax, Known][] | undefined {
  if (!isObject(known.value)) return undefined;
  const parts: [Syntax, Known | undefined][] = [];
  if (target.type === 'ObjectPattern') {
    for (const entry of target.properties) {
      const key = entry.type === 'Property' ? settledKey(t, entry) : undefined;
      parts.push([
        entry.type === 'Property' ? entry.value : entry,
        key === undefined ? key : (staticOf(known, key, t) ?? memberOf(known, key, t.reader)),
      ]);
    }
  } else if (target.type === 'ArrayPattern' && Array.isArray(known.value)) {
    for (const [index, item] of target.elements.entries()) {
      if (item?.type === 'RestElement') return undefined;
      if (item) parts.push([item, memberOf(known, String(index), t.reader) ?? literal(undefined)]);
    }
  } else return undefined;
  return parts.every((part): part is [Syntax, Known] => part[1] !== undefined) ? parts : undefined;
}

function fill(t: Translation, target: Syntax, value: Tree): Tree[] {
  const variable = t.variableOf(target);
  if (variable && t.hoisted.has(variable)) return [['=', t.nameOf(variable), value]];
  const after: Tree[] = [];
  return [['let', pattern(t, target, after), value], ...after];
}

/** Whether the function does nothing with a variable but read and destructure its members. */
function isOnlyRead(t: Translation, variable: Variable): boolean {
  const isIt = (node: Syntax | null | undefined) => Boolean(node) && t.variableOf(node!) === variable;
  let reads = 0;
  for (const node of descendantsOf(t.source.node)) {
    const target = node.type === 'AssignmentExpression' ? node.left : 'argument' in node ? node.argument : undefined;
    const isWrite =
      /^(Assignment|Update)Expression$/.test(node.type) || ('operator' in node && node.operator === 'delete');
    if (isWrite && target?.type === 'MemberExpression' && isIt(target.object)) return false;
    if (node.type === 'MemberExpression' && isIt(node.object)) reads++;
    if (node.type === 'VariableDeclarator' && node.id.type === 'ObjectPattern' && isIt(node.init)) reads++;
  }
  return reads === variable.references.filter((reference) => !reference.init).length;
}
