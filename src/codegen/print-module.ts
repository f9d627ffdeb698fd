import { visitedModels } from '../rules/plain-input.js';
import { planModel } from '../rules/plan.js';
import { printCheckFunction } from './check/print-check.js';
import { contextOf, printPipeline, type ModuleContext } from './context.js';
import { describeUnderGroups } from './described-fields.js';
import { camel, printList, PURE, quote } from './literals.js';
import { printInstanceClass } from './make/print-instance.js';
import { printMakeFunction } from './make/print-make.js';
import type { ModelModule } from './modules/model-modules.js';
import { ModuleScope } from './modules/module-scope.js';
import type { Output } from './modules/output.js';
import { printDescription, printFormDescription } from './print-description.js';
import { addFormModule } from './print-form.js';
import { printVisit } from './print-visit.js';
import type { EnumModules } from './types/enum-modules.js';
import { printInterface } from './types/print-interface.js';
import { TypePrinter, type TypeNames } from './types/print-type.js';
import type { TypeCompiler } from './types/type-compiler.js';

/** Adds one model's module: its type, the making of an instance, its rules and its description. */
export function addModelModule(own: ModelModule, output: Output, enums: EnumModules, compiler: TypeCompiler): void {
  const { model, document, exports, nested, isRoot } = own;
  const scope = new ModuleScope(own.module, output);
  scope.reserve(Object.values(exports));
  const plan = planModel(model, document);
  const context = contextOf(own, scope, visitedModels(plan, document));

  const names: TypeNames = {
    model: (name) => context.exportOf(name, 'type'),
    enum: (type) => scope.generated(enums.exportOf(type), 'type '),
  };
  const declaration = printInterface(model, document, new TypePrinter(names, compiler));
  const check = scope.name(camel('check', exports.type));
  const checks = printCheckFunction(check, plan, context);
  const described = describeUnderGroups(model, document);
  const code = [
    printInstanceClass(check, context),
    printMakeFunction(context),
    checks.code,
    printVisit(plan, checks, context),
    isRoot ? printValidator(context) : '',
    printDescription(described, context),
    isRoot ? printFormDescription(context) : '',
  ]
    .filter(Boolean)
    .join('\n\n');
  // A module offers the types of all the models that it reaches.
  const passedOn = [...nested.values()].filter((inner) => inner !== own);
  const types = passedOn.map(({ module }) => `export type * from ${quote(scope.pathTo(module))};`).join('\n');
  output.add(scope, !isRoot, () => [types, declaration(), scope.declarations(), code]);
  addFormModule(own, described, output);
}

function printValidator(context: ModuleContext): string {
  const { model, scope, exportOf } = context;
  const type = exportOf(model.name, 'type');
  const call = printList(`${PURE} ${scope.runtime('validatorOf')}(`, printPipeline(context), ')');
  const declaration = `export const ${type}: ${scope.runtimeType('Validator')}<${type}> = ${call};`;
  return type === model.name ? declaration : `${declaration}\nexport { ${type} as ${model.name} };`;
}
