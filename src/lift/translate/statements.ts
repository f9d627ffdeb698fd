import { completes } from '../../expression/flow.js';
import { isNode, type Node, type Tree } from '../../expression/tree.js';
import { NotPortable } from '../not-portable.js';
import { descendantsOf, isFunction, type Syntax, type SyntaxOf, type Variable } from '../source/syntax.js';
import { update } from './assignments.js';
import { condition, expression, keysOnly } from './expressions.js';
import { nestedFunction } from './functions.js';
import { declaration, pattern } from './patterns.js';
import { settled } from './resolve.js';
import { thrown } from './thrown.js';
import { unsupported, type Translation } from './translation.js';

/** Translates the statements of one scope. What cannot be reached is left out. */
export function statements(t: Translation, nodes: Syntax[]): Tree[] {
  const functions = nodes.filter((node) => node.type === 'FunctionDeclaration');
  const early = usedEarly(t, nodes);
  for (const variable of early) t.hoisted.add(variable);
  const trees: Tree[] = early.map((variable) => ['let', t.declare(variable)]);
  // A function that is called above its declaration has to exist from the start.
  const first = functions.some(({ id }) => early.includes(t.variableOf(id!)!)) ? functions : [];
  for (const node of new Set([...first, ...nodes])) {
    trees.push(...statement(t, node));
    if (!completes(trees.at(-1))) break;
  }
  return trees;
}

/** The variables of these statements that a function mentions before they are declared. */
function usedEarly(t: Translation, nodes: Syntax[]): Variable[] {
  const ids = nodes.flatMap((node): Syntax[] => {
    if (node.type === 'FunctionDeclaration') return [node.id!];
    const isLexical = node.type === 'VariableDeclaration' && node.kind !== 'var';
    return isLexical ? node.declarations.flatMap(({ id }) => descendantsOf(id)) : [];
  });
  const declared = ids.flatMap((id) => (t.variableOf(id)?.identifiers[0] === id ? [t.variableOf(id)!] : []));
  const early = declared.filter(({ name, references, identifiers: [id], defs: [definition], scope }) => {
    const before = references.filter(({ identifier }) => identifier.start < id!.start);
    if (!isFunction(definition?.node) && before.some(({ from }) => from.variableScope === scope.variableScope)) {
      throw new NotPortable(`uses ${name} before it is declared`);
    }
    return before.length > 0;
  });
  // Once functions move to the top, whatever they mention has to be declared above them.
  const moved = early.some(({ defs }) => isFunction(defs[0]?.node));
  const isShared = ({ defs, references, scope }: Variable) =>
    isFunction(defs[0]?.node) || references.some(({ from }) => from.variableScope !== scope.variableScope);
  return moved ? declared.filter(isShared) : early;
}

function block(t: Translation, ...nodes: Syntax[]): Node {
  const [only] = nodes;
  const inner = nodes.length === 1 && only?.type === 'BlockStatement' ? only.body : nodes;
  return t.scoped(() => ['block', ...statements(t, inner)]);
}

function statement(t: Translation, node: Syntax): Tree[] {
  switch (node.type) {
    case 'EmptyStatement':
      return [];
    case 'ExpressionStatement':
      return /^(Literal|Identifier)$/.test(node.expression.type) ? [] : [effect(t, node.expression)];
    case 'BlockStatement':
      return statements(t, node.body);
    case 'VariableDeclaration':
      if (node.kind.endsWith('using')) return unsupported(node);
      return node.declarations.flatMap(({ id, init }) => declarator(t, id, init, node.kind));
    case 'FunctionDeclaration':
      return declarator(t, node.id!, node, 'let');
    case 'ReturnStatement':
      return [['return', node.argument ? expression(t, node.argument, t.isEntry) : ['undefined']]];
    case 'ThrowStatement': {
      t.allowsCaught = true;
      const error = thrown(t, node.argument);
      t.allowsCaught = false;
      return [['throw', error]];
    }
    case 'BreakStatement':
    case 'ContinueStatement':
      return [[node.type === 'BreakStatement' ? 'break' : 'continue']];
    case 'IfStatement': {
      const test = settled(t, node.test);
      const taken = test?.value ? node.consequent : node.alternate;
      if (test) return taken ? statement(t, taken) : [];
      const tree = ['if', condition(t, node.test), block(t, node.consequent)];
      const otherwise = node.alternate && block(t, node.alternate);
      return [otherwise && otherwise.length > 1 ? [...tree, otherwise] : tree];
    }
    case 'WhileStatement':
      return [['for', condition(t, node.test), null, block(t, node.body)]];
    case 'DoWhileStatement': {
      const first = t.local('isFirst');
      const test = ['||', ['var', first], condition(t, node.test)];
      return [['for', test, ['=', first, false], block(t, node.body), ['let', first, true]]];
    }
    case 'ForStatement':
      return countingLoop(t, node);
    case 'ForOfStatement':
    case 'ForInStatement':
      return [t.scoped(() => eachLoop(t, node))];
    case 'SwitchStatement':
      return [choice(t, node)];
    case 'TryStatement':
      return [attempt(t, node)];
    default:
      return unsupported(node);
  }
}

