import { describeModel } from '../forms/describe/form.js';
import { planField, type Builder } from '../forms/values/plan.js';
import type { FieldDescription } from '../runtime/description.js';
import { humanise } from '../runtime/translate.js';
import type { Document, Model } from '../schema/document.js';
import { namedGroups } from '../schema/groups.js';
import { camel, printData, printKey, printList, printObject, PURE, quote } from './literals.js';

/** The names that a form's code has for what is declared elsewhere. */
export interface FormScope {
  /** The namespace that `printFormImport` imports. */
  read: string;
  /** The constant that `printReader` declares for a model. */
  readerOf(model: string): string;
  /** A name for a parameter, which hides none of the above. */
  local(wanted: string): string;
}

export const printFormImport = ({ read }: FormScope): string => `import * as ${read} from "rulecast/form-runtime";`;

/** Names a model's form: `signupForm`, with underscores added while that name is taken. */
export function formNameOf(model: string, isTaken: (name: string) => boolean): string {
  let name = camel(model, 'form');
  while (isTaken(name)) name += '_';
  return name;
}

/** Declares a model's form, given the name of its validator, which is also that of its type. */
export function printForm(name: string, model: string, validator: string, scope: FormScope): string {
  const call = `${scope.read}.form(${validator}, ${scope.readerOf(model)})`;
  return `const ${name}: ${scope.read}.Form<${validator}> = ${PURE} ${call};`;
}

/** Declares the reader of one model's own fields. It only names those of nested models, and not before it is run. */
export function printReader(model: Model, document: Document, scope: FormScope): string {
  const fieldsIn = (groups: readonly string[] | undefined) =>
    new Map(describeModel(model, document, groups).map((field) => [field.name, field]));
  const usual = fieldsIn(document.validation.groups);
  const named = namedGroups({ ...document, models: [model] });
  const inGroups = named.map((group) => ({ group, fields: fieldsIn([group]) }));
  const inOthers = named.length > 0 ? fieldsIn([`${named.join()} and another`]) : usual;

  let parameter = '';
  function printGrouped(name: string): string {
    const print = (field: FieldDescription | undefined) => (field ? printField(field, scope) : 'undefined');
    const [code, other] = [print(usual.get(name)), print(inOthers.get(name))];
    const cases = inGroups.flatMap(({ group, fields }) =>
      fields.has(name) ? { group, field: fields.get(name)! } : [],
    );
    if (other === code && cases.every(({ field }) => print(field) === code)) return code;
    // Under several groups, an `@IsOptional` of any of them counts.
    cases.sort((a, b) => Number(a.field.required ?? 0) - Number(b.field.required ?? 0));
    const pairs = cases.map(({ group, field }) => printList('[', [quote(group), print(field)], ']'));
    parameter ||= scope.local('options');
    const args = [parameter, code, printList('[', pairs, ']'), ...(inOthers.has(name) ? [other] : [])];
    return printList(`${scope.read}.byGroup(`, args, ')');
  }

  const names = new Set([usual, ...inGroups.map(({ fields }) => fields)].flatMap((fields) => [...fields.keys()]));
  const table = printObject(Array.from(names, (name) => [name, printGrouped(name)]));
  const call = `${scope.read}.object((${parameter}) => (${table}))`;
  return `const ${scope.readerOf(model.name)}: ${scope.read}.Reader = ${PURE} ${call};`;
}

function printField(field: FieldDescription, scope: FormScope): string {
  const builder: Builder<string> = {
    reader: (name, ...args) =>
      args.length > 0 ? printList(`${scope.read}.${name}(`, args, ')') : `${scope.read}.${name}`,
    model: (name) => scope.readerOf(name),
    data: printData,
    list: (items) => printList('[', items, ']'),
  };
  const { reader, facts } = planField(field, builder);
  const telling = Object.entries(facts).filter(([, fact]) => fact && fact !== humanise(field.name));
  const members = telling.map(([key, fact]) => `${printKey(key)}: ${printData(fact)}`);
  return members.length > 0 ? printList('{', [`...${reader}`, ...members], '}') : reader;
}
