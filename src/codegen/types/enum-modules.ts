import type { EnumType } from '../../schema/declared-type.js';
import { isReserved } from '../modules/identifiers.js';
import type { ModelModule } from '../modules/model-modules.js';
import { ModuleScope, type Export } from '../modules/module-scope.js';
import type { Output } from '../modules/output.js';
import { enumKey, nameEnums } from './enum-names.js';
import { printEnum } from './print-enum.js';

export interface EnumModules {
  /** Sorted by name. */
  exports: Export[];
  exportOf(type: EnumType): Export;
}

/** Adds a module for each enum of these models. Their own exports keep their names. */
export function addEnumModules(modules: ModelModule[], output: Output): EnumModules {
  const taken = new Set(modules.flatMap(({ model, exports }) => [model.name, ...Object.values(exports)]));
  const models = modules.map(({ model }) => model);
  const exports = new Map<string, Export>();
  for (const [key, { name, type }] of nameEnums(models, (wanted) => taken.has(wanted) || isReserved(wanted))) {
    const module = output.claim(name.slice(0, 60));
    // A later run knows its own file by the export of that name, or else by the notice.
    output.add(new ModuleScope(module, output), module !== name, () => [printEnum(name, type)]);
    exports.set(key, { module, name });
  }
  return {
    exports: [...exports.values()].sort((a, b) => (a.name < b.name ? -1 : 1)),
    exportOf: (type) => exports.get(enumKey(type))!,
  };
}
