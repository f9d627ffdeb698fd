import { readSchema } from '../keywords/read.js';
import { withoutImports } from '../keywords/without-imports.js';
import type { Schema } from '../schema/document.js';
import { RulecastError } from '../schema/error.js';
import { quote } from './literals.js';
import { fieldsNameOf } from './print-fields.js';
import { formNameOf } from './print-form.js';
import { mayImport } from './print-import.js';
import { HEADER, planModule } from './print-module.js';
import { TypeCompiler } from './types.js';

export { HEADER };

export type ImportExtension = '.js' | '';

export interface ModuleOptions {
  /** What ends the path where one generated module imports another. Default: `'.js'`. */
  importExtension?: ImportExtension;
  /** The packages that generated code may import. A function that needs another is deferred. Default: none. */
  libraries?: readonly string[];
}

/** Compiles schemas, and nothing but the schemas, into TypeScript: the text of each file by its name. */
export async function generateModules(
  schemas: Schema[],
  { importExtension = '.js', libraries = [] }: ModuleOptions = {},
): Promise<Map<string, string>> {
  const titles = new Set(schemas.map((schema) => schema?.title));
  const formNames = new Set<string>();
  const compiler = new TypeCompiler();
  const planned = new Map<string, { fieldsName: string; formName: string; print: () => string }>();
  for (const schema of schemas) {
    const whole = readSchema(schema, `The schema ${JSON.stringify(schema?.title)}`);
    const document = withoutImports(whole, (wanted) => !mayImport(wanted, libraries));
    const [{ name }] = document.models;
    if (planned.has(name))
      throw new RulecastError(`Two schemas have the title ${name}. Export one of the models under another name.`);
    const fieldsName = fieldsNameOf(document, titles);
    const formName = formNameOf(name, (wanted) => titles.has(wanted) || formNames.has(wanted));
    formNames.add(formName);
    planned.set(name, { fieldsName, formName, print: planModule(document, compiler, fieldsName, formName) });
  }

  await compiler.compile();
  const modules = [...planned].sort(([a], [b]) => (a < b ? -1 : 1));
  const exports = modules.map(
    ([name, { fieldsName, formName }]) =>
      `export { ${name}, ${fieldsName}, ${formName} } from ${quote(`./${name}${importExtension}`)};`,
  );
  return new Map([
    ...modules.map(([name, { print }]): [string, string] => [`${name}.ts`, print()]),
    ['index.ts', `${HEADER}\n${exports.join('\n') || 'export {};'}\n`],
  ]);
}
