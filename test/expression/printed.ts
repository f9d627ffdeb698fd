import { spawnSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { ModuleScope } from '../../src/codegen/modules/module-scope.js';
import { printFunction } from '../../src/codegen/print-function.js';

export const ROOT = resolve(__dirname, '../..');

/** A folder outside the project that sees its packages. It is removed after the test file. */
export function scratchFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'rulecast-lift-')));
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Prints trees into one module, whose default export has each under its name. */
export function printModule(trees: Record<string, unknown>): string {
  const helpers = new Map();
  // Helpers stay in this module, since a file for each would be slow to load.
  function helper(wanted, key, print) {
    if (!helpers.has(key)) {
      helpers.set(key, { module: scope.module, name: scope.name(wanted) });
      scope.declare(print(helpers.get(key).name, scope));
    }
    return helpers.get(key);
  }
  const scope = new ModuleScope('printed', { importExtension: '.js', helper });
  const names = Object.entries(trees).map(([name, tree]) => `${name}: ${printFunction(tree, name, scope)}`);
  const imports = scope.importStatements().map((line) => line.replace('rulecast/runtime', './runtime.js'));
  const parts = [...imports, scope.declarations()];
  return `${parts.join('\n\n')}\n\nexport default { ${names.join(', ')} };\n`;
}

/** Writes the module of these trees, and loads it. */
export function loadPrinted(folder: string, name: string, trees: Record<string, unknown>) {
  const sources = ['runtime/lifted', 'rules/checks/index'].map((path) => JSON.stringify(join(ROOT, 'src', path)));
  writeFileSync(join(folder, 'runtime.ts'), sources.map((source) => `export * from ${source};\n`).join(''));
  writeFileSync(join(folder, `${name}.ts`), printModule(trees));
  return require(join(folder, `${name}.ts`)).default;
}

export function tsc(folder: string, config: object): string {
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config));
  const bin = join(ROOT, 'node_modules/typescript/bin/tsc');
  const { stdout, stderr } = spawnSync(process.execPath, [bin, '--pretty', 'false'], { cwd: folder, encoding: 'utf8' });
  return stdout + stderr;
}

/** What the strictest tsc says about modules that `loadPrinted` wrote. */
export function typeErrors(folder: string, names: string[]): string[] {
  const flags =
    'strict noUnusedLocals noUnusedParameters noImplicitReturns noFallthroughCasesInSwitch erasableSyntaxOnly ' +
    'exactOptionalPropertyTypes noUncheckedIndexedAccess noPropertyAccessFromIndexSignature verbatimModuleSyntax noEmit';
  const compilerOptions = {
    ...Object.fromEntries(flags.split(' ').map((flag) => [flag, true])),
    allowUnreachableCode: false,
    lib: ['es2022'],
    types: [],
    module: 'preserve',
    paths: { '#validator/*': [join(ROOT, 'node_modules/@types/validator/lib/*.d.ts')] },
  };
  const lines = tsc(folder, { compilerOptions, files: names.map((name) => `${name}.ts`) }).split('\n');
  // The project's own sources reach users as declarations, so they are not held to these flags.
  return lines.filter((line) => /^\S/.test(line) && !line.includes('/src/'));
}
