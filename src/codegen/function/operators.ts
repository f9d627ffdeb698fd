import { isNode, type Node } from '../../expression/tree.js';
import { atLevel, code, evident, Level, type Code } from './code.js';
import type { FunctionContext } from './context.js';
import { expression } from './expressions.js';

const BY_LEVEL = ['??', '||', '&&', '|', '^', '&', '== != === !==', '< <= > >= in', '<< >> >>>', '+ -', '* / %', '**'];

export const BINARY_LEVELS = new Map(
  BY_LEVEL.flatMap((operators, index) => operators.split(' ').map((operator) => [operator, Level.test + index])),
);

const WIDTH = 90;

export function binary(context: FunctionContext, [operator, first, second]: Node): Code {
  const level = BINARY_LEVELS.get(operator)!;
  let [left, right] = [expression(context, first), expression(context, second)];
  const accept = (...types: Code['type'][]) => {
    [left, right] = [context.loosen(left, ...types), context.loosen(right, ...types)];
  };
  const join = (leftLevel = level, rightLevel = level + 1) => {
    const [before, after] = [atLevel(left, leftLevel), atLevel(right, rightLevel)];
    // TypeScript would read `a < b, c > (d)` as a call with type arguments.
    const safe = operator.startsWith('>') && /^[(`]/.test(after) ? context.loose(right).text : after;
    const isLong =
      level <= BINARY_LEVELS.get('&&')! && before.length + safe.length > WIDTH && !/[{([]\n/.test(before + safe);
    return `${before} ${operator}${isLong ? '\n  ' : ' '}${safe}`;
  };

  if (operator === '??') {
    // TypeScript objects where the syntax says that the left side is always or never null.
    const mayBeNull = !left.isEvident && (left.level >= Level.postfix || left.level === level);
    left = mayBeNull ? context.loosen(left) : context.loose(left);
    const text = join(left.level === level ? level : Level.postfix, BINARY_LEVELS.get('|'));
    return { ...code(text, 'any', level), isEvident: right.isEvident || right.level < Level.postfix };
  }
  if (operator === '&&' || operator === '||') {
    left = context.testable(context.loosen(left, 'boolean', 'number', 'string'));
    // The right side is tested too wherever the whole is.
    if (right.isEvident && right.type === 'boolean') right = context.loose(right);
    const types = [left.type, right.type];
    const type = types.includes('any') ? 'any' : types.every((it) => it === 'boolean') ? 'boolean' : 'other';
    return { ...code(join(), type, level), isEvident: right.isEvident };
  }
  if (/^[=!]=/.test(operator)) {
    const isNothing = (tree: unknown) => tree === null || isNode(tree as Node, 'undefined');
    if (left.type !== 'any' && !isPrimitive(left) && !isNothing(first)) left = context.loose(left);
    if (right.type !== 'any' && !isPrimitive(right) && !isNothing(second)) right = context.loose(right);
    const isComparable =
      left.type === right.type && left.type !== 'boolean' && !left.isEvident && left.level > BINARY_LEVELS.get('<<')!;
    if (right.type !== 'any' && !isComparable) left = context.loosen(left);
    return code(join(level + 1), 'boolean', level);
  }
  if (operator === 'in') {
    [left, right] = [context.loosen(left, 'string'), context.loosen(right)];
    return code(join(level + 1), 'boolean', level);
  }
  if (operator === '+') {
    accept('string', 'number');
    const types = [left.type, right.type];
    return code(join(), types.includes('string') ? 'string' : types.includes('any') ? 'any' : 'number', level);
  }
  accept('number');
  if (operator === '**') return code(join(Level.postfix, level), 'number', level);
  return /^[<>]=?$/.test(operator) ? code(join(level + 1), 'boolean', level) : code(join(), 'number', level);
}

function isPrimitive({ type }: Code): boolean {
  return type === 'string' || type === 'number' || type === 'boolean';
}

export function unary(context: FunctionContext, [operation, tree]: Node): Code {
  const operand = expression(context, tree);
  if (operation === '!') {
    const tested = context.testable(context.loosen(operand, 'boolean', 'number', 'string'));
    return code(`!${atLevel(tested, Level.unary)}`, 'boolean', Level.unary);
  }
  const sign = { neg: '-', plus: '+', '~': '~' }[operation]!;
  return evident(sign + atLevel(context.loosen(operand), Level.postfix + 1), 'number', Level.unary);
}
