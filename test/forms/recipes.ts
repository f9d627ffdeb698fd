// A project that holds the recipes of the page on forms, the example models' modules and the built package.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { generateModules } from '../../src/codegen/index.js';
import { schemas } from './examples.js';

export const root = join(__dirname, '../..');

const page = readFileSync(join(root, 'docs/forms.md'), 'utf8');
const blocks = Array.from(page.matchAll(/^```\w*\n(.*?)^```$/gms), ([, code]) => code);
/** Each block of code by the file name on its first line. */
export const recipes = new Map(blocks.map((code) => [/^\/\/ (\S+)/.exec(code)[1], code]));

const LINKED = ['@angular', '@jsonforms', '@rjsf', '@tanstack', '@types', 'react', 'react-hook-form', 'vee-validate'];

export function useProject() {
  const folder = mkdtempSync(join(tmpdir(), 'rulecast-forms-'));
  const write = (name, text) => writeFileSync(join(folder, name), text);
  beforeAll(async () => {
    for (const name of ['node_modules', 'generated']) mkdirSync(join(folder, name));
    symlinkSync(root, join(folder, 'node_modules/rulecast'), 'junction');
    for (const name of LINKED)
      symlinkSync(join(root, 'node_modules', name), join(folder, 'node_modules', name), 'junction');
    write('package.json', '{ "type": "module" }');
    for (const [name, code] of await generateModules(Object.values(schemas))) write(`generated/${name}`, code);
    for (const [name, code] of recipes) write(name, code);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  function bundle(contents, options = {}) {
    const stdin = { contents, resolveDir: folder };
    return buildSync({ stdin, bundle: true, write: false, jsx: 'automatic', logLevel: 'error', ...options })
      .outputFiles[0].text;
  }

  /** Runs a module in the project. It is bundled, since Jest cannot load Angular's ES modules. */
  function load(contents) {
    const code = bundle(contents, {
      format: 'cjs',
      target: 'es2022',
      external: ['@tanstack/*', 'react', 'react-dom', 'react-hook-form', 'vue', 'vee-validate'],
    });
    const module = { exports: {} };
    // oxlint-disable-next-line no-new-func -- stands in for the browser
    new Function('module', 'require', code)(module, require);
    return module.exports;
  }
  return { folder, write, bundle, load };
}
