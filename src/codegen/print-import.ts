import { exportsNeededBy, type Import } from '../expression/imports.js';
import { SHIPPED, shippedPath } from '../expression/shipped.js';
import { camel, isIdentifierName, printList, printObject, PURE, quote } from './literals.js';
import type { ModuleScope } from './module-scope.js';

/** Whether generated code may make this import. A schema cannot add to what is shipped or listed. */
export function mayImport(wanted: Import, libraries: readonly string[]): boolean {
  const shipped = SHIPPED.get(wanted.module);
  const names = exportsNeededBy(wanted);
  if (shipped) return names.every((name) => shipped.includes(name));
  return libraries.includes(wanted.module) && names.every(isIdentifierName);
}

/** Declares an export of a library behind its guard, and returns its name. */
export function printImport({ module, exported, settings }: Import, wantedName: string, scope: ModuleScope): string {
  const isShipped = SHIPPED.has(module);
  const imported = (name: string) =>
    scope.importFrom(
      isShipped ? shippedPath(module) : module,
      name,
      camel('raw', name === 'default' ? module.split('/').at(-1)! : name),
    );
  const expected = Object.keys(settings)
    .sort()
    .map((name): [string, string] => [name, `[${imported(name)}, ${quote(settings[name]!)}]`]);
  const options = isShipped
    ? ['{ shipped: true }']
    : expected.length > 0
      ? [printObject([['settings', printObject(expected)]])]
      : [];
  const library = scope.constant(
    camel(module.replace(/^@/, ''), 'library'),
    `${PURE} ${scope.runtime('library')}(${[quote(module), ...options].join(', ')})`,
  );
  const call = printList(`${scope.runtime('guarded')}(`, [library, quote(exported), imported(exported)], ')');
  return scope.constant(wantedName, `${PURE} ${call}`, scope.runtimeType('Loose'));
}
