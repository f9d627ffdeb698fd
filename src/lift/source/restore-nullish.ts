import { descendantsOf, keyOf, type Syntax, type SyntaxOf } from './syntax.js';

interface NullTest {
  subject: Syntax;
  /** The variable that stands for the subject in the branches. */
  name: string;
  isNegated: boolean;
}

/** Turns a compiler's `(_a = x) === null || _a === void 0 ? void 0 : _a.y` back into `x?.y`, and likewise for `??`. */
export function restoreNullish(
  node: SyntaxOf<'ConditionalExpression'>,
  mentions: (name: string) => number,
): Syntax | undefined {
  const test = readTest(node.test);
  if (!test) return undefined;
  const { name, isNegated } = test;
  let { subject } = test;
  if (subject.type === 'AssignmentExpression') {
    // The variable can go only if nothing else reads it: its declaration, the test and one use.
    const inTest = descendantsOf(node.test).filter((inner) => isName(inner, name)).length;
    if (!name.startsWith('_') || mentions(name) > inTest + 2) return undefined;
    subject = subject.right;
  }
  const at = { start: node.start, end: node.end, range: node.range };
  if (isNegated) {
    if (!isName(node.consequent, name)) return undefined;
    return { ...at, type: 'LogicalExpression', operator: '??', left: subject, right: node.alternate } as Syntax;
  }
  if (!isVoid(node.consequent)) return undefined;

  const chain = node.alternate.type === 'ChainExpression' ? node.alternate.expression : node.alternate;
  const links: SyntaxOf<'MemberExpression' | 'CallExpression'>[] = [];
  let root: Syntax = chain;
  while (root.type === 'MemberExpression' || root.type === 'CallExpression') {
    links.unshift(root);
    root = root.type === 'MemberExpression' ? root.object : root.callee;
  }
  const [first, second] = links;
  if (!first || !isName(root, name)) return undefined;

  const method = subject.type === 'ChainExpression' ? subject.expression : subject;
  const isCall = first.type === 'MemberExpression' && keyOf(first) === 'call' && second?.type === 'CallExpression';
  if (isCall && method.type === 'MemberExpression') {
    // `(_b = (_a = x).method) ... _b.call(_a)`
    const [receiver] = second.arguments;
    const { object } = method;
    const isSaved = object.type === 'AssignmentExpression' && receiver?.type === 'Identifier';
    if (isSaved && isName(object.left, receiver.name) && mentions(receiver.name) <= 2) method.object = object.right;
    Object.assign(second, { callee: method, arguments: second.arguments.slice(1), optional: true });
  } else if (first.type === 'MemberExpression') Object.assign(first, { object: subject, optional: true });
  else Object.assign(first, { callee: subject, optional: true });
  return { ...at, type: 'ChainExpression', expression: chain } as Syntax;
}

function readTest(test: Syntax): NullTest | undefined {
  const comparison = test.type === 'LogicalExpression' ? test.left : test;
  if (comparison.type !== 'BinaryExpression') return undefined;
  const { left: subject, operator, right } = comparison;
  const variable = subject.type === 'AssignmentExpression' && subject.operator === '=' ? subject.left : subject;
  if (variable.type !== 'Identifier' || right.type !== 'Literal' || right.raw !== 'null') return undefined;

  const found = { subject, name: variable.name, isNegated: operator.startsWith('!') };
  if (test.type !== 'LogicalExpression') return operator === '==' || operator === '!=' ? found : undefined;
  const second = test.right;
  const isPair =
    (test.operator + operator === '||===' || test.operator + operator === '&&!==') &&
    second.type === 'BinaryExpression' &&
    second.operator === operator &&
    isName(second.left, variable.name) &&
    isVoid(second.right);
  return isPair ? found : undefined;
}

function isName(node: Syntax, name: string): boolean {
  return node.type === 'Identifier' && node.name === name;
}

function isVoid(node: Syntax): boolean {
  return node.type === 'UnaryExpression' && node.operator === 'void' && node.argument.type === 'Literal';
}
