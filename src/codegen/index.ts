import { readSchema } from '../keywords/read.js';
import type { Document, Schema } from '../schema/document.js';
import { RulecastError } from '../schema/error.js';
import { quote } from './literals.js';
import { fieldsNameOf } from './print-fields.js';
import { HEADER, planModule } from './print-module.js';
import { TypeCompiler } from './types.js';

export { HEADER };

/** Compiles schemas, and nothing but the schemas, into TypeScript: the text of each file by its name. */
export async function generateModules(schemas: Schema[]): Promise<Map<string, string>> {
  const modules = new Modules(new Set(schemas.map((schema) => schema?.title)));
  for (const schema of schemas) modules.add(readSchema(schema, `The schema ${JSON.stringify(schema?.title)}`));
  return modules.print();
}

/** The modules of one folder, for schemas that arrive one by one. */
export class Modules {
  private readonly compiler = new TypeCompiler();
  private readonly planned = new Map<string, { fieldsName: string; print: () => string }>();

  /** `titles` are those of all the schemas to come. */
  constructor(private readonly titles: ReadonlySet<string>) {}

  /** Takes what `readSchema` gives. */
  add(document: Document): void {
    const [{ name }] = document.models;
    if (this.planned.has(name))
      throw new RulecastError(`Two schemas have the title ${name}. Export one of the models under another name.`);
    const fieldsName = fieldsNameOf(document, this.titles);
    this.planned.set(name, { fieldsName, print: planModule(document, this.compiler, fieldsName) });
  }

  /** The text of each file by its name. */
  async print(): Promise<Map<string, string>> {
    await this.compiler.compile();
    const modules = [...this.planned].sort(([a], [b]) => (a < b ? -1 : 1));
    const exports = modules.map(
      ([name, { fieldsName }]) => `export { ${name}, ${fieldsName} } from ${quote(`./${name}.js`)};`,
    );
    return new Map([
      ...modules.map(([name, { print }]): [string, string] => [`${name}.ts`, print()]),
      ['index.ts', `${HEADER}\n${exports.join('\n') || 'export {};'}\n`],
    ]);
  }
}
