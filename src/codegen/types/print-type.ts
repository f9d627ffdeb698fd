import { type ModelType } from '../../keywords/value-type.js';
import { has, optionsOf, type EnumType, type ObjectType, type TypeTree } from '../../schema/declared-type.js';
import { indent, printData, printKey } from '../literals.js';

/** A file's type is named in full, since a model may be called `File`. */
export type Leaf = ModelType | 'globalThis.File';
export type SentType = TypeTree<Leaf>;

/** What the module that is being printed calls other types. It is asked only for those that are used. */
export interface TypeNames {
  model(name: string): string;
  enum(type: EnumType): string;
}

const WIDTH = 80;

function printType(type: SentType, names: TypeNames): string {
  return printOptions(type, names).join(' | ') || 'never';
}

/** `name?: type`. A long union gets a line for each of its members. */
export function printMember(name: string, isOptional: boolean, type: SentType, names: TypeNames): string {
  const head = `${printKey(name)}${isOptional ? '?' : ''}:`;
  const printed = printOptions(type, names);
  const line = printed.join(' | ') || 'never';
  if (printed.length < 3 || line.split('\n').every(({ length }) => length <= WIDTH)) return `${head} ${line}`;
  return `${head}\n${indent(printed.map((option) => `| ${option}`).join('\n'))}`;
}

function printOptions(type: SentType, names: TypeNames): string[] {
  const printed = optionsOf<Leaf>(type).flatMap((option): string | string[] => {
    if (typeof option === 'string') return option;
    if (has(option, 'literal')) return printData(option.literal);
    if (has(option, 'enum')) return names.enum(option);
    if (has(option, 'items')) return printArray(printOptions(option.items, names));
    return has(option, 'model') ? printModel(option, names) : printObject(option as ObjectType<Leaf>, names);
  });
  return [...new Set(printed)];
}

const printArray = (items: string[]) => (items.length > 1 ? `(${items.join(' | ')})[]` : `${items[0] ?? 'never'}[]`);

function printModel({ model, tag }: ModelType, names: TypeNames): string {
  return tag ? `(${names.model(model)} & { ${printKey(tag[0])}: ${printData(tag[1])} })` : names.model(model);
}

function printObject({ properties, values }: ObjectType<Leaf>, names: TypeNames): string {
  if (properties.length === 0) {
    if (!values || values === 'unknown') return 'Record<string, unknown>';
    // `Record` cannot hold a type that leads back to an alias of it.
    return `{ [key: string]: ${printType(values, names)} }`;
  }
  const members = properties.map(({ name, type, optional = false }) => printMember(name, optional, type, names));
  // An index signature has to admit every member.
  if (values) members.push('[key: string]: unknown');
  const line = `{ ${members.join('; ')} }`;
  return line.length <= WIDTH && !line.includes('\n') ? line : `{\n${indent(members.join(';\n'))};\n}`;
}
