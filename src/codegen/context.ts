import type { Callback, Document, Model } from '../schema/document.js';
import { visitValue, type Value } from '../schema/value.js';
import { dataPrinter, printData, printObject } from './literals.js';
import type { ModelExports, ModelModule } from './modules/model-modules.js';
import type { ModuleScope } from './modules/module-scope.js';
import { printFunction } from './print-function.js';

/** What the parts of one model's module share. */
export interface ModuleContext {
  model: Model;
  document: Document;
  scope: ModuleScope;
  /** From `visitedModels`. Absent where the model always needs an instance. */
  visited: Map<string, string> | undefined;
  /** Some function can look at the model's instances. */
  isSeen: boolean;
  /** The local name of an export of this model, or of one that it refers to. */
  exportOf(model: string, kind: keyof ModelExports): string;
}

/** The context of one of a model's two modules. */
export function contextOf(own: ModelModule, scope: ModuleScope, visited?: Map<string, string>): ModuleContext {
  const { model, document, isSeen, nested } = own;
  function exportOf(name: string, kind: keyof ModelExports): string {
    const { module, formModule, exports } = name === model.name ? own : nested.get(name)!;
    const home = kind === 'form' || kind === 'reader' ? formModule : module;
    return scope.generated({ module: home, name: exports[kind] }, kind === 'type' ? 'type ' : '');
  }
  return { model, document, scope, visited, isSeen, exportOf };
}

/** The arguments that a validator is made from. */
export function printPipeline({ model, document, exportOf }: ModuleContext): string[] {
  const { always: _always, strictGroups: _strictGroups, ...validation } = document.validation;
  const settings = { ...validation, ...document.transform };
  return [exportOf(model.name, 'visit'), ...(Object.keys(settings).length > 0 ? [printData(settings)] : [])];
}

/** Prints any value, functions and instances included. `name` is what a function in it is called. */
export function printValue(value: Value, name: string, { scope, exportOf }: ModuleContext): string {
  return visitValue(value, {
    ...dataPrinter,
    function: (lifted) => printFunction(lifted, name, scope),
    object: (entries, model) =>
      model === undefined
        ? printObject(entries)
        : `${scope.runtime('instanceWith')}(${exportOf(model, 'instance')}, ${printObject(entries)})`,
  });
}

export function printCallback(callback: Callback, name: string, { scope }: ModuleContext): string {
  return 'lifted' in callback ? printFunction(callback.lifted, name, scope) : scope.runtime('undecided');
}
