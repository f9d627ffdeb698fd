// The class that stands in for the server's.
import { wireNames } from '../../rules/keys.js';
import type { Callback, Member, Model } from '../../schema/document.js';
import { memberOf } from '../../schema/recipe.js';
import { printCallback, printValue, type ModuleContext } from '../context.js';
import { camel, indent, printData, printKey, printList, printObject, PURE } from '../literals.js';

/** Whether class fields give a new instance its properties, however the frontend's compiler writes them. */
function hasPlainFields(model: Model): boolean {
  const { initial = [] } = model.recipe;
  return initial.every(
    ([property, value]) => value !== undefined && !(property in {}) && !memberOf(model, { property }),
  );
}

function initialValues(context: ModuleContext): [property: string, code: string][] {
  return (context.model.recipe.initial ?? []).map(([property, value]) => [
    property,
    value === undefined ? context.scope.runtime('UNDECIDED') : printValue(value, property, context),
  ]);
}

/** The expression for a new instance. */
export function printNew(context: ModuleContext): string {
  const { model, scope, exportOf } = context;
  const name = exportOf(model.name, 'instance');
  if (hasPlainFields(model)) return `new ${name}()`;
  return `${scope.runtime('instanceWith')}(${name}, ${printObject(initialValues(context))})`;
}

export function printInstanceClass(check: string, context: ModuleContext): string {
  const { model, document, scope, exportOf } = context;
  const { classes, exposed, renames, members } = model.recipe;
  const fields = hasPlainFields(model) ? initialValues(context) : [];
  const body = fields.map(([property, code]) => `${printKey(property)}: unknown = ${code};`).join('\n');
  const wires = document.validation.forbidNonWhitelisted ? wireNames(exposed, renames) : [];
  const rules = printObject([
    ['check', check],
    ['classes', classes && printData(classes)],
    ['wires', wires.length > 0 ? printData(wires) : undefined],
  ]);

  const call = (name: string, args: string[]) => printList(`${PURE} ${scope.runtime(name)}(`, args, ')');
  let code = call('withRules', [body ? `class {\n${indent(body)}\n}` : 'class {}', rules]);
  if (members)
    code = call('withMembers', [code, printObject(members.map((it) => [it.name, printMember(it, context)]))]);
  return `export const ${exportOf(model.name, 'instance')}: ${scope.runtimeType('InstanceClass')} = ${code};`;
}

function printMember({ name, method, get, set }: Member, context: ModuleContext): string {
  const print = (callback: Callback | undefined, wanted: string) =>
    callback && printCallback(callback, wanted, context);
  return printObject([
    ['method', print(method, name)],
    ['get', print(get, camel('get', name))],
    ['set', print(set, camel('set', name))],
  ]);
}
