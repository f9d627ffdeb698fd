import type { EnumType } from '../../schema/declared-type.js';
import { indent, printData, printKey } from '../literals.js';

/** A constant object, and the union of its values under the same name. Unlike an `enum`, that takes plain literals. */
export function printEnum(name: string, { members = [] }: EnumType): string {
  const entries = members.map(([member, value]) => `${printKey(member)}: ${printData(value)},`);
  return [
    `export const ${name} = {\n${indent(entries.join('\n'))}\n} as const;`,
    `export type ${name} = (typeof ${name})[keyof typeof ${name}];`,
  ].join('\n\n');
}
