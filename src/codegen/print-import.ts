import { exportsNeededBy, type Import } from '../expression/imports.js';
import { SHIPPED, shippedPath } from '../expression/shipped.js';
import { camel, isIdentifierName, printList, printObject, PURE, quote } from './literals.js';
import type { ModuleScope } from './modules/module-scope.js';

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
  const imported = (name: string, user: ModuleScope) =>
    user.importFrom(
      isShipped ? shippedPath(module) : module,
      name,
      camel('raw', name === 'default' ? module.split('/').at(-1)! : name),
    );
  const configured = Object.keys(settings).sort();

  function printLibrary(name: string, home: ModuleScope): string {
    const expected = configured.map((key): [string, string] => [
      key,
      `[${imported(key, home)}, ${quote(settings[key]!)}]`,
    ]);
    const options = isShipped
      ? ['{ shipped: true }']
      : expected.length > 0
        ? [printObject([['settings', printObject(expected)]])]
        : [];
    const call = `${home.runtime('library')}(${[quote(module), ...options].join(', ')})`;
    return `const ${name}: ${home.runtimeType('Library')} = ${PURE} ${call};`;
  }

  const identity = JSON.stringify(['library', module, configured.map((key) => [key, settings[key]])]);
  const library = scope.helper(camel(module.replace(/^@/, ''), 'library'), identity, printLibrary);
  const call = printList(`${scope.runtime('guarded')}(`, [library, quote(exported), imported(exported, scope)], ')');
  return scope.constant(wantedName, `${PURE} ${call}`, scope.runtimeType('Loose'));
}
