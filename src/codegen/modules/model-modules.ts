// Names each model's module and exports. `export type *` passes exports on, so no two models share the name of one.
import type { Document } from '../../schema/document.js';
import { camel } from '../literals.js';
import { distinctModels, type DistinctModel } from './distinct-models.js';
import { isReserved, toIdentifier } from './identifiers.js';
import type { Output } from './output.js';

export interface ModelExports {
  /** The interface, and the validator of a model that has a schema. It is the model's name where that can be. */
  type: string;
  make: string;
  visit: string;
  instance: string;
  description: string;
  /** `SignupFields`. */
  fields: string;
  /** `signupForm`. */
  form: string;
  reader: string;
}

export interface ModelModule extends Omit<DistinctModel, 'nested'> {
  /** The file's name without `.ts`. */
  module: string;
  /** The module of `form` and `reader`. */
  formModule: string;
  exports: ModelExports;
  nested: Map<string, ModelModule>;
}

export function planModelModules(documents: Document[], output: Output): ModelModule[] {
  const models = distinctModels(documents);
  const exportsOf = nameExports(models.map(({ model }) => model.name));
  for (const { model, isRoot } of models) if (isRoot) output.reserve(model.name);

  const modules = new Map(
    models.map((distinct): [DistinctModel, ModelModule] => {
      const { name } = distinct.model;
      const module = distinct.isRoot ? name : output.claim(name);
      const formModule = output.claim(module, '.form');
      return [distinct, { module, formModule, exports: exportsOf.get(name)!, ...distinct, nested: new Map() }];
    }),
  );
  for (const [distinct, { nested }] of modules) {
    for (const [name, inner] of distinct.nested) nested.set(name, modules.get(inner)!);
  }
  return [...modules.values()];
}

function nameExports(modelNames: string[]): Map<string, ModelExports> {
  const taken = new Set(modelNames);
  function claim(wanted: string, next = (name: string, _count: number) => `${name}_`): string {
    let name = wanted;
    for (let count = 2; taken.has(name) || isReserved(name); count++) name = next(name, count);
    taken.add(name);
    return name;
  }
  const names = [...new Set(modelNames)].sort();
  // First the names that programs import.
  const exported = names.map((name) => {
    const base = toIdentifier(name);
    const type = base === name && !isReserved(name) ? name : claim(base, (_, count) => base + count);
    return { type, fields: claim(`${name}Fields`), form: claim(camel(name, 'form')) };
  });
  return new Map(
    exported.map(({ type, fields, form }, index) => [
      names[index]!,
      {
        type,
        fields,
        form,
        reader: claim(camel(type, 'reader')),
        make: claim(camel('make', type)),
        visit: claim(camel('visit', type)),
        instance: claim(`${type}Instance`),
        description: claim(camel(type, 'description')),
      },
    ]),
  );
}