/** An expression whose value is not used. */
function effect(t: Translation, node: Syntax): Tree {
  if (node.type === 'UpdateExpression') return update(t, node, false);
  if (node.type !== 'SequenceExpression') return expression(t, node);
  return node.expressions.map((part) => effect(t, part)).reduce((left, right) => [',', left, right]);
}

function declarator(t: Translation, id: Syntax, init: Syntax | null | undefined, kind: string): Tree[] {
  const variable = t.variableOf(id);
  const isHoisted = variable !== undefined && t.hoisted.has(variable);
  if (variable && isFunction(init)) {
    const name = isHoisted ? t.nameOf(variable) : t.declare(variable);
    return [[isHoisted ? '=' : 'let', name, nestedFunction(t, init)]];
  }
  if (init) return declaration(t, id, init);
  if (!variable || isHoisted || (kind === 'var' && variable.references.length === 0)) return [];
  return [['let', t.declare(variable)]];
}

function countingLoop(t: Translation, { init, test, update: next, body }: SyntaxOf<'ForStatement'>): Tree[] {
  const build = (opening: Tree[]): Tree[] => [
    ['for', test ? condition(t, test) : true, next ? effect(t, next) : null, block(t, body), ...opening],
  ];
  if (init?.type !== 'VariableDeclaration') return [...(init ? [effect(t, init)] : []), ...build([])];
  if (init.kind === 'var') return [...statement(t, init), ...build([])];
  return t.scoped(() =>
    build(
      init.declarations.map(({ id, init: start }) => {
        const value = start ? expression(t, start) : ['undefined'];
        return id.type === 'Identifier' ? ['let', pattern(t, id, []), value] : unsupported(id);
      }),
    ),
  );
}

function eachLoop(t: Translation, node: SyntaxOf<'ForOfStatement' | 'ForInStatement'>): Tree {
  if (node.left.type !== 'VariableDeclaration') throw new NotPortable('loops with a variable from outside the loop');
  const items =
    node.type === 'ForOfStatement'
      ? expression(t, node.right)
      : ['builtin', 'Object.keys', ['??', keysOnly(t, node.right), ['{}']]];
  const opening: Tree[] = [];
  const target = pattern(t, node.left.declarations[0]!.id, opening);
  return ['of', target, items, ['block', ...opening, ...block(t, node.body).slice(1)]];
}

/** The tree's cases never fall through, so a case that does takes a copy of those that it falls into. */
function choice(t: Translation, { discriminant, cases }: SyntaxOf<'SwitchStatement'>): Tree {
  const tree: Node = ['switch', expression(t, discriminant), ['block']];
  let tests: Tree[] = [];
  for (const [index, { test, consequent }] of cases.entries()) {
    if (test) tests.push(expression(t, test));
    if (test && consequent.length === 0 && index < cases.length - 1) continue;
    const body = block(t, ...cases.slice(index).flatMap((later) => later.consequent));
    if (isNode(body.at(-1), 'break')) body.pop();
    if (!test) tree[2] = body;
    if (tests.length > 0) tree.push(['case', body, ...tests]);
    tests = [];
  }
  return tree;
}

function attempt(t: Translation, { block: body, handler, finalizer }: SyntaxOf<'TryStatement'>): Tree {
  if (finalizer || !handler) throw new NotPortable('uses finally');
  const tried = block(t, body);
  return t.scoped(() => {
    const { param } = handler;
    if (param && param.type !== 'Identifier') throw new NotPortable('destructures a caught error');
    return ['try', tried, param ? pattern(t, param, []) : t.local('error'), block(t, handler.body)];
  });
}
