import { readSchema } from '../keywords/read.js';
import { withoutImports } from '../keywords/without-imports.js';
import type { Document, Schema } from '../schema/document.js';
import { RulecastError } from '../schema/error.js';
import { quote } from './literals.js';
import { HEADER } from './modules/header.js';
import { planModelModules } from './modules/model-modules.js';
import { Output } from './modules/output.js';
import { mayImport } from './print-import.js';
import { messageModules } from './print-messages.js';
import { addModelModule } from './print-module.js';
import { addEnumModules } from './types/enum-modules.js';
import { TypeCompiler } from './types/type-compiler.js';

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
  const output = new Output(importExtension);
  const documents = readDocuments(schemas, libraries);
  const modules = planModelModules(documents, output);
  const enums = addEnumModules(modules, output);
  const compiler = new TypeCompiler();
  for (const module of modules) addModelModule(module, output, enums, compiler);
  await compiler.compile();

  const exports = modules
    .filter(({ isRoot }) => isRoot)
    .flatMap(({ module, formModule, exports }) => [
      `export { ${module}, ${exports.fields} } from ${quote(`./${module}${importExtension}`)};`,
      `export { ${exports.form} } from ${quote(`./${formModule}${importExtension}`)};`,
    ]);
  for (const { module, name } of enums.exports)
    exports.push(`export { ${name} } from ${quote(`./${module}${importExtension}`)};`);
  return new Map([
    ...output.files(),
    ...messageModules(documents),
    ['index.ts', `${HEADER}\n${exports.join('\n') || 'export {};'}\n`],
  ]);
}

/** Sorted by name, so that the order of the schemas changes no byte. */
function readDocuments(schemas: Schema[], libraries: readonly string[]): Document[] {
  const documents = new Map<string, Document>();
  for (const schema of schemas) {
    const document = readSchema(schema, `The schema ${JSON.stringify(schema?.title)}`);
    const [{ name }] = document.models;
    if (documents.has(name))
      throw new RulecastError(`Two schemas have the title ${name}. Export one of the models under another name.`);
    documents.set(
      name,
      withoutImports(document, (wanted) => !mayImport(wanted, libraries)),
    );
  }
  return [...documents.keys()].sort().map((name) => documents.get(name)!);
}
