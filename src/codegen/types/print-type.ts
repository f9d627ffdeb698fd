import type { JSONSchema } from 'json-schema-to-typescript';
import { type ModelType } from '../../keywords/value-type.js';
import { has, optionsOf, type EnumType, type ObjectType, type TypeTree } from '../../schema/declared-type.js';
import { indent, printData, printKey } from '../literals.js';
import { part, type Later, type TypeCompiler } from './type-compiler.js';

/** A file's type is named in full, since a model may be called `File`. */
export type Leaf = ModelType | 'globalThis.File';
export type SentType = TypeTree<Leaf>;

/** What the module that is being printed calls other types. It is asked only for those that are used. */
export interface TypeNames {
  model(name: string): string;
  enum(type: EnumType): string;
}

const WIDTH = 80;

/** Prints the types of one module. */
export class TypePrinter {
  constructor(
    readonly names: TypeNames,
    private readonly compiler: TypeCompiler,
  ) {}

  /** `name?: type`. A long union gets a line for each of its members. */
  member(name: string, isOptional: boolean, type: SentType): Later {
    const head = `${printKey(name)}${isOptional ? '?' : ''}:`;
    const print = this.type(type);
    return () => {
      const line = print();
      const options = line.length > WIDTH ? splitUnion(line) : [];
      if (options.length < 3 || line.split('\n').every(({ length }) => length <= WIDTH)) return `${head} ${line}`;
      return `${head}\n${indent(options.map((option) => `| ${option}`).join('\n'))}`;
    };
  }

  private type(type: SentType): Later {
    const parts: Later[] = [];
    return this.compiler.add(this.schemaOf(type, parts), parts);
  }

  private schemaOf(type: SentType, parts: Later[]): JSONSchema {
    const options = optionsOf<Leaf>(type);
    if (options.length === 0) return { tsType: 'never' };
    const literals = options.flatMap((option) =>
      option === 'null' ? [null] : has(option, 'literal') ? [option.literal] : [],
    );
    // The library would compare each member of a union with each other, which it spares an enum.
    if (literals.length === options.length) return { enum: literals };
    const schemas = options.map((option) => this.optionSchema(option, parts));
    return schemas.length === 1 ? schemas[0]! : { anyOf: schemas };
  }

  private optionSchema(option: SentType, parts: Later[]): JSONSchema {
    if (option === 'unknown' || option === 'globalThis.File') return { tsType: option };
    if (typeof option === 'string') return { type: option };
    if (has(option, 'literal')) return { enum: [option.literal] };
    if (has(option, 'items')) return { type: 'array', items: this.schemaOf(option.items, parts) };
    if (has(option, 'properties')) return part(parts, this.object(option as ObjectType<Leaf>));
    const name = has(option, 'enum') ? this.names.enum(option) : this.model(option as ModelType);
    return part(parts, () => name);
  }

  private model({ model, tag }: ModelType): string {
    const name = this.names.model(model);
    return tag ? `(${name} & { ${printKey(tag[0])}: ${printData(tag[1])} })` : name;
  }

  /** Not by the library, to which keys such as `$ref` and `[k: string]` mean something. */
  private object({ properties, values }: ObjectType<Leaf>): Later {
    if (properties.length === 0) {
      if (!values || values === 'unknown') return () => 'Record<string, unknown>';
      const print = this.type(values);
      // `Record` cannot hold a type that leads back to an alias of it.
      return () => `{ [key: string]: ${print()} }`;
    }
    const planned = properties.map(({ name, type, optional = false }) => this.member(name, optional, type));
    return () => {
      // An index signature has to admit every member.
      const members = [...planned.map((print) => print()), ...(values ? ['[key: string]: unknown'] : [])];
      const line = `{ ${members.join('; ')} }`;
      return line.length <= WIDTH && !line.includes('\n') ? line : `{\n${indent(members.join(';\n'))};\n}`;
    };
  }
}

/** The members of a union, or else the type itself. */
function splitUnion(type: string): string[] {
  const options = [''];
  let depth = 0;
  for (const [token] of type.matchAll(/"(?:[^"\\]|\\.)*"| \| |[^]/g)) {
    if ('({'.includes(token)) depth++;
    else if (')}'.includes(token)) depth--;
    if (token === ' | ' && depth === 0) options.push('');
    else options[options.length - 1] += token;
  }
  return options;
}
