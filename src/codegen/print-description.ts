import type { FieldDescription } from '../runtime/description.js';
import { modelsIn } from '../runtime/form-description.js';
import { groupBy } from '../schema/group-by.js';
import { namedGroups } from '../schema/groups.js';
import type { ModuleContext } from './context.js';
import type { DescribedFields } from './described-fields.js';
import { camel, printData, printKey, printList, printObject, PURE, quote } from './literals.js';
import type { ModuleScope } from './modules/module-scope.js';

/** The descriptions of a model's own fields, which a bundler drops when they are unused. */
export function printDescription(
  described: DescribedFields,
  { model, document, scope, exportOf }: ModuleContext,
): string {
  const fields = described.usual;
  // A schema for certain groups describes its form under those alone.
  const { byGroup = [], inOtherGroups = [] } = document.validation.groups?.length ? {} : described;

  const all = [fields, ...byGroup.map(([, list]) => list), inOtherGroups].flat();
  const { shared, declarations } = shareRepeated(all, scope);
  const print = (list: FieldDescription[]) =>
    printList(
      '[',
      list.map((field) => shared.get(field) ?? printField(field)),
      ']',
    );
  const nested = [...new Set(all.flatMap(modelsIn))].map((name) => exportOf(name, 'description'));
  const description = printObject([
    ['model', quote(model.name)],
    ['fields', print(fields)],
    ['byGroup', byGroup.length > 0 ? printObject(byGroup.map(([group, list]) => [group, print(list)])) : undefined],
    ['inOtherGroups', inOtherGroups.length > 0 ? print(inOtherGroups) : undefined],
    ['nested', nested.length > 0 ? `() => ${printList('[', nested, ']')}` : undefined],
  ]);
  const type = scope.runtimeType('ModelDescription');
  return [...declarations, `export const ${exportOf(model.name, 'description')}: ${type} = ${description};`].join(
    '\n\n',
  );
}

/** `SignupFields`: the model's description together with those of the models in it. */
export function printFormDescription({ model, document, scope, exportOf }: ModuleContext): string {
  const { groups = [] } = document.validation;
  const named = groups.length > 0 ? [] : namedGroups(document);
  const form = scope.runtimeType('FormDescription');
  const [type, assemble, listed] =
    named.length > 0
      ? [`${form} & { byGroup: Record<${named.map(quote).join(' | ')}, ${form}> }`, 'groupedDescription', named]
      : [form, 'formDescription', groups];
  const typeArgument = named.length > 0 ? `<${named.map(quote).join(' | ')}>` : '';
  const args = [exportOf(model.name, 'description'), ...(listed.length > 0 ? [printData(listed)] : [])];
  return `export const ${exportOf(model.name, 'fields')}: ${type} = ${PURE} ${scope.runtime(assemble)}${typeArgument}(${args.join(', ')});`;
}

const fieldTexts = new WeakMap<FieldDescription, string>();

function printField(field: FieldDescription): string {
  if (!fieldTexts.has(field)) fieldTexts.set(field, printLiteral(field));
  return fieldTexts.get(field)!;
}

/** Unlike `printData`, this keeps the order of keys, and reads no tags into an example. */
function printLiteral(value: unknown): string {
  if (typeof value !== 'object' || value === null) return typeof value === 'string' ? quote(value) : String(value);
  if (Array.isArray(value)) return printList('[', value.map(printLiteral), ']');
  const members = Object.keys(value).map((key) => `${printKey(key)}: ${printLiteral(Reflect.get(value, key))}`);
  return printList('{', members, '}');
}

/** Declares once each field that is the same under several groups. */
function shareRepeated(fields: FieldDescription[], scope: ModuleScope) {
  const shared = new Map<FieldDescription, string>();
  const declarations = groupBy(fields, printField)
    .filter((same) => same.length > 1)
    .map((same) => {
      const name = scope.name(camel(same[0].name, 'field'));
      for (const field of same) shared.set(field, name);
      return `const ${name}: ${scope.runtimeType('FieldDescription')} = ${printField(same[0])};`;
    });
  return { shared, declarations };
}
