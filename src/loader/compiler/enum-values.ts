import type { Node, TSEnumDeclaration } from 'oxc-parser';
import type { Scope } from './scope.js';
import type { Symbols } from './symbols.js';

type Value = string | number;

const OPERATORS: Record<string, (a: number, b: number) => Value> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': (a, b) => a ** b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
};

/** The value that tsc writes in place of a member of a `const enum`. Such an enum need not exist at run time. */
export function inlinedValue(node: Node, scope: Scope, symbols: Symbols): Value | undefined {
  if (node.type !== 'MemberExpression' || !symbols.isNearby(node.object, scope)) return undefined;
  const isConstEnum = (part: Node) => part.type === 'TSEnumDeclaration' && part.const;
  return symbols.resolve(node.object, scope)?.nodes.some(isConstEnum) ? evaluate(node, scope, symbols, []) : undefined;
}

/** The value of a literal, of an enum's member or of a sum of those. */
export function constantValue(node: Node, scope: Scope, symbols: Symbols): Value | undefined {
  return evaluate(node, scope, symbols, []);
}

/** `open` holds the members being worked out, which ends a circle. */
function evaluate(node: Node, scope: Scope, symbols: Symbols, open: Node[]): Value | undefined {
  const of = (part: Node) => evaluate(part, scope, symbols, open);
  switch (node.type) {
    case 'Literal':
      return node.value as Value;
    case 'ParenthesizedExpression':
      return of(node.expression);
    case 'UnaryExpression': {
      const value = of(node.argument);
      return typeof value === 'number' ? { '-': -value, '+': value, '~': ~value }[node.operator as '-'] : undefined;
    }
    case 'BinaryExpression': {
      const [left, right] = [of(node.left), of(node.right)] as (number | undefined)[];
      return left === undefined || right === undefined ? undefined : OPERATORS[node.operator]?.(left, right);
    }
    case 'TemplateLiteral': {
      const values = node.expressions.map(of);
      if (values.includes(undefined)) return undefined;
      return node.quasis.map(({ value }, index) => `${value.cooked}${values[index] ?? ''}`).join('');
    }
    default: {
      const entity = node.type === 'TSEnumMember' ? { nodes: [node], scope } : symbols.resolve(node, scope);
      const member = entity?.nodes[0];
      if (member?.type !== 'TSEnumMember' || open.includes(member)) return undefined;
      const { members } = (entity!.scope.owner as TSEnumDeclaration).body;
      // A member with no initialiser counts on from the last that has one.
      const index = members.indexOf(member);
      let from = index;
      while (from >= 0 && !members[from]!.initializer) from--;
      if (from < 0) return index;
      const base = evaluate(members[from]!.initializer!, entity!.scope, symbols, [...open, member]);
      return from === index ? base : typeof base === 'number' ? base + index - from : undefined;
    }
  }
}
