import type { Schema } from '../schema/document.js';
import { RulecastError } from '../schema/error.js';
import { readSchema } from '../schema/read.js';
import { quote } from './literals.js';
import { fieldsNameOf } from './print-fields.js';
import { HEADER, planModule } from './print-module.js';
import { TypeCompiler } from './types.js';

export { HEADER };

/** Compiles schemas, and nothing but the schemas, into TypeScript: the text of each file by its name. */
export async function generateModules(schemas: Schema[]): Promise<Map<string, string>> {
  const compiler = new TypeCompiler();
  const modules = new Map<string, () => string>();
  const titles = new Set(schemas.map((schema) => schema?.title));
  const fieldsNames = new Map<string, string>();
  for (const schema of schemas) {
    const document = readSchema(schema, `The schema ${JSON.stringify(schema?.title)}`);
    const [{ name }] = document.models;
    if (modules.has(name))
      throw new RulecastError(`Two schemas have the title ${name}. Export one of the models under another name.`);
    fieldsNames.set(name, fieldsNameOf(document, titles));
    modules.set(name, planModule(document, compiler, fieldsNames.get(name)!));
  }
  await compiler.compile();

  const names = [...modules.keys()].sort();
  const exports = names.map((name) => `export { ${name}, ${fieldsNames.get(name)} } from ${quote(`./${name}.js`)};`);
  return new Map([
    ...names.map((name): [string, string] => [`${name}.ts`, modules.get(name)!()]),
    ['index.ts', `${HEADER}\n${exports.join('\n') || 'export {};'}\n`],
  ]);
}
