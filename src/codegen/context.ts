import type { Callback, Document } from '../schema/document.js';
import { visitValue, type Value } from '../schema/value.js';
import { dataPrinter, printObject } from './literals.js';
import type { ModuleScope } from './module-scope.js';
import { printFunction } from './print-function.js';

/** What the parts of one generated module share. */
export interface ModuleContext {
  document: Document;
  scope: ModuleScope;
  /** Rules read the input itself, and not an instance made from it. */
  isDirect: boolean;
  /** The name of a model's check function, which is then printed. */
  checkOf(model: string): string;
  /** The name of a model's shape, which is then printed. */
  shapeOf(model: string): string;
}

/** Prints any value, functions and instances included. `name` is what a function in it is called. */
export function printValue(value: Value, name: string, { scope, shapeOf }: ModuleContext): string {
  return visitValue(value, {
    ...dataPrinter,
    function: (lifted) => printFunction(lifted, name, scope),
    object: (entries, model) =>
      model === undefined
        ? printObject(entries)
        : `${scope.runtime('instance')}(${shapeOf(model)}, ${printObject(entries)})`,
  });
}

export function printCallback(callback: Callback, name: string, { scope }: ModuleContext): string {
  return 'lifted' in callback ? printFunction(callback.lifted, name, scope) : scope.runtime('undecided');
}
