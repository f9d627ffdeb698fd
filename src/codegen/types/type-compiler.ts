import { compile, type JSONSchema } from 'json-schema-to-typescript';
import { escapeUnsafe } from '../literals.js';

/** Text that is there once the compiler has finished. */
export type Later = () => string;

/** Collects the types of all fields, so that json-schema-to-typescript runs once for a whole project. */
export class TypeCompiler {
  private readonly types = new Map<string, string>();

  /** `parts` fill the places that `part` has left in the schema. Types that differ only in those are compiled once. */
  add(schema: JSONSchema, parts: Later[]): Later {
    const key = JSON.stringify(schema);
    this.types.set(key, '');
    // No literal holds a raw control character.
    return () =>
      this.types
        .get(key)!
        .split('\0')
        .map((text, index) => (index % 2 ? parts[Number(text)]!() : text))
        .join('');
  }

  async compile(): Promise<void> {
    const keys = [...this.types.keys()];
    const properties = Object.fromEntries(keys.map((key, index) => [`type${index}`, JSON.parse(key) as JSONSchema]));
    const options = { bannerComment: '', format: false, additionalProperties: false };
    const code = await compile({ type: 'object', properties }, 'Types', options);
    // Unformatted, each property starts a line, and no string literal spans two.
    const [, ...texts] = code
      .trim()
      .slice(0, -1)
      .split(/(?:^|\n)type\d+\?: /);
    texts.forEach((text, index) => this.types.set(keys[index]!, tidy(text)));
  }
}

/** A schema for text that the library is not to make up, such as a model's name. It joins `parts`. */
export const part = (parts: Later[], text: Later): JSONSchema => ({ tsType: `\0${parts.push(text) - 1}\0` });

function tidy(type: string): string {
  const line = escapeUnsafe(type.trim().replaceAll('\n', ' '));
  // The library wraps a whole union in parentheses. An array of a union ends in a bracket instead.
  return line.startsWith('(') && line.endsWith(')') ? line.slice(1, -1) : line;
}
