// A tree is compiled into closures. Its operands have passed `checkFunction`, which is what gives them their shapes.
import type { Loose } from '../../runtime/lifted.js';

export type Callable = (...args: unknown[]) => unknown;

/** The variables of one call, by slot. A closure copies the list and shares the cells. */
export type Frame = { value: Loose }[];

export type Run<Result = Loose> = (frame: Frame) => Result;

/** One lifted function, while it is compiled. */
export interface Program {
  /** The nodes compiled so far. A call or a turn of a loop is charged for all of its own. */
  size: number;
  compile(tree: Loose): Run;
  slot(variable: string): number;
  definition(name: string): unknown;
  checks(name: string): Callable;
}

export type Operations<Compiled> = Record<string, (program: Program, ...operands: Loose[]) => Compiled>;
