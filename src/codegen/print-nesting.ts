// Tells `direct` which objects of an input the server would make instances of.
import type { Document, Model } from '../schema/document.js';
import type { ModuleContext } from './context.js';
import { camel, printKey, printList, printObject } from './literals.js';

function nestedIn({ recipe }: Model, { models }: Document): [property: string, model: Model][] {
  return (recipe.conversions ?? []).map(({ property, type }) => [
    property,
    models.find(({ name }) => name === (type as { model: string }).model)!,
  ]);
}

/** Whether input that the model's rules pass can be of any depth. */
export function nestsItself(model: Model, document: Document): boolean {
  const reached = new Set(nestedIn(model, document).map(([, inner]) => inner));
  for (const other of reached) for (const [, inner] of nestedIn(other, document)) reached.add(inner);
  return reached.has(model);
}

/** The root model's `Nesting`. Those of the models inside it are declared once each, unless they are empty. */
export function printNesting(root: Model, { document, scope }: ModuleContext): string {
  const names = new Map<Model, string>();

  function refer(model: Model): string {
    if (!model.recipe.conversions?.length) return '{}';
    if (!names.has(model)) {
      names.set(model, scope.name(camel(model.name, 'nesting')));
      scope.declare(`const ${names.get(model)}: ${scope.runtimeType('Nesting')} = ${print(model)};`);
    }
    return names.get(model)!;
  }

  function print(model: Model): string {
    const entries = nestedIn(model, document).map(([property, inner]): [string, string] => [property, refer(inner)]);
    if (!nestsItself(model, document)) return printObject(entries);
    // Getters, since these constants refer to each other.
    return printList(
      '{',
      entries.map(([property, name]) => `get ${printKey(property)}() { return ${name}; }`),
      '}',
    );
  }

  return nestsItself(root, document) ? refer(root) : print(root);
}
