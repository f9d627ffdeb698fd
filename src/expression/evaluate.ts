import { bounded } from '../runtime/lifted.js';
import type { Lifted } from '../schema/document.js';
import { compile } from './run/expressions.js';
import type { Callable, Program } from './run/program.js';
import { compileFunction } from './run/statements.js';
import { partsOf } from './tree.js';

/**
 * Makes a tree that has passed `checkFunction` callable. `checks` gives a built-in rule's test when one is called, and
 * `values` has the imports that have been linked, by the names of their definitions.
 */
export function toFunction(
  lifted: Lifted,
  checks: (name: string) => Callable,
  values = new Map<string, unknown>(),
): (this: unknown, ...args: unknown[]) => unknown {
  const { main, definitions } = partsOf(lifted);
  // Slot 0 holds `this`. No variable hides another, so one slot for each name will do.
  const slots = new Map([['', 0]]);
  const program: Program = {
    size: 0,
    checks,
    compile: (tree) => compile(program, tree),
    slot: (name) => slots.get(name) ?? slots.set(name, slots.size).size - 1,
    definition: (name) =>
      (values.has(name) ? values : values.set(name, compile(program, definitions.get(name))([]))).get(name),
  };
  const run = compileFunction(program, main[1], main[2]);
  return bounded(function (this: unknown, ...args) {
    return run([{ value: this }], args);
  });
}
