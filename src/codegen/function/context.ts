import { reachable } from '../../expression/flow.js';
import { isNode, type Node, type Tree } from '../../expression/tree.js';
import { printList } from '../literals.js';
import type { ModuleScope } from '../modules/module-scope.js';
import { atLevel, code, Level, type Code } from './code.js';

/** A place in a printed function: the module around it, and the variables that it sees. */
export class FunctionContext {
  private names = new Map<string, string>();
  private taken = new Set<string>();

  constructor(
    readonly scope: ModuleScope,
    /** Whether calls have to be charged to the budget. */
    readonly mayRecurse: boolean,
    readonly reference: (name: string) => { name: string; definition: Node },
  ) {}

  get looseType(): string {
    return this.scope.runtimeType('Loose');
  }

  /** The context of a block within this one. */
  inner(): FunctionContext {
    const inner = new FunctionContext(this.scope, this.mayRecurse, this.reference);
    inner.names = new Map(this.names);
    inner.taken = new Set(this.taken);
    return inner;
  }

  declare(variable: string, wanted = variable): string {
    const name = this.fresh(wanted);
    this.names.set(variable, name);
    return name;
  }

  fresh(wanted: string): string {
    return this.scope.local(wanted, this.taken);
  }

  nameOf(variable: Tree | undefined): string {
    return this.names.get(variable as string)!;
  }

  /** A call to an export of `rulecast/runtime`. */
  helper(name: string, ...args: string[]): Code {
    return code(this.scope.runtime(name) + printArguments(args));
  }

  /** The operand as it is, if TypeScript takes its type here, and otherwise loosened. */
  loosen(operand: Code, ...accepted: Code['type'][]): Code {
    const isAccepted = operand.type === 'any' || accepted.includes(operand.type);
    return isAccepted ? operand : this.loose(operand);
  }

  loose(operand: Code): Code {
    return this.helper('loose', atLevel(operand, Level.assignment));
  }

  /** An operand whose truth is tested. */
  testable(operand: Code): Code {
    return operand.isEvident ? this.loose(operand) : operand;
  }
}

/** A last argument that spans lines, as a callback does, stays beside the parentheses. */
export function printArguments(args: string[]): string {
  const isHugged = args.filter((argument) => argument.includes('\n')).length === 1 || args.length === 1;
  return isHugged ? `(${args.join(', ')})` : printList('(', args, ')');
}

/** How the printed part of `trees` uses a variable. */
export function usage(variable: string, trees: (Tree | undefined)[]): { isRead: boolean; isWritten: boolean } {
  const found = { isRead: false, isWritten: false };
  const visit = (tree: Tree | undefined): void => {
    if (!isNode(tree) || tree[0] === 'value') return;
    const [operation, name, value] = tree;
    if (name === variable && operation === 'var') found.isRead = true;
    if (name === variable && ['=', '++', '--'].includes(operation)) found.isWritten = true;
    if (operation === 'block') reachable(tree).forEach(visit);
    else if (isCompound(tree)) visit((value as Node)[2]);
    else tree.forEach(visit);
  };
  trees.forEach(visit);
  return found;
}

/** `x = x + y`, which is printed as `x += y`. */
export function isCompound([operation, name, value]: Node): boolean {
  return operation === '=' && isNode(value, '+', '-', '*') && isNode(value[1], 'var') && value[1][1] === name;
}
