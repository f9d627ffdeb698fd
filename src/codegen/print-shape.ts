import type { Callback, Conversion, Discriminator, Member, Model, TargetType } from '../schema/document.js';
import { printCallback, printValue, type ModuleContext } from './context.js';
import { camel, printData, printList, printObject, quote } from './literals.js';

/** Declares how the server makes an instance of a model. */
export function printShape({ name, recipe }: Model, context: ModuleContext): string {
  const { scope } = context;
  const texts = (list: string[] | undefined) => list && printList('[', list.map(quote), ']');
  const table = <T>(items: T[] | undefined, entry: (item: T) => [string, string]) =>
    items && printObject(items.map(entry));
  const initial = table(recipe.initial, ([property, value]) => [
    property,
    value === undefined ? scope.runtime('UNDECIDED') : printValue(value, property, context),
  ]);

  const shape = printObject([
    ['check', context.checkOf(name)],
    ['throws', recipe.throws && 'true'],
    ['initial', initial && `() => (${initial})`],
    ['renames', table(recipe.renames, ([wire, property]) => [wire, quote(property)])],
    ['exposed', texts(recipe.exposed)],
    ['closed', recipe.closed && 'true'],
    ['excluded', texts(recipe.excluded)],
    [
      'conversions',
      table(recipe.conversions, (conversion) => [conversion.property, printConversion(conversion, context)]),
    ],
    ['members', table(recipe.members, (member) => [member.name, printMember(member, context)])],
    ['classes', texts(recipe.classes)],
  ]);
  return `const ${context.shapeOf(name)}: ${scope.runtimeType('Shape')} = ${shape};`;
}

function printType(type: TargetType, context: ModuleContext): string {
  return typeof type === 'string' ? quote(type) : `() => ${context.shapeOf(type.model)}`;
}

function printConversion(
  { property, type, throws, collection, discriminator, transforms }: Conversion,
  context: ModuleContext,
): string {
  const steps = transforms?.map((step) => printCallback(step, camel('transform', property), context));
  return printObject([
    ['type', throws ? quote('throws') : type && printType(type, context)],
    ['collection', collection && quote(collection)],
    ['discriminator', discriminator && printDiscriminator(discriminator, context)],
    ['transforms', steps && printList('[', steps, ']')],
  ]);
}

function printDiscriminator({ property, keep, variants }: Discriminator, context: ModuleContext): string {
  const pairs = variants.map(({ name, model }) => `[${printData(name)}, ${printType({ model }, context)}]`);
  return printObject([
    ['property', quote(property)],
    ['keep', keep && 'true'],
    ['variants', printList('[', pairs, ']')],
  ]);
}

function printMember({ name, method, get, set, inherited }: Member, context: ModuleContext): string {
  const print = (callback: Callback | undefined, wanted: string) =>
    callback && printCallback(callback, wanted, context);
  return printObject([
    ['method', print(method, name)],
    ['get', print(get, camel('get', name))],
    ['set', print(set, camel('set', name))],
    ['inherited', inherited && 'true'],
  ]);
}
