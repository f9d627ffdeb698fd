// The function that does for one model what the server's `plainToInstance` does.
import { isIgnored } from '../../rules/keys.js';
import type { Model } from '../../schema/document.js';
import { conversionOf, lists, memberOf } from '../../schema/recipe.js';
import { printIf } from '../conditions.js';
import type { ModuleContext } from '../context.js';
import { camel, indent, printData, quote } from '../literals.js';
import { printDeclaration } from '../print-declaration.js';
import { changesSource, hasCopyOptions, printConverted, type KeyNames } from './print-conversion.js';
import { printNew } from './print-instance.js';

export function printMakeFunction(context: ModuleContext): string {
  const { model, scope, exportOf } = context;
  const { throws, conversions = [] } = model.recipe;
  const name = exportOf(model.name, 'make');
  const locals = new Set<string>();
  const local = (wanted: string) => scope.local(wanted, locals);
  const names = { source: local('input'), run: local('run'), key: local('key'), value: local('value') };
  const { source, run } = names;
  const made = local(camel(model.name));

  const body = [`if (!${scope.runtime('hasKeys')}(${source})) return ${source};`];
  if (throws) body.push('throw new TypeError();');
  else {
    if (conversions.some((conversion) => changesSource(conversion, context)))
      body.push(`if (!${run}.ownsInput) return ${scope.runtime('fromCopy')}(${name}, ${source}, ${run});`);
    body.push(`const ${made} = ${printNew(context)};`, ...printLoop(made, names, context), `return ${made};`);
  }
  const parameters = [
    [source, 'unknown'],
    [run, scope.runtimeType('Run')],
  ] as const;
  return `export ${printDeclaration(name, parameters, 'unknown', body.join('\n'))}`;
}

/** Goes through the keys in the server's order, which is the input's. */
function printLoop(made: string, names: KeyNames, context: ModuleContext): string[] {
  const { model, document, scope } = context;
  const { closed, exposed, renames, conversions = [] } = model.recipe;
  const { excludePrefixes } = document.transform;
  const { source, run, key, value } = names;
  const properties = new Map(renames);
  const keys = (closed ? [...new Set(exposed)] : knownKeys(model, context)).filter(
    (it) => !excludePrefixes?.some((prefix) => it.startsWith(prefix)),
  );
  const steps = keys.map((it) => [it, printStep(it, properties.get(it) ?? it, made, names, context)] as const);
  const read = closed ? steps.filter(([, step]) => step) : steps;
  if (closed && read.length === 0) return [];

  const cases = read.map(([it, step]) => `case ${quote(it)}:\n${indent(step ? `${step}\nbreak;` : 'break;')}`);
  const other = () =>
    `${scope.runtime(hasCopyOptions(document) ? 'copyUnknown' : 'copyKey')}(${run}, ${made}, ${key}, ${value});`;
  const choice =
    cases.length > 0
      ? `switch (${key}) {\n${indent([...cases, ...(closed ? [] : [`default:\n${indent(other())}`])].join('\n'))}\n}`
      : other();
  const loop = (head: string, ...opening: string[]) => [
    `for (const ${key} ${head}) {\n${indent([`const ${value} = ${source}[${key}];`, ...opening, choice].join('\n'))}\n}`,
  ];
  if (closed) return loop(`of ${printData(read.map(([it]) => it))}`);
  // The server lists the keys first, so it still reads one that a transform deletes.
  if (exposed || excludePrefixes || conversions.some((conversion) => changesSource(conversion, context)))
    return loop(`of ${scope.runtime('keysOf')}(${[run, source, ...(exposed ? [printData(exposed)] : [])].join(', ')})`);
  return loop(`in ${source}`, `if (!${scope.runtime('isSent')}(${run}, ${value})) continue;`);
}

/** The keys that get a case of their own. So does each field, since that is quicker. */
function knownKeys({ fields, recipe }: Model, { document }: ModuleContext): string[] {
  const { initial = [], renames = [], conversions = [], members = [], excluded = [] } = recipe;
  return [
    ...new Set([
      ...[...fields, ...conversions].map(({ property }) => property),
      ...renames.map(([wire]) => wire),
      ...members.map(({ name }) => name),
      ...excluded,
      ...(document.transform.exposeDefaultValues ? initial.map(([property]) => property) : []),
    ]),
  ];
}

/** What becomes of one key's value. Nothing, where the server does not read the key. */
function printStep(wire: string, property: string, made: string, names: KeyNames, context: ModuleContext): string {
  const { model, document, scope } = context;
  const { run, value } = names;
  const member = memberOf(model, { property });
  if (lists(model.recipe.excluded, wire) || isIgnored(wire, property, member)) return '';

  const { code, mayBeUnknown } = printConverted(conversionOf(model, { property }) ?? { property }, names, context);
  const place = `${made}, ${quote(property)}`;
  const assigned = member && mayBeUnknown ? `${scope.runtime('known')}(${code})` : code;
  let step =
    mayBeUnknown || document.transform.skipUnsetFields
      ? `${scope.runtime('assign')}(${run}, ${place}, ${assigned});`
      : `${made}[${quote(property)}] = ${code};`;
  if (document.transform.exposeDefaultValues)
    step = `if (${value} === undefined) ${scope.runtime('keepDefault')}(${run}, ${place});\nelse ${step}`;
  return member ? printIf([`${scope.runtime('isAssignable')}(${place})`], step) : step;
}
