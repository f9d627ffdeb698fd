import type { Value } from '../schema/value.js';
import { GRAMMAR } from './grammar.js';
import { isNode, type Tree } from './tree.js';

/** The texts, numbers and patterns that a function spells out, without the names of its variables and members. */
export function literalsOf(lifted: Tree): Value[] {
  const found = new Map<string, Value>();
  const add = (value: Value) => found.set(JSON.stringify(value), value);

  function visit(tree: Tree, kind: string): void {
    if (!isNode(tree)) {
      if ('esa'.includes(kind) && (typeof tree === 'string' || typeof tree === 'number')) add(tree);
      return;
    }
    const [operation, ...operands] = tree;
    // A value with a name was captured.
    if (operation === 'value') return void (operands.length === 1 && add(operands[0]!));
    if (operands.some((operand) => isNode(operand, 'typeof')) && /^[=!]==?$/.test(operation)) {
      return operands.filter((operand) => isNode(operand)).forEach((operand) => visit(operand, 'e'));
    }
    const kinds = GRAMMAR[kind]![operation]!.replace(/\W/, '');
    operands.forEach((operand, index) => visit(operand, kinds[index] ?? kinds.at(-1)!));
  }

  visit(lifted, 'L');
  return [...found.values()];
}
