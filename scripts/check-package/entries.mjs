import assert from 'node:assert/strict';
import { build } from 'esbuild';
import { bundle } from './main-job.mjs';
import { check, entries } from './tools.mjs';

const COMPILERS = /node_modules\/(@?oxc-|typescript|json-schema-to-typescript|prettier|acorn|eslint-scope)/;

/** The router does take acorn and eslint-scope, which are plain JavaScript, to read the functions of live models. */
const UNBUNDLED =
  /node_modules\/(@?oxc-|typescript|json-schema-to-typescript|prettier|rulecast\/dist\/\w+\/(loader|project|codegen|cli)\/)|\.node$/;

const LOADERS = { import: (entry) => `await import('${entry}')`, require: (entry) => `require('${entry}')` };

export async function checkEntries(project) {
  /** The result of a function body, in a new process. */
  const evaluate = (body, ...flags) => {
    project.write({
      'probe.cjs': `(async () => { ${body} })().then((result) => console.log(JSON.stringify(result)));`,
    });
    return JSON.parse(project.node(...flags, 'probe.cjs'));
  };

  const shipped = ['lodash', 'validator', 'libphonenumber-js'].map((name) => `rulecast/libraries/${name}`);
  for (const entry of [...entries, ...shipped]) {
    await check(`${entry} has the same exports by import and by require`, () => {
      // Jest cannot `require` an ES module, so no entry may depend on that.
      const [imported, required] = Object.values(LOADERS).map((load) =>
        evaluate(`return Object.keys(${load(entry)}).sort();`, '--no-experimental-require-module'),
      );
      assert.notDeepEqual(imported, []);
      assert.deepEqual(required, imported);
    });
  }

  for (const [way, load] of Object.entries(LOADERS)) {
    await check(`rulecast loads no compiler by ${way}`, () => {
      // The debugger lists every script that has been parsed, whichever loader brought it.
      const scripts = evaluate(`
        ${load('rulecast')};
        const [session, urls] = [new (require('node:inspector').Session)(), []];
        session.connect();
        session.on('Debugger.scriptParsed', ({ params }) => urls.push(params.url)).post('Debugger.enable');
        return urls;`);
      assert.ok(scripts.some((url) => url.includes('node_modules/rulecast/')));
      assert.deepEqual(
        scripts.filter((url) => COMPILERS.test(url)),
        [],
      );
    });

    await check(`rulecast/express bundles by ${way} with no loader, compiler or native module`, async () => {
      const stdin = { contents: `export default ${load('rulecast/express')};`, resolveDir: project.root };
      const options = { platform: 'node', format: 'esm', bundle: true, write: false, logLevel: 'silent' };
      const { metafile, warnings } = await build({ ...options, stdin, metafile: true });
      const files = Object.keys(metafile.inputs);
      assert.ok(files.some((file) => file.endsWith(`dist/${way === 'import' ? 'esm' : 'cjs'}/server/index.js`)));
      assert.deepEqual([...warnings, ...files.filter((file) => UNBUNDLED.test(file))], []);
    });

    await check(`rulecast/runtime changes no global by ${way}`, () => {
      const [before, after] = evaluate(`
        const shared = [globalThis, Reflect, Object, ...[Object, Array, String, RegExp, Date].map((type) => type.prototype)];
        const keys = () => shared.map((object) => Reflect.ownKeys(object).map(String));
        const before = keys();
        ${load('rulecast/runtime')};
        return [before, keys()];`);
      assert.deepEqual(after, before);
    });
  }

  await check('rulecast/runtime adds nothing to a bundle that uses none of it', async () => {
    const stdin = { contents: `import * as runtime from 'rulecast/runtime';`, resolveDir: project.root };
    assert.equal(await bundle(project, { stdin, format: 'esm' }), '');
  });
}
