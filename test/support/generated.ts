import { transformSync } from '@swc/core';
import { generateModules } from '../../src/codegen/index.js';
import * as runtime from '../../src/runtime/index.js';

/** Runs a generated module, and gives its exports. `read` gives a file's text, which may import `libraries`. */
export function runModule(name, read, libraries = {}) {
  const loaded = new Map();
  function require(specifier) {
    if (specifier === 'rulecast/runtime') return runtime;
    if (specifier.startsWith('rulecast/')) return jest.requireActual(specifier);
    if (Object.hasOwn(libraries, specifier)) return libraries[specifier];
    if (!specifier.startsWith('./')) throw new Error(`A generated module imports ${specifier}`);
    const file = specifier.slice(2).replace(/(\.js)?$/, '.ts');
    if (!loaded.has(file)) {
      const { code } = transformSync(read(file), {
        jsc: { parser: { syntax: 'typescript' }, target: 'es2022' },
        module: { type: 'commonjs' },
      });
      loaded.set(file, {});
      // oxlint-disable-next-line no-new-func -- stands in for the user's build
      new Function('exports', 'require', code)(loaded.get(file), require);
    }
    return loaded.get(file);
  }
  return require(`./${name}.js`);
}

export const runGenerated = (name, files, libraries = {}) => runModule(name, (file) => files.get(file), libraries);

const filesOf = (schema, libraries) => generateModules([schema], { libraries: Object.keys(libraries) });

/** The text of all the modules that a schema gives, to search in. */
export async function generateSource(schema, libraries = {}) {
  return [...(await filesOf(schema, libraries))]
    .flatMap(([name, text]) => (name === 'index.ts' ? [] : text))
    .join('\n');
}

export async function generateExports(schema, libraries = {}) {
  return runGenerated('index', await filesOf(schema, libraries), libraries);
}

export async function generateValidator(schema, libraries = {}) {
  return runGenerated(schema.title, await filesOf(schema, libraries), libraries)[schema.title];
}
