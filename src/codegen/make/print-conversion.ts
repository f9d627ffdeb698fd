import { mayBeUndecided } from '../../rules/undecided-values.js';
import type { Callback, Conversion, Document, Model, TargetType } from '../../schema/document.js';
import { modelsOf } from '../../schema/recipe.js';
import { printCallback, type ModuleContext } from '../context.js';
import { readsOnlyValue } from '../function/parameters.js';
import { tidiesText } from '../function/tidies-text.js';
import { camel, printData, printList, printObject, quote } from '../literals.js';

/** The variables of a make function. */
export interface KeyNames {
  source: string;
  run: string;
  key: string;
  value: string;
}

const GLOBAL_TARGETS: Partial<Record<string, string>> = { string: 'String', number: 'Number', boolean: 'Boolean' };

/** Whether the server's options have a say in how an object without a class is copied. */
export const hasCopyOptions = ({ transform }: Document): boolean =>
  Boolean(transform.excludeAll || transform.excludePrefixes || transform.skipUnsetFields);

const readsSurroundings = (step: Callback) => 'lifted' in step && !readsOnlyValue(step.lifted);

/** The models in a Map whose decorators the server applies to the Map's own keys. */
function modelsInMap(conversion: Conversion, { document }: ModuleContext): Model[] {
  const names = conversion.collection === 'map' ? modelsOf(conversion) : [];
  return names.map((name) => document.models.find((model) => model.name === name)!);
}

/** Whether a conversion can change the object that it reads from, or hand a part of it to a rule that does. */
export function changesSource(conversion: Conversion, context: ModuleContext): boolean {
  const { discriminator } = conversion;
  const all = [conversion, ...modelsInMap(conversion, context).flatMap(({ recipe }) => recipe.conversions ?? [])];
  return (
    Boolean(discriminator && !discriminator.keep) || all.some(({ transforms }) => transforms?.some(readsSurroundings))
  );
}

/** The expression for a property's new value, and whether that can be `UNDECIDED`. */
export function printConverted(conversion: Conversion, { source, run, key, value }: KeyNames, context: ModuleContext) {
  const { property, collection, discriminator, transforms = [] } = conversion;
  const { scope, document } = context;
  const call = (name: string, ...args: (string | undefined)[]) =>
    printList(`${scope.runtime(name)}(`, [run, key, ...args.filter((arg) => arg !== undefined)], ')');

  let code =
    collection || discriminator
      ? call('convertDeclared', value, printDeclared(conversion, context))
      : call('convert', value, printTarget(conversion, context));
  const isUncertain = mayBeUndecided(conversion, document);
  if (isUncertain) code = call('unlessUndecided', `() => ${code}`);
  const mayBeUnknown = isUncertain || !transforms.every(tidiesText);
  for (const step of transforms) {
    const rest = readsSurroundings(step)
      ? `${scope.runtime('surroundings')}(${quote(property)}, ${source})`
      : undefined;
    const name = printCallback(step, camel('transform', property), context);
    code = mayBeUnknown ? call('transform', code, name, rest) : `${name}(${printObject([['value', code]])})`;
  }
  return { code, mayBeUnknown };
}

function printTarget({ type, throws }: Conversion, context: ModuleContext): string | undefined {
  if (throws) return context.scope.runtime('toThrowing');
  if (type) return targetOf(type, context);
  return hasCopyOptions(context.document) ? context.scope.runtime('toUntyped') : undefined;
}

function targetOf(type: TargetType, { scope, exportOf }: ModuleContext): string {
  if (typeof type === 'object') return exportOf(type.model, 'make');
  return GLOBAL_TARGETS[type] ?? scope.runtime(type === 'server' ? 'undecided' : camel('to', type));
}

function printDeclared(conversion: Conversion, context: ModuleContext): string {
  const { collection, discriminator } = conversion;
  const variants = discriminator?.variants.map(
    ({ name, model }) => `[${printData(name)}, ${targetOf({ model }, context)}]`,
  );
  return printObject([
    ['to', printTarget(conversion, context)],
    collection === 'map' ? ['asMap', printMapOf(conversion, context)] : ['collection', collection && quote(collection)],
    [
      'discriminator',
      discriminator &&
        printObject([
          ['property', quote(discriminator.property)],
          ['keep', discriminator.keep && 'true'],
          ['variants', printList('[', variants!, ']')],
        ]),
    ],
  ]);
}

function printMapOf(conversion: Conversion, context: ModuleContext): string {
  function printEntry({ property, collection, transforms }: Conversion): [string, string] {
    const steps = transforms?.map((step) => printCallback(step, camel('transform', property), context));
    const parts = printObject([
      ['collection', collection && quote(collection)],
      ['transforms', steps && printList('[', steps, ']')],
    ]);
    return [property, parts];
  }

  const classes = modelsInMap(conversion, context).flatMap(({ name, recipe: { renames, conversions = [] } }) => {
    const entries = conversions.filter(({ collection, transforms }) => collection || transforms).map(printEntry);
    const decorators = printObject([
      ['renames', renames && printObject(renames.map(([wire, property]) => [wire, quote(property)]))],
      ['conversions', entries.length > 0 ? printObject(entries) : undefined],
    ]);
    return decorators === '{}' ? [] : printList('[', [targetOf({ model: name }, context), decorators], ']');
  });
  return `${context.scope.runtime('mapOf')}(${printList('[', classes, ']')})`;
}
