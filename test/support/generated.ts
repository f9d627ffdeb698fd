import { transformSync } from '@swc/core';
import { generateModules } from '../../src/codegen/index.js';
import * as formRuntime from '../../src/forms/runtime.js';
import * as runtime from '../../src/runtime/index.js';

/** Runs the text of a generated module, which may import `libraries`, and gives its exports. */
export function runModule(source, libraries = {}) {
  const { code } = transformSync(source, {
    jsc: { parser: { syntax: 'typescript' }, target: 'es2022' },
    module: { type: 'commonjs' },
  });
  const exports = {};
  const require = (specifier) => {
    if (specifier.startsWith('rulecast/libraries/')) return jest.requireActual(specifier);
    if (Object.hasOwn(libraries, specifier)) return libraries[specifier];
    if (specifier === 'rulecast/form-runtime') return formRuntime;
    if (specifier !== 'rulecast/runtime') throw new Error(`A generated module imports ${specifier}`);
    return runtime;
  };
  // oxlint-disable-next-line no-new-func -- stands in for the user's build
  new Function('exports', 'require', code)(exports, require);
  return exports;
}

export async function generateSource(schema, libraries = {}) {
  return (await generateModules([schema], { libraries: Object.keys(libraries) })).get(`${schema.title}.ts`);
}

export async function generateValidator(schema, libraries = {}) {
  return runModule(await generateSource(schema, libraries), libraries)[schema.title];
}
