import { sharedDescription } from '../forms/describe/form.js';
import type { FieldDescription, FormDescription } from '../runtime/description.js';
import type { Document } from '../schema/document.js';
import { isRecord } from '../schema/json.js';
import { camel, printList, printObject, quote } from './literals.js';
import type { ModuleScope } from './module-scope.js';

/** Names each model's field descriptions: `SignupFields`, with underscores added while a model has that name. */
export function fieldsNameOf({ models }: Document, titles: ReadonlySet<string>): string {
  const isTaken = (name: string) => titles.has(name) || models.some((model) => model.name === name);
  let name = `${models[0].name}Fields`;
  while (isTaken(name)) name += '_';
  return name;
}

/** The export of a model's field descriptions: nothing but literals, which a bundler drops when they are unused. */
export function printFields(document: Document, exported: string, scope: ModuleScope): string {
  const form = sharedDescription(document);
  const { shared, declarations } = shareRepeated(form, scope);
  const print = (value: unknown): string =>
    isField(value) ? (shared.get(value) ?? printField(value)) : printLiteral(value, print);

  const name = scope.name(exported);
  const description = scope.runtimeType('FormDescription');
  const groups = Object.keys(form.byGroup ?? {}).map(quote);
  const type =
    groups.length > 0 ? `${description} & { byGroup: Record<${groups.join(' | ')}, ${description}> }` : description;
  const constant = `const ${name}: ${type} = ${print(form)};`;
  const statement = name === exported ? `export ${constant}` : `${constant}\nexport { ${name} as ${exported} };`;
  return [...declarations, statement].join('\n\n');
}

/** Nothing else in a form's description has a `kind` that is text. */
const isField = (value: unknown): value is FieldDescription => isRecord(value) && typeof value['kind'] === 'string';

const fieldTexts = new WeakMap<FieldDescription, string>();

function printField(field: FieldDescription): string {
  const print = (value: unknown): string => printLiteral(value, print);
  if (!fieldTexts.has(field)) fieldTexts.set(field, print(field));
  return fieldTexts.get(field)!;
}

/** Unlike `printData`, this keeps the order of keys, and reads no tags into an example. */
function printLiteral(value: unknown, print: (inner: unknown) => string): string {
  if (typeof value !== 'object' || value === null) return typeof value === 'string' ? quote(value) : String(value);
  if (Array.isArray(value)) return printList('[', value.map(print), ']');
  return printObject(Object.entries(value).map(([key, inner]) => [key, print(inner)]));
}

/** Declares once each field that is the same under several groups. */
function shareRepeated(form: FormDescription, scope: ModuleScope) {
  const copies = new Map<string, FieldDescription[]>();
  for (const { fields, models = {} } of form.byGroup ? [form, ...Object.values(form.byGroup)] : []) {
    for (const field of [fields, ...Object.values(models)].flat()) {
      const key = JSON.stringify(field);
      copies.set(key, [...(copies.get(key) ?? []), field]);
    }
  }
  const shared = new Map<FieldDescription, string>();
  const declarations = [...copies.values()]
    .filter((fields) => fields.length > 1)
    .map((fields) => {
      const name = scope.name(camel(fields[0]!.name, 'field'));
      for (const field of fields) shared.set(field, name);
      return `const ${name}: ${scope.runtimeType('FieldDescription')} = ${printField(fields[0]!)};`;
    });
  return { shared, declarations };
}
